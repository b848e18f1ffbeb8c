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

  /**
   * From so many pixels on, a plane is searched without that blur too. Chosen: small nuclei then
   * take a quarter of the points.
   */
  private static final long HUGE = 1 << 19;

  /** The image's side over the widest blur. Fitted to close crops of a few nuclei. */
  private static final double WIDEST = 14;

  /**
   * Faint objects are blurred until the usual one has this clearance, at a sensitivity of 1. Fitted
   * to noisy nuclei.
   */
  private static final double CLEAR = 2.5;

  /** But by no more than this share of their radius. Fitted too: more merges them. */
  private static final double MOST_BLUR = 0.4;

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
    for (int n = 0; n < octaves.length; n++) {
      octaves[n] = new Census(new Scale(scene, finest * (1 << n), workers), first, false, workers);
      workers.progress((n + 1.0) / (octaves.length + 1));
    }
    this.totals = Arrays.stream(octaves).mapToDouble(Census::totalScore).toArray();
    this.nearestMiss = Arrays.stream(octaves).mapToDouble(one -> one.nearestMiss).max().orElse(0);
    this.fit =
        Arrays.stream(totals).max().orElse(0)
            / Math.pow(octaves[0].spread, Rating.SURVEY_EDGE + first.kind.densityPower);
    this.search = first.withRadius(voted((octave, seed) -> seed.radius));
    // In the widest octave, an object's flanks may leave nothing of its surroundings.
    double best = Math.min(widest / 2, voted((octave, seed) -> octave.scale.blur));
    // Clearance grows with the square of the blur, until that nears the radius.
    double needed =
        voted(
            (octave, seed) ->
                octave.scale.blur * Math.sqrt(CLEAR * first.sensitivity / seed.clearance));
    double quick = scene.whole.size() > HUGE && scene.whole.dimensions() == 2 ? finest : 0;
    // More blur than the seeds score best at would erase the smaller of two sizes.
    this.blur =
        Math.max(
            Math.min(search.blur(), best),
            Math.min(Math.max(needed, quick), MOST_BLUR * search.radius));
  }

  /** The median over all seeds. The square makes the best octaves decide. */
  private double voted(ToDoubleBiFunction<Census, Seed> measure) {
    double best = Arrays.stream(totals).max().orElse(0);
    DoubleStream.Builder values = DoubleStream.builder();
    DoubleStream.Builder votes = DoubleStream.builder();
    for (int n = 0; n < octaves.length; n++) {
      for (Seed seed : octaves[n].seeds) {
        values.add(measure.applyAsDouble(octaves[n], seed));
        votes.add(octaves[n].multiple * seed.score * Math.pow(totals[n] / best, 2));
      }
    }
    return Quantiles.weightedMedian(values.build().toArray(), votes.build().toArray());
  }
}
