/**
 * Measures of how close an image is to a reference.
 *
 * <pre>{@code
 * Comparison comparison = new Comparison(255);
 * comparison.add(denoised, clean, workers);
 * double psnr = comparison.psnr();
 * }</pre>
 */
package plateau.quality;
