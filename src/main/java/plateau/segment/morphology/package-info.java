/** General tools on shapes: moments, distance maps, the max-tree and the watershed. */
@plateau.grid.Internal
package plateau.segment.morphology;
