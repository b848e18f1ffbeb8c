/**
 * Total-variation denoising and deblurring. {@link plateau.denoise.Rof} solves the plain model. A
 * {@link plateau.denoise.Recipe} describes any other, and {@link plateau.denoise.Advisor} chooses
 * one for an image. The sub-packages hold the implementation.
 *
 * <pre>{@code
 * Solution solution = Rof.solve(noisy, 20, Stop.DEFAULT, workers);
 * Grid denoised = solution.image(); // Within solution.bound() RMS of the exact minimiser.
 * }</pre>
 */
package plateau.denoise;
