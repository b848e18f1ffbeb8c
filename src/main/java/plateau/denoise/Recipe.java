package plateau.denoise;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import plateau.denoise.refine.Refinement;
import plateau.denoise.solver.ModelSolver;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.noise.NoiseKind;
import plateau.noise.NoiseLevel;
import plateau.noise.Rice;
import plateau.noise.map.NoiseMap;

/**
 * Everything that defines a denoising, with nothing left automatic.
 *
 * <ul>
 *   <li>Gaussian noise: ½‖u − f‖² + w R(u).
 *   <li>Poisson: the same, with w scaled at each pixel by the local noise over σ. The data term
 *       stays linear in f, so the mean is kept however few the photons.
 *   <li>Rician: the Gaussian result is the mean magnitude, which is mapped back to the amplitude.
 *   <li>Impulse: σ‖u − f‖₁ + w R(u).
 * </ul>
 *
 * <p>The strength w and σ are in intensity units, and R is the {@link Model}.
 */
public final class Recipe implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The σ, in pixels, of the Gaussian mean that gives the local brightness, and so the local noise.
   * Chosen: wide enough to average the noise out, and narrow enough to follow small objects.
   */
  public static final double BRIGHTNESS_RADIUS = 2;

  /**
   * The least factor on the strength under Poisson noise. Chosen: areas with next to no light are
   * still smoothed.
   */
  private static final double WEAKEST_SHARE = 0.2;

  /**
   * The first stage's part of the progress bar if a second follows. Chosen: it affects no result.
   */
  private static final double FIRST_STAGE_PROGRESS = 0.4;

  private final Model model;
  private final NoiseKind noise;
  private final double strength;
  private final double sigma;
  private final NoiseLevel level;

  /** The second stage; null for none. */
  private Refinement refinement;

  /** The factor on the noise, and so on the strength, at each place; null where it is even. */
  private NoiseMap map;

  /** The σ, in pixel widths, of a blur before the first stage; 0 for none. */
  private double spread;

  /** Whether a deblurred image may go below zero. */
  private boolean signed;

  /** Whether the noise was found to be strongly correlated. */
  private boolean correlated;

  private boolean draft;

  /** Whether a draft in a plane starts from coarser grids. */
  private boolean coarse;

  /** {@code sigma} matters for all but Gaussian noise, and {@code level} for Poisson noise only. */
  public Recipe(Model model, NoiseKind noise, double strength, double sigma, NoiseLevel level) {
    this.model = model;
    this.noise = noise;
    this.strength = strength;
    this.sigma = sigma;
    this.level = level;
  }

  /** The plain ROF model. */
  public static Recipe rof(double strength) {
    return new Recipe(Model.TV, NoiseKind.GAUSSIAN, strength, 0, NoiseLevel.constant(0));
  }

  public Model model() {
    return model;
  }

  public NoiseKind noise() {
    return noise;
  }

  public double strength() {
    return strength;
  }

  public double sigma() {
    return sigma;
  }

  public NoiseLevel level() {
    return level;
  }

  public Recipe withStrength(double other) {
    Recipe copy = new Recipe(model, noise, other, sigma, level);
    copy.refinement = refinement;
    copy.map = map;
    copy.spread = spread;
    copy.signed = signed;
    copy.correlated = correlated;
    copy.draft = draft;
    copy.coarse = coarse;
    return copy;
  }

  private Recipe with(Consumer<Recipe> change) {
    Recipe copy = withStrength(strength);
    change.accept(copy);
    return copy;
  }

  /** A copy with a second stage, for this recipe's noise level and a correlation along X and Y. */
  @Internal
  public Recipe refined(double alongX, double alongY) {
    if (noise == NoiseKind.IMPULSE) {
      throw new InputException(
          "refine and frames=joint are not for impulse noise, which this is. Leave them out, or set noise.");
    }
    return with(
        copy ->
            copy.refinement =
                new Refinement(noise == NoiseKind.RICIAN, sigma, level, alongX, alongY));
  }

  /** A copy whose second stage, if it has one, is that of {@code refine=quick}. */
  @Internal
  public Recipe quick() {
    return with(copy -> copy.refinement = refinement == null ? null : refinement.quick());
  }

  /** A copy whose stages follow a map of the noise; null is for even noise. */
  @Internal
  public Recipe following(NoiseMap levels) {
    return with(
        copy -> {
          copy.map = levels;
          copy.refinement = refinement == null ? null : refinement.following(levels);
        });
  }

  /** Null for even noise. */
  @Internal
  public NoiseMap map() {
    return map;
  }

  /** The first stage alone. */
  @Internal
  public Recipe unrefined() {
    return with(copy -> copy.refinement = null);
  }

  /**
   * A copy that first blurs the input by σ pixel widths, because TV does badly on isolated photons.
   */
  @Internal
  public Recipe withSpread(double pixels) {
    return with(copy -> copy.spread = pixels);
  }

  /**
   * A copy for trial runs. Like the second stage's pilot, it may use fused loops and larger steps.
   * Those change pixels within the tolerance, so final results, which must stay the same between
   * releases, cannot use them.
   */
  @Internal
  public Recipe draft() {
    return with(copy -> copy.draft = true);
  }

  /** A draft that starts from coarser grids, which pays where it smooths strongly. */
  @Internal
  public Recipe coarseDraft() {
    return draft().with(copy -> copy.coarse = true);
  }

  @Internal
  public Recipe signed(boolean allowed) {
    return with(copy -> copy.signed = allowed);
  }

  @Internal
  public Recipe correlated(boolean strongly) {
    return with(copy -> copy.correlated = strongly);
  }

  @Internal
  public boolean isCorrelated() {
    return correlated;
  }

  @Internal
  public boolean isSigned() {
    return signed;
  }

  @Internal
  public double spread() {
    return spread;
  }

  /** The second stage; null if there is none, or nothing for it to do. */
  @Internal
  public Refinement refinement() {
    return strength > 0 && sigma > 0 ? refinement : null;
  }

  /** The working memory for each pixel of one channel, input and result included. */
  public double bytesPerPixel(int dimensions, int channels) {
    int state = ModelSolver.floatsPerPixel(model, dimensions, noise == NoiseKind.IMPULSE);
    // Other models than plain ROF copy the input, and Poisson noise adds the relative strength.
    state += isRof(channels) ? 0 : noise == NoiseKind.POISSON || map != null ? 2 : 1;
    state =
        refinement() == null
            ? state
            : Math.max(state, 2 + Refinement.FLOATS + (map == null ? 0 : 2));
    state += spread > 0 ? 1 : 0;
    // The extra byte covers the coarse start and the rows that the error estimate copies.
    return strength == 0 ? 2 * Float.BYTES : Float.BYTES * state + 1;
  }

  /** The strength of the ROF model that acts like this one at large scales; 0 if none does. */
  public double farStrength() {
    if (model == Model.TGV || noise == NoiseKind.IMPULSE) {
      return 0;
    }
    return model == Model.HESSIAN ? strength / 2 : strength;
  }

  private boolean isRof(int channels) {
    return model == Model.TV
        && channels == 1
        && map == null
        && (noise == NoiseKind.GAUSSIAN || noise == NoiseKind.RICIAN);
  }

  /** Denoises channels that share their edges, or a single one. The input is left unchanged. */
  public Solution apply(Grid[] f, Stop stop, Workers workers) {
    return apply(f, f[0].box(), stop, workers);
  }

  /** As {@link #apply(Grid[], Stop, Workers)}, for grids that hold a box of a larger image. */
  @Internal
  public Solution apply(Grid[] f, Piece box, Stop stop, Workers workers) {
    double split = refinement() == null ? 1 : FIRST_STAGE_PROGRESS;
    Solution first = pilot(f, box, stop, workers.part(0, split));
    for (int c = 0; c < f.length; c++) {
      Grid u = first.channels()[c];
      if (refinement() != null) {
        refinement.apply(f[c], u, box, workers.part(split, 1).share(c, f.length));
      }
      toAmplitude(u, box, workers);
    }
    return first;
  }

  /**
   * The first stage, without {@link #toAmplitude}. The bound already allows for that mapping's
   * slope.
   */
  @Internal
  public Solution pilot(Grid[] f, Piece box, Stop stop, Workers workers) {
    Function<Grid[], Grid> relative =
        input -> map == null ? relativeStrength(input, workers) : map.at(box, workers);
    if (!mapsToAmplitude()) {
      return smooth(f, relative, stop, workers);
    }
    Solution magnitude = smooth(f, relative, stop.scaled(1 / Rice.STEEPEST), workers);
    return magnitude.withBound(magnitude.bound() * Rice.STEEPEST);
  }

  /** The last step: for Rician noise, from the mean magnitude to the amplitude. */
  @Internal
  public void toAmplitude(Grid u, Piece box, Workers workers) {
    if (mapsToAmplitude() && map == null) {
      u.combine(u, (mean, unused) -> sigma * Rice.amplitude(mean / sigma), workers);
    } else if (mapsToAmplitude()) {
      u.combine(
          map.at(box, workers),
          (mean, factor) -> sigma * factor * Rice.amplitude(mean / (sigma * factor)),
          workers);
    }
  }

  @Internal
  public boolean mapsToAmplitude() {
    return noise == NoiseKind.RICIAN && strength > 0 && sigma > 0;
  }

  /** The minimiser itself, without the Rician correction and without any map. */
  @Internal
  public Solution smooth(Grid[] input, Stop stop, Workers workers) {
    return smooth(input, f -> relativeStrength(f, workers), stop, workers);
  }

  /** The same, with the {@link #relativeStrength} from a function, so that trials can cache it. */
  @Internal
  public Solution smooth(
      Grid[] input, Function<Grid[], Grid> relative, Stop stop, Workers workers) {
    Grid[] f =
        spread == 0 || strength == 0
            ? input
            : Arrays.stream(input)
                .map(channel -> Gauss.localMean(channel, spread, workers))
                .toArray(Grid[]::new);
    if (isRof(f.length)) {
      return Rof.solve(f[0], strength, stop, workers);
    }
    ModelSolver solver = new ModelSolver(model, strength, draft || refinement() != null);
    if (noise == NoiseKind.IMPULSE) {
      solver.useAbsoluteFidelity(sigma);
    }
    // In a plane, the pixels of a final result must not change by a coarse start.
    if (f.length == 1 && (coarse || refinement() != null || f[0].dimensions() == 3)) {
      solver.startCoarsely(farStrength());
    }
    return solver.solve(f, relative, stop, workers);
  }

  /**
   * The factor on the strength at each pixel: the local noise over σ. Null if it is 1 everywhere.
   */
  @Internal
  public Grid relativeStrength(Grid[] f, Workers workers) {
    if (noise != NoiseKind.POISSON || sigma == 0) {
      return null;
    }
    // Scaling by a power of two is exact, and keeps squared intensities from overflowing a float.
    double unit = Math.scalb(1.0, 2 * Math.getExponent(sigma));
    Grid variance = f[0].blank(workers);
    for (Grid channel : f) {
      Grid brightness = Gauss.localMean(channel, BRIGHTNESS_RADIUS, workers);
      variance.combine(
          brightness, (sum, mean) -> sum + level.varianceAt(mean) / f.length / unit, workers);
    }
    variance.combine(
        variance, (v, unused) -> Math.max(WEAKEST_SHARE, Math.sqrt(v * unit) / sigma), workers);
    return variance;
  }
}
