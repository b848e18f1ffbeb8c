package plateau.denoise;

import plateau.denoise.auto.NoiseModel;
import plateau.denoise.auto.RecipeSearch;
import plateau.grid.Hyperstack;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.NoiseKind;
import plateau.noise.NoiseLevel;

/**
 * Completes a {@link Request} to a {@link Recipe}: it measures the noise, takes the model and
 * strength with the lowest estimated error, and adds the second stage where that helps.
 */
public final class Advisor {
  /**
   * A plane's pilot is smoothed this much less: what it lacks is lost, while its noise can still
   * go.
   */
  private static final double AS_PILOT = 0.9;

  private Advisor() {}

  /** One recipe for all slices and frames of a channel, or of channels that are coupled. */
  public static Recipe advise(Request request, Hyperstack image, int[] channels, Workers workers) {
    if (!Double.isNaN(request.strength)) {
      return atGivenStrength(request, image, channels, workers);
    }
    NoiseModel noise =
        new NoiseModel(request, Tiles.read(image, channels, workers), request.noise, true, workers);
    RecipeSearch search = new RecipeSearch(request, noise, workers);
    Recipe first = search.best(model(request));
    if (!(request.refine == null ? search.refiningHelps(first) : request.refine)) {
      return scaled(first, request.factor);
    }
    boolean plane = noise.tiles[0][0].dimensions() == 2 && noise.spread == 0;
    return scaled(noise.refined(first), (plane ? AS_PILOT : 1) * request.factor);
  }

  /** Measures only what is needed and not given, so that recorded options cost no time. */
  private static Recipe atGivenStrength(
      Request request, Hyperstack image, int[] channels, Workers workers) {
    boolean refine = Boolean.TRUE.equals(request.refine);
    NoiseKind kind = request.noise == null ? NoiseKind.GAUSSIAN : request.noise;
    double spread = NoiseModel.givenOr(request.spread, 0);
    if ((kind == NoiseKind.GAUSSIAN && !refine) || request.strength == 0) {
      return new Recipe(model(request), kind, request.strength, 0, NoiseLevel.constant(0))
          .withSpread(spread);
    }
    if (request.describes(kind)) {
      NoiseLevel level =
          Double.isNaN(request.gain)
              ? NoiseLevel.constant(0)
              : new NoiseLevel(request.readNoise, request.gain, request.offset);
      Recipe recipe =
          new Recipe(model(request), kind, request.strength, request.sigma, level)
              .withSpread(spread);
      return refine ? recipe.refined(request.correlation[0], request.correlation[1]) : recipe;
    }
    NoiseModel noise =
        new NoiseModel(request, Tiles.read(image, channels, workers), kind, refine, workers);
    Recipe recipe = noise.recipe(model(request), kind, request.strength);
    return refine ? noise.refined(recipe) : recipe;
  }

  /** As {@link #advise}, for undoing a blur. */
  public static Recipe adviseDeblur(
      Request request, Blur blur, Hyperstack image, int channel, Workers workers) {
    if (!Double.isNaN(request.strength)) {
      return advise(request, image, new int[] {channel}, workers).signed(request.signed);
    }
    int seam = Math.max(RecipeSearch.SEAM, Math.min(32, 2 * blur.radius()));
    // Only the patches: a blur gives the image's own detail the spectrum of correlated noise.
    NoiseModel noise =
        new NoiseModel(
            request,
            Tiles.read(image, new int[] {channel}, seam, workers),
            request.noise,
            false,
            workers);
    return scaled(
        new RecipeSearch(request, noise, workers).bestFor(blur, model(request), seam),
        request.factor);
  }

  private static Model model(Request request) {
    return request.model == null ? Model.TV : request.model;
  }

  private static Recipe scaled(Recipe recipe, double factor) {
    double strength = factor * recipe.strength();
    return recipe.withStrength(NoiseModel.round(strength, strength));
  }
}
