/**
 * The fast Fourier transform of real planes and volumes, and convolution by it.
 *
 * <pre>{@code
 * Transfer blur = new Transfer(psf, centre, period, workers);
 * blur.convolve(specimen, image, new Spectrum(period, specimen.depth(), workers), workers);
 * }</pre>
 */
@plateau.grid.Internal
package plateau.denoise.fourier;
