/**
 * The automatic choices: the noise model, the regulariser and strength with the least estimated
 * error (SURE), and the tolerance. {@link plateau.denoise.Advisor} puts them together.
 *
 * <pre>{@code
 * NoiseModel noise = new NoiseModel(request, tiles, null, true, workers);
 * Recipe best = new RecipeSearch(request, noise, workers).best(Model.TV);
 * }</pre>
 */
@plateau.grid.Internal
package plateau.denoise.auto;
