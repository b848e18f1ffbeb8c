package plateau.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Noise that a filter along each axis has correlated, as registration, rotation, enlargement or a
 * slow scan do. Its power spectrum is then a product,
 *
 * <pre>S(kx, ky) = Sx(kx) Sy(ky)</pre>
 *
 * <p>while an image's own detail fades in every direction at once. So Sx is read where ky is high,
 * Sy where kx is high, and their product gives the noise at low frequencies, where it cannot be
 * seen. Spectra are those of 8 × 8 DCT blocks, in intensity units squared.
 */
final class SeparableSpectrum {
  private static final int SIDE = CosineTransform.SIDE;
  private static final int FEWEST_BLOCKS = 120;
  private static final int GROUPS = 12;

  /** The median over the mean, of χ² with one degree of freedom and with four. */
  private static final double MEDIAN_OF_ONE = 0.455;

  private static final double MEDIAN_OF_FOUR = 0.839;

  /** Low frequencies over high ones. Detail alone gives white noise up to about 1.5. */
  private static final double SIGNIFICANT_SLOPE = 1.6;

  /** The slope from which high frequencies hold little but rounding. */
  private static final double ENLARGED_SLOPE = 10;

  /**
   * Chance gives noise a {@link #logIqr} of 0.3, and up to 0.6 where few of a block's values are
   * free.
   */
  private static final double WIDEST_SPREAD = 0.52;

  private static final double WIDEST_SPREAD_ENLARGED = 0.7;

  /** Noise cannot have more power than the image, and the image's own detail adds some. */
  private static final double LEAST_EXCESS = 0.6;

  private static final double MOST_EXCESS = 2.4;
  private static final double DOUBTFUL_EXCESS = 1.7;

  /** The quieter half of the blocks in each range of brightness, darkest first. */
  private final List<List<double[]>> groups = new ArrayList<>();

  private final List<double[]> flat = new ArrayList<>();

  /** By axis and frequency. */
  private final double[][] profiles = new double[2][SIDE];

  /** Their product over this is the spectrum. */
  private final double norm;

  /** Each block is its mean, and then the power at 8 ky + kx. */
  private SeparableSpectrum(List<double[]> blocks) {
    blocks.sort(Comparator.comparingDouble(block -> block[0]));
    for (int g = 0; g < GROUPS; g++) {
      List<double[]> group =
          new ArrayList<>(
              blocks.subList(g * blocks.size() / GROUPS, (g + 1) * blocks.size() / GROUPS));
      double limit = Quantiles.median(group, block -> power(block, 0, 3, 0, 3));
      group.removeIf(block -> power(block, 0, 3, 0, 3) > limit);
      groups.add(group);
      flat.addAll(group);
    }
    Arrays.setAll(
        profiles[0], k -> Quantiles.median(flat, block -> power(block, k, k + 1, 4, SIDE)));
    Arrays.setAll(
        profiles[1], k -> Quantiles.median(flat, block -> power(block, 4, SIDE, k, k + 1)));
    this.norm = MEDIAN_OF_FOUR * (sum(profiles[0], 4, SIDE) + sum(profiles[1], 4, SIDE)) / 2;
  }

  /** Null if there are too few blocks with noise. */
  static SeparableSpectrum of(Grid[] tiles, Summary values, Workers workers) {
    List<List<double[]>> byTile = new ArrayList<>(Collections.nCopies(tiles.length, null));
    workers.forEach(tiles.length, n -> byTile.set(n, blocksOf(tiles[n], values)));
    List<double[]> blocks = byTile.stream().flatMap(List::stream).collect(Collectors.toList());
    return blocks.size() < FEWEST_BLOCKS ? null : new SeparableSpectrum(blocks);
  }

  /** Leaves out blocks that are missing, clipped or without noise in part. */
  private static List<double[]> blocksOf(Grid tile, Summary values) {
    int columns = tile.width() / SIDE;
    int rows = tile.height() / SIDE;
    float[][] pixels = new float[CosineTransform.AREA][columns * rows * tile.depth()];
    int[] clipped = new int[pixels[0].length];
    for (int n = 0; n < clipped.length; n++) {
      for (int c = 0; c < pixels.length; c++) {
        pixels[c][n] =
            tile.get(
                n % columns * SIDE + c % SIDE,
                n / columns % rows * SIDE + c / SIDE,
                n / columns / rows);
        clipped[n] += pixels[c][n] == values.min() || pixels[c][n] == values.max() ? 1 : 0;
      }
    }
    CosineTransform.apply(pixels, false);
    List<double[]> blocks = new ArrayList<>();
    for (int n = 0; n < clipped.length; n++) {
      double[] block = new double[pixels.length];
      for (int c = 1; c < pixels.length; c++) {
        block[CosineTransform.frequency(c / SIDE) * SIDE + CosineTransform.frequency(c % SIDE)] =
            (double) pixels[c][n] * pixels[c][n];
      }
      block[0] = pixels[0][n] / SIDE;
      if (clipped[n] <= SIDE
          && power(block, 4, SIDE, 4, SIDE) > Math.pow(Math.ulp(pixels[0][n]), 2)) {
        blocks.add(block);
      }
    }
    return blocks;
  }

  private static double power(double[] block, int fromX, int toX, int fromY, int toY) {
    double sum = 0;
    for (int ky = fromY; ky < toY; ky++) {
      sum += sum(block, Math.max(1, ky * SIDE + fromX), ky * SIDE + toX);
    }
    return sum;
  }

  private static double sum(double[] values, int from, int to) {
    double sum = 0;
    for (int n = from; n < to; n++) {
      sum += values[n];
    }
    return sum;
  }

  /** Low frequencies over high ones, along an axis. */
  double lowToHighRatio(int axis) {
    return 2 * sum(profiles[axis], 0, 2) / sum(profiles[axis], 4, SIDE);
  }

  /**
   * Whether it is coloured, as alike in all blocks as noise is, and explains the low frequencies.
   */
  boolean isCorrelatedNoise() {
    return isColoured()
        && logIqr() < (isEnlarged() ? WIDEST_SPREAD_ENLARGED : WIDEST_SPREAD)
        && lowFrequencyExcess() < MOST_EXCESS
        && lowFrequencyExcess() > LEAST_EXCESS;
  }

  /** Whether it differs between blocks as texture does, and is otherwise like correlated noise. */
  boolean isDoubtful() {
    return isColoured()
        && !isCorrelatedNoise()
        && lowFrequencyExcess() < DOUBTFUL_EXCESS
        && lowFrequencyExcess() > LEAST_EXCESS;
  }

  private boolean isEnlarged() {
    return Math.min(lowToHighRatio(0), lowToHighRatio(1)) > ENLARGED_SLOPE;
  }

  private boolean isColoured() {
    return Math.max(lowToHighRatio(0), lowToHighRatio(1)) > SIGNIFICANT_SLOPE;
  }

  /** A block's power where it is nearly all noise, with each frequency counting alike. */
  private double whitenedPower(double[] block) {
    double sum = 0;
    for (int c = 1; c < block.length; c++) {
      sum +=
          c % SIDE < 3 && c / SIDE < 3
              ? 0
              : block[c] / (profiles[0][c % SIDE] * profiles[1][c / SIDE]);
    }
    return sum;
  }

  /** How much blocks of like brightness differ: the interquartile range of their log level. */
  double logIqr() {
    DoubleStream.Builder logs = DoubleStream.builder();
    for (List<double[]> group : groups) {
      double median = Quantiles.median(group, this::whitenedPower);
      group.forEach(block -> logs.add(Math.log(whitenedPower(block) / median)));
    }
    double[] values = logs.build().toArray();
    return Quantiles.of(values, 0.75) - Quantiles.of(values, 0.25);
  }

  /** The power that is seen at low frequencies, over what the product says. */
  double lowFrequencyExcess() {
    double seen = 0;
    for (int c = 0; c < 9; c++) {
      int at = (1 + c / 3) * SIDE + 1 + c % 3;
      seen += Quantiles.median(flat, block -> block[at]) / MEDIAN_OF_ONE;
    }
    return seen * norm / (sum(profiles[0], 1, 4) * sum(profiles[1], 1, 4));
  }

  /** The ρ of a {@link Correlation} whose spectrum along an axis is nearest in shape. */
  double correlation(int axis) {
    return IntStream.rangeClosed(0, 85)
        .mapToObj(n -> n / 100.0)
        .max(
            Comparator.comparingDouble(
                rho -> fit(axis, rho) * Math.sqrt(dot(model(rho), model(rho)))))
        .get();
  }

  /** The factor on the model that comes nearest to a profile. */
  private double fit(int axis, double rho) {
    return dot(model(rho), profiles[axis]) / dot(model(rho), model(rho));
  }

  private static double[] model(double rho) {
    double[] byPosition = CosineTransform.spectrum(rho);
    double[] byFrequency = new double[SIDE];
    for (int n = 0; n < SIDE; n++) {
      byFrequency[CosineTransform.frequency(n)] = byPosition[n];
    }
    return byFrequency;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, SIDE).mapToDouble(k -> a[k] * b[k]).sum();
  }

  /** The variance against brightness of noise that has a given correlation. */
  VarianceCurve curve(Correlation correlation) {
    double product = fit(0, correlation.along(0)) * fit(1, correlation.along(1)) / norm;
    // Rounding is white and no product, which makes the product too low where it shows. Elsewhere
    // an
    // excess is the image's own detail, some of which has leaked into the profiles.
    double lowFrequencyExcess = Math.max(1, lowFrequencyExcess());
    double typical =
        product * (isEnlarged() ? lowFrequencyExcess : 1 / Math.sqrt(lowFrequencyExcess));
    double whitenedPower = Quantiles.median(flat, this::whitenedPower);
    return new VarianceCurve(
        groups.stream().mapToDouble(group -> Quantiles.median(group, block -> block[0])).toArray(),
        groups.stream()
            .mapToDouble(
                group -> typical * Quantiles.median(group, this::whitenedPower) / whitenedPower)
            .toArray());
  }
}
