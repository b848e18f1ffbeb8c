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
 * Estimates noise that was filtered along each axis, as by registration, rotation, enlargement or a
 * slow scan. Its power spectrum is then separable,
 *
 * <pre>S(kx, ky) = Sx(kx) Sy(ky)</pre>
 *
 * <p>while an image's own detail has little power if either frequency is high. So Sx is measured at
 * high ky and Sy at high kx, and their product predicts the noise at low frequencies, where the
 * image hides it. Spectra are those of 8 × 8 DCT blocks, in intensity units squared.
 */
final class SeparableSpectrum {
  private static final int SIDE = CosineTransform.SIDE;

  /** The first high frequency. Derived: half the Nyquist frequency. */
  private static final int HIGH = SIDE / 2;

  /**
   * The frequencies along each axis that count as the image's own. Chosen: they hold most of a
   * smooth image's power.
   */
  private static final int LOW = 3;

  /** Ranges of brightness. Chosen: enough points for a {@link VarianceCurve}. */
  private static final int GROUPS = 12;

  /** Chosen: ten for each group, of which the flatter five give its medians. */
  private static final int FEWEST_BLOCKS = 120;

  /**
   * The most pixels of a block at the ends of the range. Chosen: an eighth, since dim photon counts
   * have zeros without being clipped.
   */
  private static final int MOST_CLIPPED = SIDE;

  /** Derived: the median over the mean of χ² with one degree of freedom. */
  private static final double MEDIAN_OF_ONE = 0.455;

  /** Derived: the median over the mean of χ² with four degrees of freedom. */
  private static final double MEDIAN_OF_FOUR = 0.839;

  /**
   * The {@link #lowToHighRatio} above which noise is coloured. Fitted: to images with white noise,
   * whose detail gives up to about 1.5.
   */
  private static final double COLOURED_RATIO = 1.6;

  /**
   * The ratio along both axes above which the image counts as enlarged. Chosen: high frequencies
   * then hold little but rounding.
   */
  private static final double ENLARGED_RATIO = 10;

  /**
   * The limit of {@link #logIqr} for noise. Chosen: well above the 0.3 that chance gives; texture
   * varies more.
   */
  private static final double WIDEST_LOG_IQR = 0.52;

  /** Chosen: above the 0.6 that chance gives where few of a block's values are independent. */
  private static final double WIDEST_LOG_IQR_ENLARGED = 0.7;

  /**
   * The least {@link #lowFrequencyExcess} of noise. Chosen: a margin below 1, as the noise cannot
   * have more power than the image.
   */
  private static final double LEAST_EXCESS = 0.6;

  /**
   * Chosen: leaves room for the image's own detail; with more, the model does not explain the
   * spectrum.
   */
  private static final double MOST_EXCESS = 2.4;

  /**
   * Up to this excess, texture that may be noise gets a warning. Chosen: stricter than for noise,
   * so that ordinary textures get none.
   */
  private static final double DOUBTFUL_EXCESS = 1.7;

  /** ρ is searched in hundredths. Chosen: the two decimals that the options record. */
  private static final int STEPS_PER_UNIT = 100;

  /** The flatter half of the blocks in each range of brightness, darkest first. */
  private final List<List<double[]>> groups = new ArrayList<>();

  private final List<double[]> flat = new ArrayList<>();

  /** Sx and Sy, up to a factor, by frequency. */
  private final double[][] profiles = new double[2][SIDE];

  /** The product of the profiles over this is the spectrum. */
  private final double norm;

  /** Each block has its mean at index 0, and else the power at index 8 ky + kx. */
  private SeparableSpectrum(List<double[]> blocks) {
    blocks.sort(Comparator.comparingDouble(block -> block[0]));
    for (int g = 0; g < GROUPS; g++) {
      List<double[]> group =
          new ArrayList<>(
              blocks.subList(g * blocks.size() / GROUPS, (g + 1) * blocks.size() / GROUPS));
      double limit = Quantiles.median(group, block -> power(block, 0, LOW, 0, LOW));
      group.removeIf(block -> power(block, 0, LOW, 0, LOW) > limit);
      groups.add(group);
      flat.addAll(group);
    }
    Arrays.setAll(
        profiles[0], k -> Quantiles.median(flat, block -> power(block, k, k + 1, HIGH, SIDE)));
    Arrays.setAll(
        profiles[1], k -> Quantiles.median(flat, block -> power(block, HIGH, SIDE, k, k + 1)));
    this.norm = MEDIAN_OF_FOUR * (sum(profiles[0], HIGH, SIDE) + sum(profiles[1], HIGH, SIDE)) / 2;
  }

  /** Null if there are too few blocks with noise. */
  static SeparableSpectrum of(Grid[] tiles, Summary values, Workers workers) {
    List<List<double[]>> byTile = new ArrayList<>(Collections.nCopies(tiles.length, null));
    workers.forEach(tiles.length, n -> byTile.set(n, blocksOf(tiles[n], values)));
    List<double[]> blocks = byTile.stream().flatMap(List::stream).collect(Collectors.toList());
    return blocks.size() < FEWEST_BLOCKS ? null : new SeparableSpectrum(blocks);
  }

  /**
   * Leaves out blocks that have missing pixels, are clipped, or have no power at high frequencies.
   */
  private static List<double[]> blocksOf(Grid tile, Summary values) {
    int columns = tile.width() / SIDE;
    int rows = tile.height() / SIDE;
    float[][] pixels = new float[CosineTransform.AREA][columns * rows * tile.depth()];
    int[] clipped = new int[pixels[0].length];
    for (int strip = 0; strip < rows * tile.depth(); strip++) {
      for (int y = 0; y < SIDE; y++) {
        float[] row = tile.row(strip % rows * SIDE + y, strip / rows);
        for (int x = 0; x < columns * SIDE; x++) {
          int n = strip * columns + x / SIDE;
          pixels[y * SIDE + x % SIDE][n] = row[x];
          clipped[n] += row[x] == values.min() || row[x] == values.max() ? 1 : 0;
        }
      }
    }
    CosineTransform.apply(pixels, false);
    List<double[]> blocks = new ArrayList<>();
    for (int n = 0; n < clipped.length; n++) {
      double[] block = block(pixels, n);
      double rounding = Math.ulp(pixels[0][n]);
      if (clipped[n] <= MOST_CLIPPED
          && power(block, HIGH, SIDE, HIGH, SIDE) > rounding * rounding) {
        blocks.add(block);
      }
    }
    return blocks;
  }

  private static double[] block(float[][] coefficients, int n) {
    double[] block = new double[coefficients.length];
    for (int c = 1; c < block.length; c++) {
      block[CosineTransform.frequency(c / SIDE) * SIDE + CosineTransform.frequency(c % SIDE)] =
          (double) coefficients[c][n] * coefficients[c][n];
    }
    block[0] = coefficients[0][n] / SIDE;
    return block;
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

  /** The mean power at the two lowest frequencies of an axis, over that at the four highest. */
  double lowToHighRatio(int axis) {
    return 2 * sum(profiles[axis], 0, 2) / sum(profiles[axis], HIGH, SIDE);
  }

  /**
   * Whether the spectrum is coloured, is as uniform over the blocks as noise is, and explains the
   * power at low frequencies.
   */
  boolean isCorrelatedNoise() {
    return isColoured()
        && logIqr() < (isEnlarged() ? WIDEST_LOG_IQR_ENLARGED : WIDEST_LOG_IQR)
        && lowFrequencyExcess() < MOST_EXCESS
        && lowFrequencyExcess() > LEAST_EXCESS;
  }

  /** Whether the spectrum fits correlated noise, but varies between blocks as texture does. */
  boolean isDoubtful() {
    return isColoured()
        && !isCorrelatedNoise()
        && lowFrequencyExcess() < DOUBTFUL_EXCESS
        && lowFrequencyExcess() > LEAST_EXCESS;
  }

  private boolean isEnlarged() {
    return Math.min(lowToHighRatio(0), lowToHighRatio(1)) > ENLARGED_RATIO;
  }

  private boolean isColoured() {
    return Math.max(lowToHighRatio(0), lowToHighRatio(1)) > COLOURED_RATIO;
  }

  /** A block's noise level: its power outside the low frequencies, each divided by the model's. */
  private double whitenedPower(double[] block) {
    double sum = 0;
    for (int c = 1; c < block.length; c++) {
      sum +=
          c % SIDE < LOW && c / SIDE < LOW
              ? 0
              : block[c] / (profiles[0][c % SIDE] * profiles[1][c / SIDE]);
    }
    return sum;
  }

  /**
   * How much blocks of similar brightness differ: the interquartile range of their log whitened
   * power.
   */
  double logIqr() {
    DoubleStream.Builder logs = DoubleStream.builder();
    for (List<double[]> group : groups) {
      double median = Quantiles.median(group, this::whitenedPower);
      group.forEach(block -> logs.add(Math.log(whitenedPower(block) / median)));
    }
    double[] values = logs.build().toArray();
    return Quantiles.of(values, 0.75) - Quantiles.of(values, 0.25);
  }

  /** The measured power at low frequencies, over what the separable model predicts. */
  double lowFrequencyExcess() {
    double seen = 0;
    int side = HIGH - 1;
    for (int c = 0; c < side * side; c++) {
      int at = (1 + c / side) * SIDE + 1 + c % side;
      seen += Quantiles.median(flat, block -> block[at]) / MEDIAN_OF_ONE;
    }
    return seen * norm / (sum(profiles[0], 1, HIGH) * sum(profiles[1], 1, HIGH));
  }

  /** The ρ of a {@link Correlation} whose spectrum along an axis is nearest in shape. */
  double correlation(int axis) {
    return IntStream.rangeClosed(0, (int) Math.round(CorrelationFit.STRONGEST * STEPS_PER_UNIT))
        .mapToObj(n -> (double) n / STEPS_PER_UNIT)
        .max(
            Comparator.comparingDouble(
                rho -> fit(axis, rho) * Math.sqrt(dot(model(rho), model(rho)))))
        .get();
  }

  /** The least-squares factor from the model's spectrum to a profile. */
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
    // In an enlarged image the excess is rounding noise, which is white and makes the product too
    // low. Otherwise it is image detail, which has also leaked into the profiles.
    double excess = Math.max(1, lowFrequencyExcess());
    double typical = product * (isEnlarged() ? excess : 1 / Math.sqrt(excess));
    double level = Quantiles.median(flat, this::whitenedPower);
    return new VarianceCurve(
        groups.stream().mapToDouble(group -> Quantiles.median(group, block -> block[0])).toArray(),
        groups.stream()
            .mapToDouble(group -> typical * Quantiles.median(group, this::whitenedPower) / level)
            .toArray());
  }
}
