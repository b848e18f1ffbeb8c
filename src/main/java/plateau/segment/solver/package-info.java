/** The Chan-Vese energy and its two minimisers: the convex form, and the level set. */
@plateau.grid.Internal
package plateau.segment.solver;
