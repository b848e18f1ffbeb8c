package plateau.segment.rules;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.CoarseSample;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.Partition;
import plateau.segment.Scene;
import plateau.segment.Settings;
import plateau.segment.Smoothness;
import plateau.segment.View;
import plateau.segment.morphology.Ball;
import plateau.segment.morphology.MaxTree;
import plateau.segment.morphology.Moments;
import plateau.segment.solver.Centres;
import plateau.segment.solver.ConvexPhases;

/**
 * Two-phase Chan-Vese with means that vary over the image. The kind of object decides which {@link
 * View} the energy sees, and which {@link Levels} its means lie around.
 */
public final class LocalSegmenter {
  /** The coarse sample's blur grows with noise over contrast, in pixels, up to a limit. */
  private static final double BLUR_PER_NOISE = 4;

  private static final double WIDEST_BLUR = 3;

  /** Objects up to this many pixels wide are blobs, and wider ones if they are rods. */
  private static final double WIDEST_SPOT = 7;

  /** The length over the width from which an object is a rod. */
  private static final double ROD = 3;

  /** A stain is blurred by this share of a nucleus's side, which hides its chromatin. */
  private static final double STAIN_BLUR = 0.14;

  /** What a {@link MaxTree} over every other pixel takes. */
  private static final double TREE_BYTES_PER_PIXEL = 30;

  private final Settings settings;
  private final Workers workers;
  private Scene scene;
  private CoarseSample sample;
  private double[] sigmas;

  public LocalSegmenter(
      Scene scene, CoarseSample sample, double[] sigmas, Settings settings, Workers workers) {
    this.scene = scene;
    this.sample = sample;
    this.sigmas = sigmas;
    this.settings = settings;
    this.workers = workers;
  }

  public Partition run() {
    if (settings.stained) {
      return solve(ObjectKind.STAINED, stainLevels());
    }
    if (!Double.isNaN(settings.diameter)) {
      LocalSegmenter filtered = new LocalSegmenter(scene, sample, sigmas, settings, workers);
      Levels levels = filtered.blobLevels();
      if (settings.diameter <= WIDEST_SPOT || filtered.elongation(levels) > ROD) {
        return filtered.solve(ObjectKind.BLOBS, levels);
      }
    }
    return solve(ObjectKind.BODIES, localMeans());
  }

  private Levels localMeans() {
    LocalMeans local = startLocalMeans();
    double blur =
        Math.min(WIDEST_BLUR, BLUR_PER_NOISE * local.noise / sample.noiseLeft() / local.contrast());
    if (blur > 1.2) {
      sample = new CoarseSample(scene, blur, workers);
      local = startLocalMeans();
    }
    double white = sigmas[0] * sample.noiseLeft();
    // Correlated noise bends a border as much as stronger white noise would.
    double asWhite = local.noise / sample.noiseLeft();
    sigmas = Arrays.stream(sigmas).map(sigma -> Math.max(sigma, asWhite)).toArray();
    local.refine(true);
    return Populations.of(sample.brightness(), local, white, workers);
  }

  private LocalMeans startLocalMeans() {
    return new LocalMeans(sample.brightness(), sigmas[0] * sample.noiseLeft(), workers);
  }

  private Levels blobLevels() {
    View view = View.bandPass(settings.diameter);
    double noise = sigmas[0] * view.noiseLeft(scene, workers);
    scene = scene.seenAs(view);
    sigmas = new double[] {noise, noise};
    sample = new CoarseSample(scene, 0.1, 1, CoarseSample.MOST_POINTS, workers);
    return new BlobLevels(sample.brightness(), noise, settings.diameter / sample.stride(), workers);
  }

  /** The usual length over width of what lies above the levels. */
  private double elongation(Levels levels) {
    Grid above = sample.brightness().minus(levels.threshold());
    double clear = levels.contrast() / 2;
    Labels parts = Components.label(Labels.where(above, height -> height > clear));
    Moments[] shapes = new Moments[parts.count() + 1];
    Arrays.setAll(shapes, n -> new Moments());
    parts.forEachRun(
        (start, end, y, z, label) ->
            IntStream.range(start, end).forEach(x -> shapes[label].add(x, y, z)));
    return Quantiles.weightedMedian(
        Arrays.stream(shapes).skip(1).mapToDouble(Moments::elongation).toArray(),
        Arrays.stream(shapes).skip(1).mapToDouble(Moments::count).toArray());
  }

  private Levels stainLevels() {
    Memory.require(
        TREE_BYTES_PER_PIXEL * scene.whole.size(),
        "select a smaller area, since objects=stained needs the whole image at once");
    scene = scene.seenAs(View.density(sample.values));
    sigmas = scene.noise();
    double pixels = size();
    if (Double.isNaN(pixels)) {
      sample = new CoarseSample(scene, 2, 2, Integer.MAX_VALUE, workers);
      pixels = StainLevels.size(sample.brightness(), workers) * sample.pixelsPerPoint();
    }
    double blur = STAIN_BLUR * Math.pow(pixels, 1.0 / scene.whole.dimensions());
    sample = new CoarseSample(scene, blur > 1 ? blur : 1, 2, Integer.MAX_VALUE, workers);
    return new StainLevels(sample.brightness(), size() / sample.pixelsPerPoint(), workers);
  }

  /** The pixels of a ball of the given diameter; NaN if none was given. */
  private double size() {
    return Ball.pixels(settings.diameter / 2, scene.whole, scene.image.spacing());
  }

  private Partition solve(ObjectKind kind, Levels levels) {
    double contrast = levels.contrast();
    if (contrast == 0) {
      return Partition.nothing(scene.whole, Settings.Bias.LOCAL);
    }
    Grid threshold = levels.threshold();
    BiFunction<Grid[], Piece, Grid[]> heights =
        (block, box) -> {
          Grid brightness = CoarseSample.mean(block);
          Grid height = sample.interpolate(threshold, box, workers);
          workers.forEachRow(
              height.rowCount(),
              r -> Rows.setDifference(height.row(r), 1, brightness.row(r), height.row(r)));
          return new Grid[] {height};
        };
    double range = sample.range();
    double mu =
        Double.isNaN(settings.mu)
            ? Smoothness.of(scene, sigmas, kind.strength, contrast, range)
            : settings.mu;
    Partition partition =
        new ConvexPhases(scene, heights, settings, range, mu, workers)
            .solve(
                new Centres(new double[][] {{-contrast / 2}, {contrast / 2}}),
                1,
                Settings.Bias.LOCAL);
    partition.sorter =
        new ObjectSorter(kind, scene, kind == ObjectKind.BLOBS ? Double.NaN : size());
    return partition;
  }
}
