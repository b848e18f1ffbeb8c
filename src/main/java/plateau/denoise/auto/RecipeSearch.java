package plateau.denoise.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import plateau.denoise.Blur;
import plateau.denoise.Model;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.denoise.Stop;
import plateau.denoise.refine.Refinement;
import plateau.denoise.solver.DeblurSolver;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Correlation;
import plateau.noise.Impulses;
import plateau.noise.NoiseEstimate;
import plateau.noise.NoiseKind;
import plateau.noise.Rice;

/** Finds the model and strength with the lowest {@link MonteCarloSure} on a {@link TileStrip}. */
public final class RecipeSearch {
  public static final int SEAM = 4;

  private static final double STEP_RATIO = 1.5;

  /**
   * The probe also moves the matches, so the risk overstates the second stage's error by about
   * this.
   */
  private static final double MATCHING_BIAS = 0.01;

  /**
   * First-order TV must win by this share of the noise energy; less is within the estimate's error.
   */
  private static final double STAIRCASE_PENALTY = 0.004;

  /** A start that is behind by this share of the noise energy is given up. */
  private static final double HOPELESS = 0.03;

  /** Ranking candidates needs less accuracy than the result does. */
  private static final Stop ROUGH = new Stop(0.12, 80);

  /**
   * Where the noise is little more than rounding and the best strength below this many σ, no stage
   * can gain.
   */
  private static final double NEARLY_CLEAN = 0.25;

  private static final Stop IMPULSE_TRIAL = new Stop(0, 100);

  private static final double IMPULSE_STEP_RATIO = 1.2;

  private final Request request;
  private final NoiseModel noise;
  private final Workers workers;

  /** By a {@link MonteCarloSure}'s input. They depend on neither the strength nor the model. */
  private final Map<List<Grid>, Grid> relativeStrengths = new ConcurrentHashMap<>();

  public RecipeSearch(Request request, NoiseModel noise, Workers workers) {
    this.request = request;
    this.noise = noise;
    this.workers = workers;
  }

  /**
   * For undoing a blur: the risk is that of the result blurred again. Tiles have a {@code seam}.
   */
  public Recipe bestFor(Blur blur, Model model, int seam) {
    NoiseKind kind = noise.kind == NoiseKind.POISSON ? noise.kind : NoiseKind.GAUSSIAN;
    // Even a noise-free image has rounding errors for the inverse to amplify.
    Summary values = Summary.of(noise.tiles[0], workers);
    double weakest = values.isConstant() ? 0 : 1e-4 * (values.max() - values.min());
    Recipe start =
        noise.recipe(model, kind, Math.max(weakest, 0.15 * noise.sigma)).signed(request.signed);
    if (noise.sigma == 0) {
      return start;
    }
    MonteCarloSure sure = sure(seam);
    DoubleUnaryOperator riskAt =
        w ->
            sure.risk(
                (f, alone) -> DeblurSolver.reblurred(f[0], blur, start.withStrength(w), alone),
                workers);
    return start.withStrength(
        Math.max(weakest, LineSearch.minimise(start.strength(), 2, riskAt).position));
  }

  public Recipe best(Model first) {
    if (noise.kind == NoiseKind.IMPULSE) {
      return tuneForImpulses(first);
    }
    if (noise.sigma == 0) {
      return noise.recipe(first, noise.kind, 0);
    }
    MonteCarloSure sure = sure(SEAM);
    Correlation correlation = noise.estimates[0].correlation();
    double start =
        noise.sigma * 0.6 * (1 + 2 * correlation.along(0)) * (1 + 2 * correlation.along(1));
    start *=
        Math.sqrt(noise.tiles.length)
            / (noise.tiles[0][0].depth() > 1
                ? 1 + 0.5 * Math.min(1, noise.tiles[0][0].spacing().weight(2))
                : 1);
    // A blur leaves noise that is weaker in proportion to its width, and as much more correlated.
    start = noise.spread > 0 ? 0.3 * noise.sigma : start;
    Candidate best =
        tune(sure, noise.recipe(request.model == null ? Model.HESSIAN : first, noise.kind, start));
    workers.progress(0.5);
    if (request.model == null) {
      best =
          betterOf(
              sure,
              best,
              noise.recipe(Model.TV, noise.kind, 1.2 * best.recipe.strength()),
              STAIRCASE_PENALTY);
    }
    if (request.noise == null && noise.kind == NoiseKind.POISSON && Double.isNaN(request.gain)) {
      // Strong smoothing of a dark, empty background can be worth more than even-handedness.
      Recipe uniform =
          noise.recipe(best.recipe.model(), NoiseKind.GAUSSIAN, 1.3 * best.recipe.strength());
      best = betterOf(sure, best, uniform, 0);
    }
    return best.recipe;
  }

  /** Strongly correlated noise can pass the filter as detail, so that is tried. */
  public boolean refiningHelps(Recipe first) {
    if (noise.kind == NoiseKind.IMPULSE || first.strength() == 0) {
      return false;
    }
    if (noise.sigma < request.step && first.strength() < NEARLY_CLEAN * noise.sigma) {
      return false;
    }
    if (noise.isNearlyWhite()) {
      return true;
    }
    Refinement refinement = noise.refined(first).refinement();
    MonteCarloSure sure = sure(SEAM);
    double before =
        sure.risk((f, alone) -> first.draft().smooth(f, ROUGH, alone).channels(), workers);
    double after =
        sure.risk(
            (f, alone) -> {
              Grid[] u = first.draft().smooth(f, ROUGH, alone).channels();
              Arrays.setAll(u, c -> refinement.apply(f[c], u[c], f[c].box(), alone));
              return u;
            },
            workers);

    return after < before + MATCHING_BIAS * sure.noiseEnergy();
  }

  /** Stein's estimate needs noise in every pixel; impulses leave most pixels to compare with. */
  private Recipe tuneForImpulses(Model model) {
    TileStrip strip = new TileStrip(noise.tiles, SEAM);
    boolean saltAndPepper = noise.estimates[0].kind() == NoiseKind.IMPULSE;
    Grid[] mended =
        Arrays.stream(strip.channels)
            .map(f -> Impulses.mended(f, saltAndPepper, workers))
            .toArray(Grid[]::new);
    // TV-L1 removes what has a ratio of area to perimeter below w/σ: 0.29 for a lone pixel.
    Recipe start = noise.recipe(model, noise.kind, 0.6 * noise.sigma);
    DoubleUnaryOperator error =
        w ->
            strip.distance(
                start.withStrength(w).smooth(strip.channels, IMPULSE_TRIAL, workers).channels(),
                mended);
    return start.withStrength(
        LineSearch.minimise(start.strength(), IMPULSE_STEP_RATIO, error).position);
  }

  private MonteCarloSure sure(int seam) {
    DoubleUnaryOperator[] variances = new DoubleUnaryOperator[noise.tiles.length];
    Arrays.setAll(variances, noise::variance);
    double shared =
        noise.tiles.length > 1 ? NoiseEstimate.betweenChannels(noise.tiles[0], noise.tiles[1]) : 0;
    return new MonteCarloSure(
        new TileStrip(noise.tiles, seam),
        variances,
        noise.estimates[0].correlation(),
        shared,
        workers);
  }

  /**
   * The better of the two. A rival that starts far behind is not tuned, as that gains it little.
   */
  private Candidate betterOf(MonteCarloSure sure, Candidate best, Recipe rival, double penalty) {
    double first = riskOf(sure, rival);
    boolean hopeless = first > best.risk + (HOPELESS - penalty) * sure.noiseEnergy();
    return hopeless ? best : best.or(tune(sure, rival, first), penalty * sure.noiseEnergy());
  }

  private Candidate tune(MonteCarloSure sure, Recipe start) {
    return tune(sure, start, riskOf(sure, start));
  }

  private Candidate tune(MonteCarloSure sure, Recipe start, double atStart) {
    LineSearch minimum =
        LineSearch.minimise(
            start.strength(),
            STEP_RATIO,
            w -> w == start.strength() ? atStart : riskOf(sure, start.withStrength(w)));
    return new Candidate(start.withStrength(minimum.position), minimum.value);
  }

  private double riskOf(MonteCarloSure sure, Recipe recipe) {
    Stop rough =
        new Stop(
            Math.max(
                ROUGH.tolerance(),
                AutoTolerance.of(recipe, 0) / (noise.kind == NoiseKind.RICIAN ? Rice.STEEPEST : 1)),
            ROUGH.iterations());
    return sure.risk(
        (f, alone) ->
            recipe
                .draft()
                .smooth(f, blurred -> relativeStrength(recipe, f, blurred), rough, alone)
                .channels(),
        workers);
  }

  private Grid relativeStrength(Recipe recipe, Grid[] input, Grid[] blurred) {
    return recipe.noise() == NoiseKind.POISSON
        ? relativeStrengths.computeIfAbsent(
            Arrays.asList(input), unused -> recipe.relativeStrength(blurred, workers.alone()))
        : null;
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
