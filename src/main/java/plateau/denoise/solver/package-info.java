/**
 * The primal-dual solver: the regularisers, data terms, step sizes, stopping rule and vectorised
 * kernels. It is entered through {@link plateau.denoise.solver.RofSolver} for plain ROF, {@link
 * plateau.denoise.solver.ModelSolver} for the other models, and {@link
 * plateau.denoise.solver.DeblurSolver} for deconvolution.
 *
 * <pre>{@code
 * Solution solution = new ModelSolver(Model.HUBER, 20, false).solve(f, g -> null, stop, workers);
 * }</pre>
 */
@plateau.grid.Internal
package plateau.denoise.solver;
