package plateau.noise;

import static plateau.noise.Correlation.bisect;
import static plateau.noise.Correlation.energyFactor;

import java.util.List;

/**
 * Estimates a {@link Correlation} from how a {@link Patch}'s energy rises with the stride s, in
 * pixels. Along each axis, the model multiplies the energy of white noise by
 *
 * <pre>(6 − 8ρ^(s²) + 2ρ^(4s²)) / 6</pre>
 *
 * <p>Fine texture makes the energy rise too. So the rise counts as noise only if it levels off as
 * the model predicts, and the patches are as flat and as alike as patches of pure noise.
 */
final class CorrelationFit {
  /**
   * The largest ρ that is fitted. Chosen: beyond it the energy has not levelled off at the widest
   * stride, so noise cannot be told from texture.
   */
  static final double STRONGEST = 0.85;

  /**
   * The largest ρ along X alone. Chosen: a detector's bandwidth correlates pixels along the scan
   * line only weakly, and more may be oriented texture.
   */
  private static final double STRONGEST_SCAN_LINE = 0.15;

  /**
   * A lower correlation between slices counts as 0. Chosen: chance and shared structure can give as
   * much.
   */
  private static final double WEAKEST_ALONG_Z = 0.05;

  /**
   * Of the energy from stride 1 to 2. Fitted: to the most that fine image detail gives under white
   * noise.
   */
  private static final double SIGNIFICANT_RISE = 1.5;

  /**
   * Above this rise from stride 1 to 2, the fit starts at stride 2. Chosen: stride 1 then holds so
   * little of the noise that the signal dominates its energy.
   */
  private static final double STEEP_RISE = 8;

  /**
   * The limit of {@link FlatPatches#logIqr} at stride 2. Derived: twice the 0.3 of simulated
   * correlated noise.
   */
  private static final double WIDEST_LOG_IQR = 0.6;

  /**
   * The rise from stride 3 to 4 may exceed the model's by this factor. Chosen: room for the
   * signal's own share, while texture goes on rising.
   */
  private static final double RISE_MARGIN = 1.12;

  /**
   * The {@link Patch#structure} may exceed the model's by this share of the noise variance. Chosen:
   * room for mottle and faint signal.
   */
  private static final double STRUCTURE_MARGIN = 0.1;

  /**
   * The lower quartile of {@link Patch#structure} among the flat patches of pure noise, over the
   * variance of a cell's mean. Fitted: to pure noise, for which a simulation gives 0.35 to 0.40,
   * depending on ρ.
   */
  private static final double NOISE_STRUCTURE = 0.42;

  /**
   * The same quartile for pure mottle, over its variance. Derived: by simulation, which gives 0.21.
   */
  private static final double MOTTLE_STRUCTURE = 0.2;

  /**
   * This much of the estimated mottle is disregarded. Chosen: some of the excess structure is faint
   * signal.
   */
  private static final double MOTTLE_THRESHOLD = 0.1;

  /**
   * The share of the remaining mottle that counts. Chosen: smoothing faint signal away costs more
   * than leaving noise.
   */
  private static final double MOTTLE_SHARE = 0.7;

  /** Derived: the mean side of a patch's cells, in pixels. */
  private static final double CELL_SIDE = (double) Patch.SIDE / Patch.CELLS;

  private CorrelationFit() {}

  static Correlation of(FlatPatches flat) {
    List<Patch> patches = flat.all();
    double alongZ = Quantiles.median(patches, Patch::correlationWithNextSlice);
    double z = alongZ > WEAKEST_ALONG_Z ? Math.min(alongZ, STRONGEST) : 0;
    double anisotropy = Quantiles.median(patches, p -> p.energy(1, 2) / p.energy(2, 1));
    int finest = rise(patches, 1, 2) > STEEP_RISE ? 2 : 1;
    double rise = rise(patches, finest, 3);
    double isotropic =
        bisect(r -> Math.pow(energyFactor(r, 3) / energyFactor(r, finest), 2), rise, STRONGEST);
    if (rise(patches, 1, 2) > SIGNIFICANT_RISE
        && flat.logIqr(2) < WIDEST_LOG_IQR
        && fitsNoise(patches, isotropic)) {
      // The ratio of the energies at unequal strides divides the rise between X and Y.
      double step = energyFactor(isotropic, 2) / energyFactor(isotropic, 1);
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
          mottle(patches, isotropic));
    }
    // Otherwise only a weak correlation along the scan line is accepted.
    return new Correlation(
        bisect(r -> energyFactor(r, 2) / energyFactor(r, 1), 1 / anisotropy, STRONGEST_SCAN_LINE),
        0,
        z);
  }

  /** Whether one axis in the plane has the largest ρ, up to rounding, and both exceed another. */
  static boolean isAtLimit(Correlation correlation, double least) {
    double x = correlation.along(0);
    double y = correlation.along(1);
    return Math.max(x, y) > STRONGEST - 1e-3 && Math.min(x, y) > least;
  }

  private static boolean fitsNoise(List<Patch> patches, double rho) {
    double expectedRise = Math.pow(energyFactor(rho, 4) / energyFactor(rho, 3), 2);
    return rise(patches, 3, 4) < RISE_MARGIN * expectedRise
        && structure(patches, rho) < cellVariance(rho) + STRUCTURE_MARGIN;
  }

  /** Structure that even the flattest patches have, beyond what ρ explains, counts as mottle. */
  private static double mottle(List<Patch> patches, double rho) {
    double excess = structure(patches, rho) - NOISE_STRUCTURE * cellVariance(rho);
    return Math.max(0, MOTTLE_SHARE * (excess / MOTTLE_STRUCTURE - MOTTLE_THRESHOLD));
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

  /** The median ratio of the energies at two strides. */
  private static double rise(List<Patch> patches, int from, int to) {
    return Quantiles.median(patches, p -> p.energy(to) / p.energy(from));
  }
}
