package plateau.noise;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * How much noise neighbours share. The model is white noise blurred by a Gaussian: along each axis,
 * pixels d apart have correlation ρ^(d²).
 *
 * <p>ρ has no unit. It follows from how a {@link Patch}'s energy rises with the stride s, which is
 * by (6 − 8ρ^(s²) + 2ρ^(4s²))/6 along each axis.
 */
public final class Correlation {
  public static final Correlation NONE = new Correlation(0, 0, 0);

  private static final double STRONGEST = 0.85;

  /** Fine detail alone raises the energy from stride 1 to 2 by up to this factor. */
  private static final double SIGNIFICANT_RISE = 1.5;

  /** Beyond this rise, stride 1 holds so little of the noise that the signal sets its energy. */
  private static final double STEEP_RISE = 8;

  /** A detector's bandwidth ties neighbours along the scan line only, and weakly. */
  private static final double STRONGEST_SCAN_LINE = 0.15;

  /** Twice the {@link FlatPatches#logIqr} that chance gives patches of correlated noise. */
  private static final double WIDEST_SPREAD = 0.6;

  private static final double PLATEAU_MARGIN = 1.12;
  private static final double STRUCTURE_MARGIN = 0.1;
  private static final double CELL_SIDE = 14 / 3.0;

  /** The blur, in pixels, of the mottle that often comes with correlated noise. */
  private static final double MOTTLE_BLUR = 2;

  /**
   * The lower quartile of {@link Patch#structure} among quiet patches of pure noise: as a share of
   * the variance of a cell's mean, and for mottle as a share of its own variance.
   */
  private static final double QUIET_STRUCTURE = 0.42;

  private static final double QUIET_MOTTLE_STRUCTURE = 0.2;

  private final double[] rho;
  private final double mottle;

  public Correlation(double x, double y, double z) {
    this(x, y, z, 0);
  }

  private Correlation(double x, double y, double z, double mottle) {
    this.rho = new double[] {x, y, z};
    this.mottle = mottle;
  }

  /**
   * Correlated noise and fine texture both make the energy rise with the stride. Noise is taken to
   * be the cause only if the rise ends, and the patches are as flat and as much alike, as the model
   * says they would.
   */
  static Correlation of(FlatPatches flat) {
    List<Patch> patches = flat.all();
    double alongZ = Quantiles.median(patches, Patch::correlationWithNextSlice);
    double z = alongZ > 0.05 ? Math.min(alongZ, STRONGEST) : 0;
    double anisotropy = Quantiles.median(patches, p -> p.energy(1, 2) / p.energy(2, 1));
    int finest = rise(patches, 1, 2) > STEEP_RISE ? 2 : 1;
    double rise = rise(patches, finest, 3);
    double both =
        bisect(r -> Math.pow(energyFactor(r, 3) / energyFactor(r, finest), 2), rise, STRONGEST);
    if (rise(patches, 1, 2) > SIGNIFICANT_RISE
        && flat.logIqr(2) < WIDEST_SPREAD
        && fitsNoise(patches, both)) {
      double step = energyFactor(both, 2) / energyFactor(both, 1);
      return new Correlation(
          bisect(
              r -> energyFactor(r, 2) / energyFactor(r, 1),
              step / Math.sqrt(anisotropy),
              STRONGEST),
          bisect(
              r -> energyFactor(r, 2) / energyFactor(r, 1),
              step * Math.sqrt(anisotropy),
              STRONGEST),
          z,
          mottle(patches, both));
    }
    return new Correlation(
        bisect(r -> energyFactor(r, 2) / energyFactor(r, 1), 1 / anisotropy, STRONGEST_SCAN_LINE),
        0,
        z);
  }

  private static boolean fitsNoise(List<Patch> patches, double rho) {
    double expectedRise = Math.pow(energyFactor(rho, 4) / energyFactor(rho, 3), 2);
    return rise(patches, 3, 4) < PLATEAU_MARGIN * expectedRise
        && structure(patches, rho) < cellVariance(rho) + STRUCTURE_MARGIN;
  }

  /** Structure that even the flattest patches have, beyond what ρ explains, is noise too. */
  private static double mottle(List<Patch> patches, double rho) {
    double excess = structure(patches, rho) - QUIET_STRUCTURE * cellVariance(rho);
    // Some of the excess is faint signal, and smoothing that away costs more than leaving noise.
    return Math.max(0, 0.7 * (excess / QUIET_MOTTLE_STRUCTURE - 0.1));
  }

  /** The lower quartile of the patches' structure over the noise variance. */
  private static double structure(List<Patch> patches, double rho) {
    double[] ratios = patches.stream().mapToDouble(p -> p.structure() / p.energy(3)).toArray();
    return Quantiles.of(ratios, 0.25) * Math.pow(energyFactor(rho, 3), 2);
  }

  /** The variance of the mean over one cell of a patch, for noise of unit variance. */
  private static double cellVariance(double rho) {
    double line = 1 / CELL_SIDE;
    for (int d = 1; d < CELL_SIDE; d++) {
      line += 2 * (1 - d / CELL_SIDE) * Math.pow(rho, d * d) / CELL_SIDE;
    }
    return line * line;
  }

  private static double rise(List<Patch> patches, int from, int to) {
    return Quantiles.median(patches, p -> p.energy(to) / p.energy(from));
  }

  /** The variance of a second difference at a stride, over its value for white noise. */
  private static double energyFactor(double rho, int stride) {
    return (6 - 8 * Math.pow(rho, stride * stride) + 2 * Math.pow(rho, 4 * stride * stride)) / 6;
  }

  /** The x in [0, limit] at which an increasing function comes nearest to a value. */
  private static double bisect(DoubleUnaryOperator increasing, double value, double limit) {
    double low = 0;
    double high = limit;
    for (int step = 0; step < 24; step++) {
      double middle = (low + high) / 2;
      if (increasing.applyAsDouble(middle) < value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The correlation of next neighbours along an axis. */
  public double along(int axis) {
    return rho[axis];
  }

  /** The share of the noise variance that {@link Patch#energy} shows at a stride. */
  double energyShareAt(int stride) {
    return energyFactor(rho[0], stride) * energyFactor(rho[1], stride);
  }

  /** The variance of a further, much smoother part of the noise, as a share of the rest. */
  public double mottle() {
    return mottle;
  }

  /** Noise of unit variance, plus mottle, with this correlation, from a source of white noise. */
  public Grid colour(Supplier<Grid> white, Workers workers) {
    double[] sigmas = new double[3];
    Arrays.setAll(
        sigmas, axis -> bisect(s -> autocovariance(s, 1) / autocovariance(s, 0), rho[axis], 2));
    Grid noise = blurToUnitVariance(white.get(), sigmas, workers);
    if (mottle > 0) {
      double[] wide = {MOTTLE_BLUR, MOTTLE_BLUR, sigmas[2]};
      double amplitude = Math.sqrt(mottle);
      noise.combine(
          blurToUnitVariance(white.get(), wide, workers), (a, b) -> a + amplitude * b, workers);
    }
    return noise;
  }

  private static Grid blurToUnitVariance(Grid white, double[] sigmas, Workers workers) {
    double variance = 1;
    for (int axis = 0; axis < 3; axis++) {
      variance *= white.extent(axis) > 1 ? autocovariance(sigmas[axis], 0) : 1;
    }
    Grid coloured = Gauss.blur(white, sigmas, workers);
    float scale = (float) (1 / Math.sqrt(variance));
    workers.forEachRow(coloured.rowCount(), r -> Rows.affine(coloured.row(r), scale, 0));
    return coloured;
  }

  /** The covariance at a distance of unit white noise after a blur. */
  private static double autocovariance(double sigma, int distance) {
    float[] half = Gauss.halfKernel(sigma);
    double sum = 0;
    for (int d = 1 - half.length; d + distance < half.length; d++) {
      sum += half[Math.abs(d)] * half[Math.abs(d + distance)];
    }
    return sum;
  }
}
