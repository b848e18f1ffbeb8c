package plateau.denoise.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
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
import plateau.noise.Impulses;
import plateau.noise.NoiseEstimate;
import plateau.noise.NoiseKind;
import plateau.noise.Rice;

/**
 * Finds the model and strength with the least estimated error, by a {@link LineSearch} on {@link
 * MonteCarloSure} over a {@link TileStrip}. Margins between risks are shares of the noise energy.
 */
public final class RecipeSearch {
  /**
   * The pixels at each side of a tile that are not scored. Chosen: about the reach of a seam's
   * false edge at usual strengths.
   */
  public static final int SEAM = 4;

  /**
   * Between trial strengths. Chosen: few trials bracket the minimum, and a parabola still fits it.
   */
  private static final double STEP_RATIO = 1.5;

  /** Chosen: finer, since TV-L1's result changes abruptly with the strength. */
  private static final double IMPULSE_STEP_RATIO = 1.2;

  /** Chosen: coarser, since these trials are slow and their start is less certain. */
  private static final double DEBLUR_STEP_RATIO = 2;

  /**
   * How much SURE overstates the second stage's error. Chosen: a small allowance, because the probe
   * also changes which blocks are matched.
   */
  private static final double MATCHING_BIAS = 0.01;

  /**
   * The margin by which TV must beat the Hessian model. Chosen: a smaller lead is within the
   * estimate's error, and TV turns slopes into steps.
   */
  private static final double STAIRCASE_PENALTY = 0.004;

  /**
   * A rival whose first trial misses its goal by this margin is dropped. Fitted: on the
   * fluorescence frames and Set12, tuning such a rival's strength never made it win.
   */
  private static final double HOPELESS = 0.008;

  /** Chosen: wider, as in a volume TV's best strength can be twice its start. */
  private static final double HOPELESS_IN_VOLUME = 0.03;

  /** Chosen: a time budget, since ranking candidates needs less accuracy than the result does. */
  private static final Stop TRIAL = new Stop(0.12, 80);

  /** Fitted: with 24, the wide-field frames lost up to 0.4 dB. */
  private static final int PILOT_TRIAL_ITERATIONS = 48;

  /** Chosen: a time budget, as a fixed count because TV-L1 has no certified bound. */
  private static final Stop IMPULSE_TRIAL = new Stop(0, 100);

  /**
   * The w/σ below which the second stage is skipped, if σ is under one quantisation step. Chosen:
   * the noise is then little more than rounding, and the stage would only cost time.
   */
  private static final double NEARLY_CLEAN = 0.25;

  /**
   * In σ: a plane whose best strength is lower is searched again on the full sample. It is
   * textured, so the sample matters most, and its trials are quick. Fitted: to Set12 and to slices
   * of a head.
   */
  private static final double TEXTURED = 0.55;

  private final Request request;
  private final NoiseModel noise;
  private final Workers workers;

  /**
   * Cached by input, the strip or its perturbed copy, as they depend on neither strength nor model.
   */
  private final Map<List<Grid>, Grid> relativeStrengths = new ConcurrentHashMap<>();

  /** That of the last search. */
  private MonteCarloSure sure;

  public RecipeSearch(Request request, NoiseModel noise, Workers workers) {
    this.request = request;
    this.noise = noise;
    this.workers = workers;
  }

  /**
   * For deblurring. The risk is that of the result blurred again, since SURE needs an estimate of
   * the data. {@code seam} pixels at each side of a tile are not scored.
   */
  public Recipe bestFor(Blur blur, Model model, int seam) {
    NoiseKind kind = noise.kind == NoiseKind.POISSON ? noise.kind : NoiseKind.GAUSSIAN;
    double weakest = StartingStrength.leastForDeblurring(Summary.of(noise.tiles[0], workers));
    Recipe start =
        noise
            .recipe(model, kind, Math.max(weakest, StartingStrength.forDeblurring(noise)))
            .signed(request.signed);
    if (noise.sigma == 0) {
      return start;
    }
    sure = sure(new TileStrip(noise.tiles, seam));
    DoubleUnaryOperator riskAt =
        w ->
            sure.risk(
                (f, alone) -> DeblurSolver.reblurred(f[0], blur, start.withStrength(w), alone),
                workers);
    return start.withStrength(
        Math.max(
            weakest, LineSearch.minimise(start.strength(), DEBLUR_STEP_RATIO, riskAt).position));
  }

  /**
   * The best first stage. It uses the model {@code first} if the request gives a model, or the
   * noise is impulses or absent.
   */
  public Recipe best(Model first) {
    if (noise.kind == NoiseKind.IMPULSE) {
      return tuneForImpulses(first);
    }
    if (noise.sigma == 0) {
      return noise.recipe(first, noise.kind, 0);
    }
    sure = sure(isPilot() ? TileStrip.thin(noise.tiles, SEAM) : new TileStrip(noise.tiles, SEAM));
    double start = StartingStrength.forDenoising(noise);
    Candidate best =
        tune(noise.recipe(request.model == null ? Model.HESSIAN : first, noise.kind, start));
    if (isPilot() && !isVolume() && best.recipe.strength() < TEXTURED * noise.sigma) {
      sure = sure(new TileStrip(noise.tiles, SEAM));
      best = tune(best.recipe);
    }
    workers.progress(0.5);
    if (request.model == null) {
      best =
          betterOf(
              best,
              noise.recipe(
                  Model.TV, noise.kind, StartingStrength.TV_OVER_HESSIAN * best.recipe.strength()),
              STAIRCASE_PENALTY);
    }
    if (request.noise == null && noise.kind == NoiseKind.POISSON && Double.isNaN(request.gain)) {
      // A uniform strength smooths a dark, empty background more, and can beat the local one.
      Recipe uniform =
          noise.recipe(
              best.recipe.model(),
              NoiseKind.GAUSSIAN,
              StartingStrength.UNIFORM_OVER_LOCAL * best.recipe.strength());
      best = betterOf(best, uniform, 0);
    }
    return best.recipe;
  }

  /**
   * Whether to add the second stage to the {@link #best} first. It can keep strongly correlated
   * noise as if it were detail, so for such noise SURE decides.
   */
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
    Recipe refined = noise.refined(first);
    Refinement refinement = (request.quick ? refined.quick() : refined).refinement();
    Map<Grid, Grid[]> pilots = new ConcurrentHashMap<>();
    BiFunction<Grid[], Workers, Grid[]> pilot =
        (f, alone) -> pilots.computeIfAbsent(f[0], unused -> trial(first, f, alone));
    double before = sure.risk(pilot, workers);
    double after =
        sure.risk(
            (f, alone) -> {
              Grid[] u = pilot.apply(f, alone);
              Arrays.setAll(u, c -> refinement.apply(f[c], u[c], f[c].box(), alone));
              return u;
            },
            workers);
    return after < before + MATCHING_BIAS * sure.noiseEnergy();
  }

  /**
   * SURE does not apply to impulses. They leave most pixels intact, so the score is the distance to
   * the image with its impulses replaced by medians.
   */
  private Recipe tuneForImpulses(Model model) {
    TileStrip strip = new TileStrip(noise.tiles, SEAM);
    boolean saltAndPepper = noise.estimates[0].kind() == NoiseKind.IMPULSE;
    Grid[] mended =
        Arrays.stream(strip.channels)
            .map(f -> Impulses.mended(f, saltAndPepper, workers))
            .toArray(Grid[]::new);
    Recipe start = noise.recipe(model, noise.kind, StartingStrength.forImpulses(noise));
    DoubleUnaryOperator error =
        w ->
            strip.distance(
                start.withStrength(w).smooth(strip.channels, IMPULSE_TRIAL, workers).channels(),
                mended);
    return start.withStrength(
        LineSearch.minimise(start.strength(), IMPULSE_STEP_RATIO, error).position);
  }

  /** Whether a second stage is likely to follow, after which the strength matters less. */
  private boolean isPilot() {
    return !Boolean.FALSE.equals(request.refine);
  }

  private boolean isVolume() {
    return noise.tiles[0][0].depth() > 1;
  }

  private MonteCarloSure sure(TileStrip strip) {
    DoubleUnaryOperator[] variances = new DoubleUnaryOperator[noise.tiles.length];
    Arrays.setAll(variances, noise::variance);
    double shared =
        noise.tiles.length > 1 ? NoiseEstimate.betweenChannels(noise.tiles[0], noise.tiles[1]) : 0;
    return new MonteCarloSure(strip, variances, noise.estimates[0].correlation(), shared, workers);
  }

  /** The rival wins if, once tuned, its risk is lower by {@code penalty} × the noise energy. */
  private Candidate betterOf(Candidate best, Recipe rival, double penalty) {
    double first = riskOf(rival);
    double margin = isVolume() ? HOPELESS_IN_VOLUME : HOPELESS;
    boolean hopeless = first > best.risk + (margin - penalty) * sure.noiseEnergy();
    return hopeless ? best : best.or(tune(rival, first), penalty * sure.noiseEnergy());
  }

  private Candidate tune(Recipe start) {
    return tune(start, riskOf(start));
  }

  private Candidate tune(Recipe start, double atStart) {
    LineSearch minimum =
        LineSearch.minimise(
            start.strength(),
            STEP_RATIO,
            w -> w == start.strength() ? atStart : riskOf(start.withStrength(w)));
    return new Candidate(start.withStrength(minimum.position), minimum.value);
  }

  private double riskOf(Recipe recipe) {
    return sure.risk((f, alone) -> trial(recipe, f, alone), workers);
  }

  private Grid[] trial(Recipe recipe, Grid[] f, Workers alone) {
    double enough =
        AutoTolerance.of(recipe, 0) / (noise.kind == NoiseKind.RICIAN ? Rice.STEEPEST : 1);
    Stop rough =
        new Stop(
            Math.max(TRIAL.tolerance(), enough),
            isPilot() ? PILOT_TRIAL_ITERATIONS : TRIAL.iterations());
    Recipe draft =
        isPilot() && recipe.strength() > noise.sigma ? recipe.coarseDraft() : recipe.draft();
    return draft
        .smooth(f, blurred -> relativeStrength(recipe, f, blurred), rough, alone)
        .channels();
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
