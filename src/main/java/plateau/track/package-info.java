/** Follows objects from frame to frame, so that each keeps its number. */
@plateau.grid.Internal
package plateau.track;
