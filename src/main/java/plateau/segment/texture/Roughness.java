package plateau.segment.texture;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import plateau.grid.Gaps;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.CoarseSample;
import plateau.segment.statistics.FineNoise;

/**
 * How rough a plane is at a scale s: the variance of the white noise that has the same local mean
 * of the squared Hessian,
 *
 * <pre>Gₛ ∗ ‖∇²(G₀.₉ₛ ∗ f)‖²</pre>
 *
 * <p>Second derivatives do not see shading, and it does not matter whether cells are darker or
 * brighter than their ground. Lengths are in pixels, and intensities in shares of the image's
 * range.
 */
final class Roughness {
  /** The blur before the derivatives, in scales. Fitted to cells in phase contrast. */
  private static final double BLUR = 0.9;

  /** In grey levels. Fitted to a compressed wound assay, whose bare ground has steps of one. */
  private static final double ROUNDING = 0.5;

  /** Chosen: as shares of the range, the least and the most that a grey level is taken for. */
  private static final double FINEST_LEVEL = 2e-4;

  private static final double COARSEST_LEVEL = 1.0 / 32;

  /** Chosen: this share of the pixels at either end does not count for the range. */
  private static final double EXTREME = 0.001;

  /** Chosen: a prime, so that the samples fall on no pattern. */
  private static final int SAMPLE_STEP = 13;

  final double range;

  /** The variance that nothing falls below, as rounding hides what is smoother. */
  final double floor;

  private final double low;

  /** From samples of the image, by tile and channel. */
  Roughness(Grid[][] tiles) {
    DoubleStream.Builder samples = DoubleStream.builder();
    double level = Double.POSITIVE_INFINITY;
    for (Grid[] channels : tiles) {
      level = Math.min(level, smallestStep(channels[0]));
      Arrays.stream(sample(CoarseSample.mean(channels), SAMPLE_STEP)).forEach(samples);
    }
    double[] values = samples.build().toArray();
    this.low = Quantiles.of(values, EXTREME);
    double spread = Quantiles.of(values, 1 - EXTREME) - low;
    this.range = spread > 0 ? spread : Double.isFinite(level) ? level : 1;
    this.floor =
        Math.pow(ROUNDING * Math.max(FINEST_LEVEL, Math.min(COARSEST_LEVEL, level / range)), 2);
  }

  private static double smallestStep(Grid plane) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int y = 0; y < plane.height(); y++) {
      float[] row = plane.row(y);
      for (int x = 1; x < row.length; x++) {
        double step = Math.abs((double) row[x] - row[x - 1]);
        smallest = step > 0 && step < smallest ? step : smallest;
      }
    }
    return smallest;
  }

  /** Every so many pixels of a plane. */
  static double[] sample(Grid plane, int step) {
    double[] values = new double[(int) ((plane.size() + step - 1) / step)];
    Arrays.setAll(values, n -> plane.get(n * step % plane.width(), n * step / plane.width(), 0));
    return values;
  }

  /** The mean of a plane's channels, in shares of the range. */
  Grid scaled(Grid[] channels, Workers workers) {
    return CoarseSample.mean(channels).map(value -> (value - low) / range, workers);
  }

  /** Of a {@link #scaled} plane; NaN where that is missing. */
  Grid variance(Grid plane, double scale, Workers workers) {
    Grid smooth = mean(plane, BLUR * scale, workers);
    Grid squares = plane.unset(workers);
    float weight = (float) (1 / gain(BLUR * scale));
    int last = plane.width() - 1;
    for (int y = 0; y < plane.height(); y++) {
      float[] above = smooth.mirroredRow(y - 1, 0);
      float[] row = smooth.row(y);
      float[] below = smooth.mirroredRow(y + 1, 0);
      for (int x = 0; x <= last; x++) {
        int left = Math.max(0, x - 1);
        int right = Math.min(last, x + 1);
        float xx = row[left] - 2 * row[x] + row[right];
        float yy = above[x] - 2 * row[x] + below[x];
        float xy = (below[right] - below[left] - above[right] + above[left]) / 4;
        squares.row(y)[x] = weight * (xx * xx + yy * yy + 2 * xy * xy) + (float) floor;
      }
    }
    return mean(squares, scale, workers);
  }

  /** The variance of the noise, by the finest detail alone; NaN on the plane's edge. */
  Grid noise(Grid plane, Workers workers) {
    Grid squares = plane.map(value -> Double.NaN, workers);
    for (int y = 1; y < plane.height() - 1; y++) {
      for (int x = 1; x < plane.width() - 1; x++) {
        double detail = FineNoise.mixedDifference(plane, x, y) / FineNoise.NORM;
        squares.row(y)[x] = (float) (detail * detail + floor);
      }
    }
    return squares;
  }

  /** The Gaussian-weighted mean of the pixels that are not missing; those stay NaN. */
  static Grid mean(Grid plane, double sigma, Workers workers) {
    Gaps gaps = Gaps.of(plane, Summary.of(plane, workers), workers);
    Grid mean = Gauss.planeMean(plane, gaps, sigma, workers);
    gaps.restore(mean);
    return mean;
  }

  /** The logarithm of σ, which is what thresholds are set on. */
  static double level(double variance) {
    return Math.log(variance) / 2;
  }

  /** How many pixels away a pixel still counts for {@link #variance}. */
  static int reach(double scale) {
    return Gauss.halfKernel(BLUR * scale).length + Gauss.halfKernel(scale).length;
  }

  /** The mean of the squared Hessian for white noise of variance 1. */
  private static double gain(double sigma) {
    float[] half = Gauss.halfKernel(sigma);
    IntToDoubleFunction g = d -> Math.abs(d) < half.length ? half[Math.abs(d)] : 0;
    double plain = 0;
    double first = 0;
    double second = 0;
    for (int d = -half.length; d <= half.length; d++) {
      double before = g.applyAsDouble(d - 1);
      double here = g.applyAsDouble(d);
      double after = g.applyAsDouble(d + 1);
      plain += here * here;
      first += Math.pow((after - before) / 2, 2);
      second += Math.pow(before - 2 * here + after, 2);
    }
    return 2 * second * plain + 2 * first * first;
  }
}
