package plateau.segment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.BiFunction;
import plateau.grid.Grid;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Settings.Bias;
import plateau.segment.rules.Emptiness;
import plateau.segment.rules.LocalSegmenter;
import plateau.segment.rules.ObjectKind;
import plateau.segment.rules.Polarity;
import plateau.segment.solver.Centres;
import plateau.segment.solver.ConvexPhases;
import plateau.segment.solver.FirstContour;
import plateau.segment.solver.LevelSet;
import plateau.segment.tissue.TissueSegmenter;

/** Samples a scene, evens out its light, chooses μ, and hands it to one of the methods. */
public final class Segmenter {

  /** As a share of all labelled pixels. */
  private static final double NEARLY_EMPTY = 0.01;

  private final Scene scene;
  private final Settings settings;
  private final Workers workers;
  private final double[] sigmas;
  private final CoarseSample sample;

  private Segmenter(Scene scene, Settings settings, Workers workers) {
    this.scene = scene;
    this.settings = settings;
    this.workers = workers;
    this.sigmas = scene.noise();
    this.sample = new CoarseSample(scene, 1, workers);
  }

  public static Partition segment(Scene scene, Settings settings, Workers workers) {
    Partition partition =
        isOfTissues(settings, scene.channels())
            ? new TissueSegmenter(scene, settings, workers).run()
            : new Segmenter(scene, settings, workers).run();
    if (settings.phases > 2 && partition.labels.count() > 0) {
      checkClasses(partition, settings.phases);
    }
    return partition;
  }

  /** Whether the result will have {@link Shares}. */
  @Internal
  public static boolean isOfTissues(Settings settings, int channels) {
    return settings.phases > 2
        && channels == 1
        && (settings.bias == null ? Double.isNaN(settings.mu) : settings.bias == Bias.FIELD);
  }

  private static void checkClasses(Partition partition, int phases) {
    long[] sizes = new long[phases];
    partition.labels.forEachRun((start, end, y, z, label) -> sizes[label] += end - start);
    for (int k = 1; k < phases; k++) {
      if (sizes[k] < NEARLY_EMPTY * Arrays.stream(sizes).sum()) {
        partition.warnings.add(
            "Class "
                + k
                + " is nearly empty, so the image may have fewer kinds of tissue than were asked for. Lower phases, which counts the background too.");
      }
    }
  }

  /** The widest halo that blocks will be read with. */
  public static int halo(Settings settings, int channels) {
    boolean mayBePlain =
        settings.bias == null
            ? !Double.isNaN(settings.mu) || channels > 1
            : settings.bias == Bias.NONE;
    return ConvexPhases.halo(mayBePlain);
  }

  private Partition run() {
    if (sample.values.isConstant()) {
      return Partition.nothing(scene.whole, Bias.NONE);
    }
    Bias bias = settings.bias == null ? automaticBias() : settings.bias;
    boolean untuned = settings.bias == null && Double.isNaN(settings.mu) && settings.start == null;
    boolean judged = bias == Bias.LOCAL || (untuned && settings.phases == 2);
    Emptiness.Verdict verdict = judged ? verdict() : Emptiness.Verdict.OBJECTS;
    if (verdict == Emptiness.Verdict.EMPTY) {
      Partition nothing = Partition.nothing(scene.whole, Bias.LOCAL);
      nothing.warnings.add(
          "Nothing stands out from the shading and the noise, so the field is taken as empty. Give bias=none to divide it all the same.");
      return nothing;
    }
    Partition partition =
        bias == Bias.LOCAL
            ? new LocalSegmenter(scene, sample, sigmas, settings, workers).run()
            : withConstantMeans(bias);
    if (verdict == Emptiness.Verdict.DOUBTFUL) {
      partition.warnings.add(
          "The objects are faint and the image seems smoothed, so they may be remains of noise. Segment the image as it was recorded, or give minsize.");
    } else if (judged) {
      Optional.ofNullable(Polarity.doubt(scene, sample, settings, workers))
          .ifPresent(partition.warnings::add);
    }
    return partition;
  }

  private Emptiness.Verdict verdict() {
    // A mask of zeros and ones has no rounding error.
    boolean rounded =
        scene.image.isInteger() && sample.values.min() != 0 && sample.values.max() != 0;
    double step =
        rounded ? Math.abs(scene.image.scale().shown(1) - scene.image.scale().shown(0)) : 0;
    double white = sigmas[0] * sample.noiseLeft();
    return Arrays.stream(sample.channels)
        .map(channel -> new Emptiness(channel, white, step, workers).verdict())
        .max(Comparator.naturalOrder())
        .orElse(Emptiness.Verdict.EMPTY);
  }

  private Bias automaticBias() {
    if (settings.stained || !Double.isNaN(settings.diameter)) {
      return Bias.LOCAL;
    }
    if (!Double.isNaN(settings.mu) || settings.start != null) {
      return Bias.NONE;
    }
    if (settings.phases > 2) {
      return Bias.FIELD;
    }
    boolean byBrightness =
        scene.channels() == 1 || Centres.of(sample.channels, 2).differInBrightness();
    return byBrightness ? Bias.LOCAL : Bias.NONE;
  }

  private Partition withConstantMeans(Bias bias) {
    BiFunction<Grid[], Piece, Grid[]> evened = (block, box) -> block;
    Grid[] sampled = sample.channels;
    if (bias == Bias.FIELD) {
      Grid field =
          BiasField.fit(
              sample.brightness(),
              sigmas[0],
              settings.phases,
              BiasField.DEFAULT_DEGREE,
              warning -> {},
              workers);
      evened = (block, box) -> divided(block, sample.interpolate(field, box, workers));
      sampled = divided(sampled, field);
    }
    Centres centres = Centres.of(sampled, settings.phases);
    if (centres.smallestGap() == 0) {
      return Partition.nothing(scene.whole, bias);
    }
    if (settings.start != null) {
      Grid[] channels = evened.apply(scene.readWhole(), scene.whole);
      LevelSet method = new LevelSet(channels, settings, sample.range(), mu(centres), workers);
      return method.solve(FirstContour.of(settings, channels, centres, workers), scene.whole, bias);
    }
    return new ConvexPhases(scene, evened, settings, sample.range(), mu(centres), workers)
        .solve(centres, settings.iterations, bias);
  }

  private Grid[] divided(Grid[] channels, Grid field) {
    Grid[] quotients = Arrays.stream(channels).map(Grid::copy).toArray(Grid[]::new);
    for (Grid quotient : quotients) {
      quotient.combine(field, (f, b) -> f / b, workers);
    }
    return quotients;
  }

  private double mu(Centres centres) {
    return Double.isNaN(settings.mu)
        ? Smoothness.of(
            scene, sigmas, ObjectKind.BODIES.strength, centres.smallestGap(), sample.range())
        : settings.mu;
  }
}
