/** Running a second stage across frames: what goes in, what is held, and what comes out. */
@plateau.grid.Internal
package plateau.pipeline.frames;
