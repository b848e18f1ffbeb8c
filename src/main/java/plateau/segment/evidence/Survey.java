package plateau.segment.evidence;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.Scene;

/**
 * The size of a scene's objects, and the blur at which to look for them. Seeds are sought at blurs
 * an octave apart, and each votes by its score and by that of all at its blur.
 */
final class Survey {
  /** From so many pixels on, the finest blur is left out. Chosen: it takes most of the time. */
  private static final long LARGE = 1 << 15;

  /** The image's side over the widest blur. Chosen: a wider one leaves no room for surroundings. */
  private static final double WIDEST = 20;

  /** The power of a blur's total score in the votes of its seeds. Fitted as {@link ObjectKind}. */
  private static final double AGREEMENT = 1.6;

  /** Faint objects are blurred until the usual one has this clearance. Fitted to noisy nuclei. */
  private static final double CLEAR = 2.7;

  /** But by no more than this share of their radius. Chosen: more would merge them. */
  private static final double MOST_BLUR = 0.4;

  /**
   * The power of the variance that a blur's seeds explain, which tells a few nuclei from the many
   * specks of their chromatin. Fitted likewise.
   */
  private static final double EXPLAINED = 0.25;

  /** The power of the blur by which it makes objects swell and merge. Fitted likewise. */
  private static final double SWELLING = 0.33;

  final Scene scene;

  /** Its radius is NaN if nothing stands out. */
  final Search search;

  final double blur;

  /** The highest clearance of what does not stand out. */
  final double nearestMiss;

  /** How well objects explain the scene, whatever its contrast. */
  final double fit;

  private final Census[] octaves;
  private final double[] totals;

  /** The radius of {@code first} is what is expected, or NaN. */
  Survey(Scene scene, Search first, Workers workers) {
    this.scene = scene;
    double finest =
        scene.whole.size() > LARGE && first.kind.resolved ? 2 * Scale.FINEST : Scale.FINEST;
    double widest = Math.max(scene.whole.extent(0), scene.whole.extent(1)) / WIDEST;
    this.octaves = new Census[1 + (int) Math.max(0, Math.log(widest / finest) / Math.log(2))];
    // One at a time, since each holds a tree in memory.
    Arrays.setAll(
        octaves,
        n -> new Census(new Scale(scene, finest * (1 << n), workers), first, false, workers));
    double most = Arrays.stream(octaves).mapToDouble(Census::explained).max().orElse(0);
    this.totals =
        Arrays.stream(octaves)
            .mapToDouble(
                octave ->
                    octave.seeds.isEmpty()
                        ? 0
                        : octave.totalScore()
                            * Math.pow(
                                octave.explained() / most,
                                first.kind == ObjectKind.BODIES ? EXPLAINED : 0)
                            / Math.pow(octave.scale.blur, SWELLING))
            .toArray();
    this.nearestMiss = Arrays.stream(octaves).mapToDouble(one -> one.nearestMiss).max().orElse(0);
    this.fit =
        Arrays.stream(totals).max().orElse(0)
            / Math.pow(octaves[0].spread, Rating.SURVEY_EDGE + first.kind.densityPower);
    double radius = voted((octave, seed) -> seed.radius);
    // Clearance grows with the square of the blur, until that nears the radius.
    double needed = voted((octave, seed) -> octave.scale.blur * Math.sqrt(CLEAR / seed.clearance));
    this.search = first.withRadius(radius);
    this.blur =
        Math.max(
            Math.min(first.kind.blur * radius, widest / 2), Math.min(needed, MOST_BLUR * radius));
  }

  private double voted(ToDoubleBiFunction<Census, Seed> measure) {
    double best = Arrays.stream(totals).max().orElse(0);
    DoubleStream.Builder values = DoubleStream.builder();
    DoubleStream.Builder votes = DoubleStream.builder();
    for (int n = 0; n < octaves.length; n++) {
      for (Seed seed : octaves[n].seeds) {
        values.add(measure.applyAsDouble(octaves[n], seed));
        votes.add(octaves[n].multiple * seed.score * Math.pow(totals[n] / best, AGREEMENT));
      }
    }
    return Quantiles.weightedMedian(values.build().toArray(), votes.build().toArray());
  }
}
