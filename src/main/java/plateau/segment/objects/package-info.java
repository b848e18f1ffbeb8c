/** The third step of the automatic path: splitting what touches. */
@plateau.grid.Internal
package plateau.segment.objects;
