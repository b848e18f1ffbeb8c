/**
 * Deconvolution of fluorescence by an accelerated Richardson-Lucy iteration with a penalty on
 * roughness, and with the specimen beyond the borders left unknown.
 *
 * <pre>{@code
 * Grid sharp = new RichardsonLucy(new Field(psf, image, workers), settings, image, workers).run(40, workers);
 * }</pre>
 */
@plateau.grid.Internal
package plateau.denoise.lucy;
