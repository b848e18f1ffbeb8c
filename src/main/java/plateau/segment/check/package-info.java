/** The last step of the automatic path: reasons to doubt a result. */
@plateau.grid.Internal
package plateau.segment.check;
