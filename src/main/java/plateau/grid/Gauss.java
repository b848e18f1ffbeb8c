package plateau.grid;

/**
 * Convolution with g(d) ∝ exp(−d²/2σ²) along each axis, cut off at 3.5 σ and scaled to sum to 1.
 * The margins are the {@link Mirror}'s, so it keeps the mean and is its own adjoint.
 */
public final class Gauss {
  private static final double RADIUS_IN_SIGMAS = 3.5;

  private Gauss() {}

  /** Blurs by σ pixel widths, the same physical distance along every axis. NaN spreads. */
  public static Grid blur(Grid f, double sigma, Workers workers) {
    return blur(f, alongAxes(sigma, f.spacing()), workers);
  }

  private static double[] alongAxes(double sigma, Spacing spacing) {
    return new double[] {sigma, sigma * spacing.weight(1), sigma * spacing.weight(2)};
  }

  /** Blurs by a number of pixels along each of X, Y and Z. NaN spreads. */
  public static Grid blur(Grid f, double[] sigmas, Workers workers) {
    Grid result = alongX(f, halfKernel(sigmas[0]), workers);
    for (int axis = 1; axis < 3; axis++) {
      if (f.extent(axis) > 1 && sigmas[axis] > 0) {
        Grid earlier = result;
        result = acrossRows(earlier, axis, halfKernel(sigmas[axis]), workers);
        Grid.release(earlier);
      }
    }
    return result;
  }

  /** The Gaussian-weighted mean of the pixels that are not missing; those stay NaN. */
  public static Grid localMean(Grid f, double sigma, Workers workers) {
    return localMean(f, alongAxes(sigma, f.spacing()), workers);
  }

  /** The same, by a number of pixels along each of X, Y and Z. */
  @Internal
  public static Grid localMean(Grid f, double[] sigmas, Workers workers) {
    Summary summary = Summary.of(f, workers);
    Gaps gaps = Gaps.of(f, summary, workers);
    Grid mean = blur(gaps.filled(f, 0), sigmas, workers);
    if (!gaps.isEmpty()) {
      Grid present = blur(f.map(v -> Double.isNaN(v) ? 0 : 1, workers), sigmas, workers);
      mean.combine(present, (sum, weight) -> sum / weight, workers);
      gaps.restore(mean);
    }
    return mean;
  }

  /**
   * The mean over each slice by itself of the pixels near each that are not missing; NaN if there
   * are none.
   */
  @Internal
  public static Grid planeMean(Grid f, Gaps gaps, double sigma, Workers workers) {
    double[] sigmas = {sigma, sigma, 0};
    Grid mean = blur(gaps.filled(f, 0), sigmas, workers);
    if (!gaps.isEmpty()) {
      mean.combine(
          blur(f.map(v -> Double.isNaN(v) ? 0 : 1, workers), sigmas, workers),
          (sum, weight) -> sum / weight,
          workers);
    }
    return mean;
  }

  /** The weights at distances 0, 1, 2 and so on. */
  public static float[] halfKernel(double sigma) {
    float[] kernel = new float[1 + (int) (RADIUS_IN_SIGMAS * sigma + 0.5)];
    kernel[0] = 1;
    double sum = 1;
    for (int d = 1; d < kernel.length; d++) {
      kernel[d] = (float) Math.exp(-0.5 * d * d / (sigma * sigma));
      sum += 2 * kernel[d];
    }
    Rows.affine(kernel, (float) (1 / sum), 0);
    return kernel;
  }

  private static Grid alongX(Grid f, float[] kernel, Workers workers) {
    int width = f.width();
    int radius = kernel.length - 1;
    Mirror ghosts = new Mirror(width, radius);
    Grid out = f.unset(workers);
    workers.forEachRange(
        f.rowCount(),
        (from, to) -> {
          float[] padded = new float[width + 2 * radius];
          float[] left = new float[width];
          float[] right = new float[width];
          for (int r = from; r < to; r++) {
            float[] row = f.row(r);
            System.arraycopy(row, 0, padded, radius, width);
            start(out.row(r), kernel[0], row);
            for (int d = 1; d <= radius; d++) {
              padded[radius - d] = row[ghosts.source(-d)];
              padded[radius + width - 1 + d] = row[ghosts.source(width - 1 + d)];
              System.arraycopy(padded, radius - d, left, 0, width);
              System.arraycopy(padded, radius + d, right, 0, width);
              addPair(out.row(r), kernel[d], left, right);
            }
          }
        });
    return out;
  }

  private static Grid acrossRows(Grid f, int axis, float[] kernel, Workers workers) {
    Grid out = f.unset(workers);
    Mirror ghosts = new Mirror(f.extent(axis), kernel.length - 1);
    int stride = axis == 1 ? 1 : f.height();
    workers.forEachRow(
        f.rowCount(),
        r -> {
          int at = axis == 1 ? r % f.height() : r / f.height();
          start(out.row(r), kernel[0], f.row(r));
          for (int d = 1; d < kernel.length; d++) {
            addPair(
                out.row(r),
                kernel[d],
                f.row(r + stride * (ghosts.source(at - d) - at)),
                f.row(r + stride * (ghosts.source(at + d) - at)));
          }
        });
    return out;
  }

  /** Adding 0 turns −0 into 0, as a sum would. */
  private static void start(float[] out, float weight, float[] a) {
    for (int i = 0; i < out.length; i++) {
      out[i] = weight * a[i] + 0;
    }
  }

  /** Halving first changes no digit, and keeps the sum of the largest floats finite. */
  private static void addPair(float[] out, float weight, float[] a, float[] b) {
    float twice = 2 * weight;
    for (int i = 0; i < out.length; i++) {
      out[i] += twice * (0.5f * a[i] + 0.5f * b[i]);
    }
  }
}
