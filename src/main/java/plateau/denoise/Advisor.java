package plateau.denoise;

import plateau.denoise.auto.NoiseModel;
import plateau.denoise.auto.RecipeSearch;
import plateau.denoise.auto.UnevenNoise;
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
   * A factor on a plane's best strength if the result is the second stage's pilot. Chosen: that
   * stage can remove noise that the pilot kept, but cannot restore detail that it lost.
   */
  private static final double PILOT_FACTOR = 0.9;

  /**
   * The most pixels at a tile's side that a wide blur excludes from the score. Chosen: limits the
   * size of the tiles, and so the time of the search.
   */
  private static final int WIDEST_SEAM = 32;

  private Advisor() {}

  /** One recipe for all slices and frames of a channel, or of channels that are coupled. */
  public static Recipe advise(Request request, Hyperstack image, int[] channels, Workers workers) {
    Recipe recipe =
        Double.isNaN(request.strength)
            ? searched(request, image, channels, workers)
            : atGivenStrength(request, image, channels, workers);
    return request.quick ? recipe.quick() : recipe;
  }

  private static Recipe searched(
      Request request, Hyperstack image, int[] channels, Workers workers) {
    NoiseModel noise = measure(request, image, channels, request.noise, true, workers);
    RecipeSearch search = new RecipeSearch(request, noise, workers);
    Recipe first = search.best(model(request));
    if (!(request.refine == null ? search.refiningHelps(first) : request.refine)) {
      return scaled(first.following(noise.map), request.factor);
    }
    boolean plane = noise.tiles[0][0].dimensions() == 2 && noise.spread == 0;
    return scaled(
        noise.refined(first).following(noise.map), (plane ? PILOT_FACTOR : 1) * request.factor);
  }

  private static NoiseModel measure(
      Request request,
      Hyperstack image,
      int[] channels,
      NoiseKind kind,
      boolean withSpecialCases,
      Workers workers) {
    NoiseModel even =
        new NoiseModel(
            request, Tiles.read(image, channels, workers), kind, withSpecialCases, workers);
    return UnevenNoise.orElse(even, request, kind, image, channels, workers).withDoubtsReported();
  }

  /** Measures only what is needed and not given, so repeating a run from its options is quick. */
  private static Recipe atGivenStrength(
      Request request, Hyperstack image, int[] channels, Workers workers) {
    boolean refine = Boolean.TRUE.equals(request.refine);
    boolean mapped = Boolean.TRUE.equals(request.uneven);
    NoiseKind kind = request.noise == null ? NoiseKind.GAUSSIAN : request.noise;
    double spread = NoiseModel.givenOr(request.spread, 0);
    if ((kind == NoiseKind.GAUSSIAN && !refine && !mapped) || request.strength == 0) {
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
      return (refine ? recipe.refined(request.correlation[0], request.correlation[1]) : recipe)
          .following(
              mapped
                  ? UnevenNoise.mapOf(image, channels, kind, request.correlation, workers)
                  : null);
    }
    NoiseModel noise = measure(request, image, channels, kind, refine || mapped, workers);
    Recipe recipe = noise.recipe(model(request), kind, request.strength);
    return (refine ? noise.refined(recipe) : recipe).following(noise.map);
  }

  /** As {@link #advise}, for undoing a blur. */
  public static Recipe adviseDeblur(
      Request request, Blur blur, Hyperstack image, int channel, Workers workers) {
    if (!Double.isNaN(request.strength)) {
      return advise(request, image, new int[] {channel}, workers).signed(request.signed);
    }
    int seam = Math.max(RecipeSearch.SEAM, Math.min(WIDEST_SEAM, 2 * blur.radius()));
    // Without the spectral estimate, which would take blurred detail for correlated noise.
    NoiseModel noise =
        new NoiseModel(
                request,
                Tiles.read(image, new int[] {channel}, seam, workers),
                request.noise,
                false,
                workers)
            .withDoubtsReported();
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
