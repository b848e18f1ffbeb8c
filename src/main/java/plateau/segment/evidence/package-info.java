/** The first step of the automatic path: what speaks for an object, at each pixel. */
@plateau.grid.Internal
package plateau.segment.evidence;
