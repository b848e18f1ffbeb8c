/**
 * The second stage of a denoising, which restores fine structure: BM3D's collaborative Wiener
 * filter, with the first stage's result as the pilot estimate.
 *
 * <pre>{@code
 * Grid refined = new Refinement(false, sigma, level, 0, 0).apply(noisy, pilot, box, workers);
 * }</pre>
 */
@plateau.grid.Internal
package plateau.denoise.refine;
