/**
 * Point-spread functions for deblurring: cleaning up and resampling a measured one, and convolving
 * with it between mirrored borders.
 *
 * <pre>{@code
 * Blur blur = Blur.of(MeasuredPsf.kernel(beadImage, Double.NaN, true, warnings::add));
 * }</pre>
 */
@plateau.grid.Internal
package plateau.denoise.psf;
