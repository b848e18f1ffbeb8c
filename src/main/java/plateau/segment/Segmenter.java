package plateau.segment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.BiFunction;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Workers;
import plateau.segment.Settings.Bias;

/** Samples a scene, evens out its light, chooses μ, and hands it to one of the methods. */
public final class Segmenter {

  /** The coarse sample's blur grows with noise over contrast, in pixels, up to a limit. */
  private static final double BLUR_PER_NOISE = 4;

  private static final double WIDEST_BLUR = 3;

  /** The automatic strength is so many σ of noise, plus a share of the contrast. */
  private static final double STRENGTH_PER_NOISE = 1.6;

  private static final double STRENGTH_PER_CONTRAST = 0.05;

  private final Scene scene;
  private final Settings settings;
  private final Workers workers;
  private final double noise;

  /** Noise often grows with brightness, and a border lies halfway up. */
  private final double borderNoise;

  private CoarseSample sample;

  private Segmenter(Scene scene, Settings settings, Workers workers) {
    this.scene = scene;
    this.settings = settings;
    this.workers = workers;
    double[] sigmas = scene.noise();
    this.noise = sigmas[0];
    this.borderNoise = Math.hypot(sigmas[0], sigmas[1]) / Math.sqrt(2);
    this.sample = new CoarseSample(scene, 1, workers);
  }

  public static Partition segment(Scene scene, Settings settings, Workers workers) {
    return new Segmenter(scene, settings, workers).run();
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
      return nothing(Bias.NONE);
    }
    Bias bias = settings.bias == null ? automaticBias() : settings.bias;
    return bias == Bias.LOCAL ? withLocalMeans() : withConstantMeans(bias);
  }

  private Partition nothing(Bias bias) {
    return new Partition(new Labels(scene.whole), 0, bias, 0, true);
  }

  private Bias automaticBias() {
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

  private Partition withLocalMeans() {
    LocalMeans local = startLocalMeans();
    double blur = Math.min(WIDEST_BLUR, BLUR_PER_NOISE * noise / local.contrast);
    if (blur > 1.2) {
      sample = new CoarseSample(scene, blur, workers);
      local = startLocalMeans();
    }
    local.refine();
    if (local.contrast == 0) {
      return nothing(Bias.LOCAL);
    }
    Grid threshold = local.threshold();
    double half = local.contrast / 2;
    BiFunction<Grid[], Piece, Grid[]> heights =
        (block, box) -> {
          Grid brightness = CoarseSample.mean(block);
          Grid height = sample.interpolate(threshold, box, workers);
          workers.forEachRow(
              height.rowCount(),
              r -> Rows.setDifference(height.row(r), 1, brightness.row(r), height.row(r)));
          return new Grid[] {height};
        };
    Centres centres = new Centres(new double[][] {{-half}, {half}});
    ConvexPhases method = new ConvexPhases(scene, heights, settings, range(), mu(centres), workers);
    return method.solve(centres, 1, Bias.LOCAL);
  }

  private LocalMeans startLocalMeans() {
    return new LocalMeans(sample.brightness(), noise * sample.noiseLeft(), workers);
  }

  private Partition withConstantMeans(Bias bias) {
    BiFunction<Grid[], Piece, Grid[]> evened = (block, box) -> block;
    Grid[] sampled = sample.channels;
    if (bias == Bias.FIELD) {
      Grid field =
          BiasField.fit(sample.brightness(), settings.phases, BiasField.DEFAULT_DEGREE, workers);
      evened = (block, box) -> divided(block, sample.interpolate(field, box, workers));
      sampled = divided(sampled, field);
    }
    Centres centres = Centres.of(sampled, settings.phases);
    if (centres.smallestGap() == 0) {
      return nothing(bias);
    }
    if (settings.start != null) {
      Grid[] channels = evened.apply(scene.readWhole(), scene.whole);
      LevelSet method = new LevelSet(channels, settings, range(), mu(centres), workers);
      return method.solve(FirstContour.of(settings, channels, centres, workers), scene.whole, bias);
    }
    return new ConvexPhases(scene, evened, settings, range(), mu(centres), workers)
        .solve(centres, settings.iterations, bias);
  }

  private Grid[] divided(Grid[] channels, Grid field) {
    Grid[] quotients = Arrays.stream(channels).map(Grid::copy).toArray(Grid[]::new);
    for (Grid quotient : quotients) {
      quotient.combine(field, (f, b) -> f / b, workers);
    }
    return quotients;
  }

  private double range() {
    return (double) sample.values.max() - sample.values.min();
  }

  /** Chan-Vese at μ is a threshold of the ROF minimiser at strength μ / (2 × contrast). */
  private double mu(Centres centres) {
    if (!Double.isNaN(settings.mu)) {
      return settings.mu;
    }
    double contrast = centres.smallestGap();
    double strength =
        STRENGTH_PER_NOISE * borderNoise / Math.sqrt(scene.channels())
            + STRENGTH_PER_CONTRAST * contrast;
    // Neighbours in Z add to the pull of the length term.
    strength /=
        scene.whole.dimensions() == 3 ? 1 + 0.4 * Math.min(1, scene.image.spacing().weight(2)) : 1;
    double mu = 2 * contrast * strength / (range() * range());
    return BigDecimal.valueOf(mu).round(new MathContext(4)).doubleValue();
  }
}
