package plateau.denoise;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import plateau.denoise.refine.Refinement;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Summary;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.Correlation;
import plateau.noise.Impulses;
import plateau.noise.NoiseEstimate;
import plateau.noise.NoiseKind;
import plateau.noise.NoiseLevel;
import plateau.noise.Rice;

/**
 * Completes a {@link Request} to a {@link Recipe}: it measures the noise, then takes the model and
 * strength with the lowest {@link Risk} on a {@link TileStrip}. Numbers are rounded before they are
 * used, so that the printed options reproduce the result exactly.
 */
public final class Advisor {
  private static final int SEAM = 4;
  private static final double STEP_RATIO = 1.5;

  /** Up to this correlation, the second stage has gained on all images that were tried. */
  private static final double NEARLY_WHITE = 0.4;

  /**
   * The probe also moves the matches, so the risk overstates the second stage's error by about
   * this.
   */
  private static final double MATCHING_BIAS = 0.01;

  /**
   * What a pilot lacks is lost, and its noise is not kept. Volumes have like blocks enough to do
   * without.
   */
  private static final double AS_PILOT = 0.9;

  /** Sparse photons are spread by this share of the distance between them, up to so many pixels. */
  private static final double SPREAD_PER_DISTANCE = 0.4;

  private static final double WIDEST_SPREAD = 8;

  /**
   * First-order TV must win by this share of the noise energy; less is within the estimate's error.
   */
  private static final double STAIRCASE_PENALTY = 0.004;

  /** The share of the noise energy beyond which tuning has not been seen to make up a start. */
  private static final double HOPELESS = 0.03;

  /** Ranking candidates needs less accuracy than the result does. */
  private static final Stop ROUGH = new Stop(0.12, 80);

  private static final Stop IMPULSE_TRIAL = new Stop(0, 100);
  private static final double IMPULSE_STEP_RATIO = 1.2;

  private final Request request;
  private final Grid[][] tiles;
  private final Workers workers;
  private final NoiseEstimate[] estimates;
  private final NoiseKind kind;
  private final double sigma;
  private final NoiseLevel level;
  private final double spread;

  private Advisor(Request request, Grid[][] tiles, NoiseKind kind, Workers workers) {
    this.request = request;
    this.tiles = tiles;
    this.workers = workers;
    double[] known =
        Double.isNaN(request.correlation[0]) && Double.isNaN(request.correlation[1])
            ? null
            : new double[] {given(request.correlation[0], 0), given(request.correlation[1], 0)};
    boolean thorough = Double.isNaN(request.strength) || Boolean.TRUE.equals(request.refine);
    this.estimates =
        Arrays.stream(tiles)
            .map(
                t ->
                    thorough
                        ? NoiseEstimate.of(t, known, workers)
                        : NoiseEstimate.fromPatches(t, workers))
            .toArray(NoiseEstimate[]::new);
    if (Double.isNaN(request.sigma)) {
      Arrays.stream(estimates)
          .map(NoiseEstimate::doubt)
          .filter(Objects::nonNull)
          .forEach(request.doubts);
    }
    NoiseEstimate middle = estimates[estimates.length / 2];
    this.kind =
        kind != null ? kind : Double.isNaN(request.gain) ? middle.kind() : NoiseKind.POISSON;
    NoiseLevel line = this.kind == NoiseKind.POISSON ? middle.line() : NoiseLevel.constant(0);
    double unit = line.sigmaAt(line.offset());
    this.level =
        new NoiseLevel(
            given(request.readNoise, round(line.readNoise(), line.readNoise())),
            given(request.gain, round(line.gain(), line.gain())),
            given(
                request.offset,
                round(line.offset(), line.gain() > 0 ? unit * unit / line.gain() : 0)));
    double measured = measuredSigma();
    this.sigma = given(request.sigma, round(measured, measured));
    boolean sparse =
        middle.isSparse() && this.kind == NoiseKind.POISSON && Double.isNaN(request.strength);
    double apart = Math.pow(level.gain() / sigma, 2.0 / tiles[0][0].dimensions());
    this.spread =
        given(
            request.spread,
            sparse ? round(Math.min(WIDEST_SPREAD, SPREAD_PER_DISTANCE * apart), 10) : 0);
  }

  /** One recipe for all slices and frames of a channel, or of channels that are coupled. */
  public static Recipe advise(Request request, Hyperstack image, int[] channels, Workers workers) {
    boolean automatic = Double.isNaN(request.strength);
    boolean refine = Boolean.TRUE.equals(request.refine);
    NoiseKind kind = request.noise == null && !automatic ? NoiseKind.GAUSSIAN : request.noise;
    Model model = request.model == null ? Model.TV : request.model;
    if (!automatic && ((kind == NoiseKind.GAUSSIAN && !refine) || request.strength == 0)) {
      return new Recipe(model, kind, request.strength, 0, NoiseLevel.constant(0))
          .spreading(given(request.spread, 0));
    }
    if (!automatic && request.describes(kind)) {
      Recipe recipe =
          new Recipe(
                  model,
                  kind,
                  request.strength,
                  request.sigma,
                  new NoiseLevel(
                      given(request.readNoise, 0),
                      given(request.gain, 0),
                      given(request.offset, 0)))
              .spreading(given(request.spread, 0));
      return refine ? recipe.refined(request.correlation[0], request.correlation[1]) : recipe;
    }
    Advisor advisor = new Advisor(request, Tiles.read(image, channels, workers), kind, workers);
    Recipe first =
        automatic ? advisor.search(model) : advisor.recipe(model, advisor.kind, request.strength);
    Recipe both =
        refine || (automatic && request.refine == null && advisor.refiningHelps(first))
            ? advisor.refined(first)
            : first;
    boolean plane = advisor.tiles[0][0].dimensions() == 2;

    return !automatic
        ? both
        : advisor.scaled(
            both.refinement() != null && plane && advisor.spread == 0
                ? both.withStrength(AS_PILOT * both.strength())
                : both);
  }

  /** As {@link #advise}, for undoing a blur: the risk is that of the result blurred again. */
  public static Recipe adviseDeblur(
      Request request, Blur blur, Hyperstack image, int channel, Workers workers) {
    if (!Double.isNaN(request.strength)) {
      return advise(request, image, new int[] {channel}, workers).signed(request.signed);
    }
    int seam = Math.max(SEAM, Math.min(32, 2 * blur.radius()));
    Grid[][] tiles = Tiles.read(image, new int[] {channel}, seam, workers);
    Advisor advisor = new Advisor(request, tiles, request.noise, workers);
    NoiseKind kind = advisor.kind == NoiseKind.POISSON ? advisor.kind : NoiseKind.GAUSSIAN;
    Model model = request.model == null ? Model.TV : request.model;
    // Even a noise-free image has rounding errors for the inverse to amplify.
    Summary values = Summary.of(tiles[0], workers);
    double weakest = values.isConstant() ? 0 : 1e-4 * (values.max() - values.min());
    Recipe best =
        advisor
            .recipe(model, kind, Math.max(weakest, 0.15 * advisor.sigma))
            .spreading(0)
            .signed(request.signed);
    if (advisor.sigma > 0) {
      Risk risk = advisor.risk(seam);
      Recipe start = best;
      DoubleUnaryOperator riskAt =
          w ->
              risk.of(
                  (f, alone) -> Deblur.refit(f[0], blur, start.withStrength(w), alone), workers);
      best =
          start.withStrength(Math.max(weakest, Minimum.near(start.strength(), 2, riskAt).position));
    }
    return advisor.scaled(best);
  }

  private double measuredSigma() {
    if (kind == NoiseKind.IMPULSE) {
      // Only a unit for the strength: TV-L1 does not depend on contrast.
      Summary values = Summary.of(tiles[0], workers);
      return values.isConstant() ? 1 : (values.max() - values.min()) / 10.0;
    }
    return Math.sqrt(
        Arrays.stream(estimates).mapToDouble(e -> Math.pow(e.sigma(kind), 2)).average().orElse(0));
  }

  private Recipe search(Model first) {
    if (kind == NoiseKind.IMPULSE) {
      return tuneForImpulses(first);
    }
    if (sigma == 0) {
      return recipe(first, kind, 0);
    }
    Risk risk = risk(SEAM);
    Correlation correlation = estimates[0].correlation();
    double start = sigma * 0.6 * (1 + 2 * correlation.along(0)) * (1 + 2 * correlation.along(1));
    start *=
        Math.sqrt(tiles.length)
            / (tiles[0][0].depth() > 1
                ? 1 + 0.5 * Math.min(1, tiles[0][0].spacing().weight(2))
                : 1);
    // A blur leaves noise that is weaker in proportion to its width, and as much more correlated.
    start = spread > 0 ? 0.3 * sigma : start;
    Candidate best = tune(risk, recipe(request.model == null ? Model.HESSIAN : first, kind, start));
    workers.progress(0.5);
    if (request.model == null) {
      best =
          challenge(
              risk, best, recipe(Model.TV, kind, 1.2 * best.recipe.strength()), STAIRCASE_PENALTY);
    }
    if (request.noise == null && kind == NoiseKind.POISSON && Double.isNaN(request.gain)) {
      // Strong smoothing of a dark, empty background can be worth more than even-handedness.
      Recipe even = recipe(best.recipe.model(), NoiseKind.GAUSSIAN, 1.3 * best.recipe.strength());
      best = challenge(risk, best, even, 0);
    }
    return best.recipe;
  }

  /** Strongly correlated noise can pass the filter as detail, so that is tried. */
  private boolean refiningHelps(Recipe first) {
    if (kind == NoiseKind.IMPULSE || first.strength() == 0) {
      return false;
    }
    if (isNearlyWhite()) {
      return true;
    }
    Refinement refinement = refined(first).refinement();
    Risk risk = risk(SEAM);
    double before = risk.of((f, alone) -> first.smooth(f, ROUGH, alone).channels(), workers);
    double after =
        risk.of(
            (f, alone) -> {
              Grid[] u = first.smooth(f, ROUGH, alone).channels();
              Arrays.setAll(u, c -> refinement.apply(f[c], u[c], f[c].box(), alone));
              return u;
            },
            workers);

    return after < before + MATCHING_BIAS * risk.noiseEnergy();
  }

  private boolean isNearlyWhite() {
    return IntStream.range(0, 3)
        .allMatch(axis -> estimates[0].correlation().along(axis) <= NEARLY_WHITE);
  }

  private Recipe refined(Recipe first) {
    if (kind == NoiseKind.IMPULSE) {
      throw new InputException(
          "refine=wiener and frames=joint are not for impulse noise, which this is. Leave them out, or set noise.");
    }
    double[] rho = new double[2];
    Arrays.setAll(
        rho,
        axis ->
            given(request.correlation[axis], round(estimates[0].correlation().along(axis), 10)));
    return first.refined(rho[0], rho[1]);
  }

  /** Stein's estimate needs noise in every pixel; impulses leave most pixels to compare with. */
  private Recipe tuneForImpulses(Model model) {
    TileStrip strip = new TileStrip(tiles, SEAM);
    boolean saltAndPepper = estimates[0].kind() == NoiseKind.IMPULSE;
    Grid[] mended =
        Arrays.stream(strip.channels)
            .map(f -> Impulses.mended(f, saltAndPepper, workers))
            .toArray(Grid[]::new);
    // TV-L1 removes what has a ratio of area to perimeter below w/σ: 0.29 for a lone pixel.
    Recipe start = recipe(model, kind, 0.6 * sigma);
    DoubleUnaryOperator error =
        w ->
            strip.distance(
                start.withStrength(w).smooth(strip.channels, IMPULSE_TRIAL, workers).channels(),
                mended);
    return start.withStrength(Minimum.near(start.strength(), IMPULSE_STEP_RATIO, error).position);
  }

  private Risk risk(int seam) {
    DoubleUnaryOperator[] variances = new DoubleUnaryOperator[tiles.length];
    Arrays.setAll(variances, this::variance);
    double shared = tiles.length > 1 ? NoiseEstimate.betweenChannels(tiles[0], tiles[1]) : 0;
    return new Risk(
        new TileStrip(tiles, seam), variances, estimates[0].correlation(), shared, workers);
  }

  private DoubleUnaryOperator variance(int channel) {
    if (kind == NoiseKind.POISSON && tiles.length == 1) {
      return level::varianceAt;
    }
    return Double.isNaN(request.sigma) ? estimates[channel].variance(kind) : mean -> sigma * sigma;
  }

  /**
   * The better of the two. A rival that starts far behind is not tuned, as that gains it little.
   */
  private Candidate challenge(Risk risk, Candidate best, Recipe rival, double handicap) {
    double first = riskOf(risk, rival);
    boolean hopeless = first > best.risk + (HOPELESS - handicap) * risk.noiseEnergy();
    return hopeless ? best : best.or(tune(risk, rival, first), handicap * risk.noiseEnergy());
  }

  private Candidate tune(Risk risk, Recipe start) {
    return tune(risk, start, riskOf(risk, start));
  }

  private Candidate tune(Risk risk, Recipe start, double atStart) {
    Minimum minimum =
        Minimum.near(
            start.strength(),
            STEP_RATIO,
            w -> w == start.strength() ? atStart : riskOf(risk, start.withStrength(w)));
    return new Candidate(start.withStrength(minimum.position), minimum.value);
  }

  private double riskOf(Risk risk, Recipe recipe) {
    Stop rough =
        new Stop(
            Math.max(
                ROUGH.tolerance(),
                recipe.enoughTolerance(0) / (kind == NoiseKind.RICIAN ? Rice.STEEPEST : 1)),
            ROUGH.iterations());
    return risk.of((f, alone) -> recipe.smooth(f, rough, alone).channels(), workers);
  }

  private Recipe recipe(Model model, NoiseKind noise, double strength) {
    return new Recipe(model, noise, strength, sigma, level)
        .spreading(spread)
        .correlated(!isNearlyWhite());
  }

  private Recipe scaled(Recipe recipe) {
    double strength = request.factor * recipe.strength();
    return recipe.withStrength(round(strength, strength));
  }

  private static double given(double requested, double measured) {
    return Double.isNaN(requested) ? measured : requested;
  }

  /** Rounds to the fourth significant digit of a scale. */
  private static double round(double value, double scale) {
    if (!(scale > 0) || !Double.isFinite(value)) {
      return Double.isFinite(value) ? value : 0;
    }
    int decimals = 3 - (int) Math.floor(Math.log10(scale));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }

  private static final class Candidate {
    final Recipe recipe;
    final double risk;

    Candidate(Recipe recipe, double risk) {
      this.recipe = recipe;
      this.risk = risk;
    }

    Candidate or(Candidate other, double margin) {
      return other.risk + margin < risk ? other : this;
    }
  }
}
