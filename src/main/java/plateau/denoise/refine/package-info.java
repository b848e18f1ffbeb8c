/**
 * The second stage of a denoising, which restores fine structure.
 *
 * <pre>{@code
 * Grid refined = new Refinement(false, sigma, level, 0, 0).apply(noisy, pilot, box, workers);
 * }</pre>
 */
@plateau.grid.Internal
package plateau.denoise.refine;
