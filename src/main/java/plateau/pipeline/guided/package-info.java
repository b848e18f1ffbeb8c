/** Runs in which the user has a say: outlining and correcting step by step, and teaching. */
@plateau.grid.Internal
package plateau.pipeline.guided;
