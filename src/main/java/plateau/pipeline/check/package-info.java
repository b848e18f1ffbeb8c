/** Checks of what TV Denoise does to an image, against what its estimates promised. */
@plateau.grid.Internal
package plateau.pipeline.check;
