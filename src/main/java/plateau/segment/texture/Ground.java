package plateau.segment.texture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.CoarseSample;
import plateau.segment.Scene;
import plateau.segment.Smoothness;
import plateau.segment.evidence.Doubt;

/**
 * How rough bare ground is in a whole series, and the finest scale at which cells stand out from
 * it. Bare ground is the smoothest part of the series, and should be no rougher than the noise. If
 * it is, the field may be fully covered. Levels are logarithms of σ.
 */
public final class Ground {
  /** Of the tiles that are sampled; a {@link Scene} for them should have blocks of this size. */
  public static final int TILE = 320;

  /** Chosen: about four million pixels, which take under a second for each scale. */
  private static final int MOST_TILES = 40;

  /** In pixels. Fitted to cells of 15 to 90 pixels across, and to noisier copies. */
  private static final double FINEST = 0.85;

  /** The multiples of it that are tried. Cells that need the last lose a third of their area. */
  private static final double[] STEPS = {1, 1.4, 2, 2.8, 4};

  /** The scales in a cell's width. Fitted to the same. */
  private static final double SCALES_PER_CELL = 30;

  /** The window of the levels here, in scales. Chosen: noise then varies by about 0.07. */
  private static final double WINDOW = 4;

  /** Chosen: the share of a tile that is its smoothest part. */
  private static final double SMOOTHEST = 0.01;

  /** Derived: bare ground's levels lie within this of each other, which is five times 0.07. */
  private static final double EVEN = 0.35;

  /** Cells that stand out by this need no coarser scale. Fitted with {@link #FINEST}. */
  private static final double CLEAR = 1.55;

  /**
   * Ground that is smoother still, as after compression or resampling, counts as only this much
   * smoother than the cells. Fitted: images as they were taken have up to this.
   */
  private static final double MOST_CONTRAST = 2.3;

  /**
   * By how much the smoothest part may exceed the noise, if it is even and if it is not. Fitted:
   * bare ground does by up to 0.5, and crops without any by over 1.
   */
  private static final double EXCESS_IF_EVEN = 0.8;

  private static final double EXCESS = 0.55;

  /**
   * Chosen: what has under this share of the usual light is the edge of a well or of the optics.
   */
  private static final double SHADOW = 0.5;

  /** Chosen: a window with this share of saturated pixels has lost some of its noise. */
  private static final double SATURATED = 0.05;

  private static final int SAMPLE_STEP = 7;

  final Roughness roughness;

  /** In pixels. */
  final double scale;

  /** The σ of white noise that is as rough, in intensity units. */
  public final double sigma;

  public final List<Doubt> doubts = new ArrayList<>();

  private final Workers workers;
  private final Grid[] planes;

  /** By tile and sample: whether it may be taken for bare ground. */
  private final boolean[][] lit;

  private final double noise;

  /** NaN if it is to be found. */
  private final double givenLevel;

  /**
   * @param tiles samples of the series, by tile and channel
   * @param given the σ of bare ground; NaN to find it
   * @param diameter the cells' width in pixels; NaN if it is not known
   */
  private Ground(Grid[][] tiles, double given, double diameter, Workers workers) {
    this.workers = workers;
    this.roughness = new Roughness(tiles);
    this.givenLevel = Math.log(given / roughness.range);
    this.planes = Arrays.stream(tiles).map(t -> roughness.scaled(t, workers)).toArray(Grid[]::new);
    this.lit = wellLit(Arrays.stream(tiles).map(CoarseSample::mean).toArray(Grid[]::new));
    this.noise =
        smoothest(
            samples(
                plane ->
                    Roughness.mean(roughness.noise(plane, workers.alone()), WINDOW, workers.alone())
                        .map(Roughness::level, workers.alone())));
    double finest = Double.isNaN(diameter) ? FINEST : Math.max(FINEST, diameter / SCALES_PER_CELL);
    Trial best = new Trial(finest, false);
    int step = 0;
    while (best.contrast < CLEAR && step < STEPS.length - 1) {
      best = new Trial(finest * STEPS[++step], best.covered);
    }
    this.scale = best.scale;
    this.sigma =
        Double.isNaN(given)
            ? Smoothness.recordable(Math.exp(best.ground) * roughness.range)
            : given;
    if (Double.isNaN(given)) {
      doubts.add(best.mayBeCovered);
    }
    doubts.add(
        new Doubt(
            STEPS[step],
            STEPS[STEPS.length - 1],
            "The cells are barely rougher than the noise, so their smoother parts may be missed. Look at the outlines, and set sensitivity to suit them."));
    Arrays.fill(planes, null);
  }

  /** {@code scenes} gives null for a piece of which there is nothing to see. */
  public static Ground of(
      List<Piece> pieces,
      Function<Piece, Scene> scenes,
      double given,
      double diameter,
      Workers workers) {
    List<Grid[]> tiles = new ArrayList<>();
    int[] taken = spread(pieces.size(), MOST_TILES / 2, 0);
    for (int n = 0; n < taken.length; n++) {
      Scene scene = scenes.apply(pieces.get(taken[n]));
      if (scene != null) {
        List<Piece> all = scene.whole.split(evenTiles(scene.whole));
        for (int index : spread(all.size(), MOST_TILES / taken.length, n)) {
          tiles.add(scene.read(all.get(index)));
        }
      }
    }
    return new Ground(tiles.toArray(new Grid[0][]), given, diameter, workers);
  }

  /** No tile is a sliver, whose mirrored margins would make it seem smooth. */
  private static int[] evenTiles(Piece whole) {
    int[] size = {1, 1, 1};
    for (int axis = 0; axis < 2; axis++) {
      int across = (whole.extent(axis) + TILE - 1) / TILE;
      size[axis] = (whole.extent(axis) + across - 1) / across;
    }
    return size;
  }

  /** At most so many of the indices below a count, evenly apart. Each round takes others. */
  private static int[] spread(int count, int most, int round) {
    int taken = Math.min(count, most);
    return IntStream.range(0, taken)
        .map(n -> (int) (((long) n * count / taken + round * (count / 7 + 1L)) % count))
        .toArray();
  }

  private boolean[][] wellLit(Grid[] tiles) {
    Summary all = Summary.of(tiles, workers);
    double usual =
        Quantiles.of(
            joined(
                Arrays.stream(tiles)
                    .map(t -> Roughness.sample(t, SAMPLE_STEP))
                    .toArray(double[][]::new)),
            0.5);
    double shadow = all.min() >= 0 ? SHADOW * usual : Double.NEGATIVE_INFINITY;
    boolean[][] flags = new boolean[tiles.length][];
    workers.forEach(
        tiles.length,
        t -> {
          Grid spoilt = tiles[t].map(f -> f < shadow || f == all.max() ? 1 : 0, Workers.SERIAL);
          double[] shares =
              Roughness.sample(Roughness.mean(spoilt, WINDOW, Workers.SERIAL), SAMPLE_STEP);
          flags[t] = new boolean[shares.length];
          IntStream.range(0, shares.length).forEach(n -> flags[t][n] = shares[n] < SATURATED);
        });
    return flags;
  }

  /** By tile: samples of a measure of it, with NaN where it is not well lit. */
  private double[][] samples(Function<Grid, Grid> measure) {
    double[][] samples = new double[planes.length][];
    workers.forEach(planes.length, t -> samples[t] = litSamples(measure.apply(planes[t]), t));
    return samples;
  }

  private double[] litSamples(Grid measure, int tile) {
    double[] values = Roughness.sample(measure, SAMPLE_STEP);
    Arrays.setAll(values, n -> lit[tile][n] ? values[n] : Double.NaN);
    return values;
  }

  private static double[] joined(double[][] samples) {
    return Arrays.stream(samples).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Each tile has a say, as a wound may be open in only a few. */
  private double smoothest(double[][] samples) {
    return Arrays.stream(samples)
        .mapToDouble(tile -> Quantiles.of(tile, SMOOTHEST))
        .filter(Double::isFinite)
        .min()
        .orElse(Roughness.level(roughness.floor));
  }

  private static double[] between(double[] values, double from, double to) {
    return Arrays.stream(values).filter(value -> value >= from && value < to).toArray();
  }

  /** What one scale makes of the series. */
  private final class Trial {
    final double scale;
    final double ground;

    /** By how much the usual rough pixel exceeds the ground; 0 if there is none. */
    final double contrast;

    /** Whether the smoothest part is taken for cells. */
    final boolean covered;

    final Doubt mayBeCovered;

    /** A sheet of cells that a finer scale has shown may seem even at this one. */
    Trial(double scale, boolean seenCovered) {
      this.scale = scale;
      double[][] pixels = new double[planes.length][];
      double[][] windows = new double[planes.length][];
      workers.forEach(
          planes.length,
          t -> {
            Workers one = workers.alone();
            Grid levels = roughness.variance(planes[t], scale, one).map(Roughness::level, one);
            pixels[t] = Roughness.sample(levels, SAMPLE_STEP);
            windows[t] = litSamples(Roughness.mean(levels, WINDOW * scale, one), t);
          });
      double smoothest = smoothest(windows);
      double[] all = joined(windows);
      // Bare ground is a peak at the low end of the levels, where cells have a tail.
      boolean even =
          between(all, smoothest, smoothest + EVEN).length
              > between(all, smoothest + EVEN, smoothest + 2 * EVEN).length;
      double excess = smoothest - noise;
      this.covered = seenCovered || (!even && excess >= EXCESS);
      double mostExcess = even && !covered ? EXCESS_IF_EVEN : EXCESS;
      double found = covered ? noise + EVEN : peakNear(smoothest, all);
      double peak = excess >= mostExcess && givenLevel < found ? givenLevel : found;
      double[] rough = between(joined(pixels), peak + 2 * EVEN, Double.POSITIVE_INFINITY);
      this.contrast = rough.length == 0 ? 0 : Quantiles.of(rough, 0.5) - peak;
      this.ground = peak + Math.max(0, contrast - MOST_CONTRAST);
      this.mayBeCovered =
          new Doubt(
              excess,
              mostExcess,
              "The field may be fully covered, as even its smoothest part is rougher than the noise. That part was taken for "
                  + (covered ? "cells" : "bare ground")
                  + ". To settle it, give the roughness that is recorded for an image with bare ground, taken in the same way.");
    }

    /** Uneven light spreads the peak, and its middle may be further off than one step. */
    private double peakNear(double start, double[] levels) {
      double peak = start;
      for (int step = 0; step < 3; step++) {
        double[] near = between(levels, peak - EVEN, peak + EVEN);
        peak = near.length == 0 ? peak : Quantiles.of(near, 0.5);
      }
      return peak;
    }
  }
}
