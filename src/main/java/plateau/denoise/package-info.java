/**
 * The tuned primal-dual solver, its regularisers and data terms, and the automatic choices.
 *
 * <pre>{@code
 * Solution solution = Rof.solve(noisy, 20, Stop.DEFAULT, workers);
 * Grid denoised = solution.image(); // Within solution.bound() RMS of the exact minimiser.
 * }</pre>
 */
package plateau.denoise;
