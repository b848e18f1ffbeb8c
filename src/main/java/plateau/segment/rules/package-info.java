/**
 * What the automatic two-phase path decides from the image: whether it is empty, at which level
 * each object is cut, and where a clump is split.
 */
@plateau.grid.Internal
package plateau.segment.rules;
