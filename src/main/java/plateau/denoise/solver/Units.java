package plateau.denoise.solver;

import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * The solver's units: intensities centred on their range and divided by the strength. The same
 * steps then suit all data, and a large camera offset costs no precision.
 */
final class Units {
  /** Keeps flat regions away from zero, where differences could decay into slow denormals. */
  private static final double OFF_CENTRE = 0.3;

  /** Beyond this ratio of range to strength, the strength is lost in a float's rounding. */
  private static final double WIDEST_RANGE = 0x1p26;

  /** Allows for axes whose differences count this many times less than those along X. */
  private static final double FLATTENING_MARGIN = 1000;

  final float offset;
  final float factor;
  private final Summary data;
  private final double strength;

  Units(Summary data, double wanted) {
    double range = (double) data.max() - data.min();
    // No flux exceeds the whole image's excess, so beyond this the minimiser is the same constant.
    double strength = Math.min(wanted, FLATTENING_MARGIN * range * data.count());
    this.data = data;
    this.strength = strength;
    this.offset = (float) (data.min() + range / 2 - OFF_CENTRE * Math.min(strength, range));
    this.factor = (float) (1 / strength);
  }

  static boolean isNegligible(double strength, Summary data) {
    return strength * WIDEST_RANGE < (double) data.max() - data.min()
        || strength < Float.MIN_NORMAL;
  }

  /** The spacing of floats at the largest value, in these units. */
  double resolution() {
    return Math.ulp(Math.max(data.max() - offset, offset - data.min()) * factor);
  }

  /** The data's range in these units. */
  double range() {
    return ((double) data.max() - data.min()) / strength;
  }

  /** A bound in intensity units, with what rounding on the way in and out can add to it. */
  double bound(double inTheseUnits) {
    return (inTheseUnits + 2 * resolution()) * strength + Math.ulp(data.magnitude());
  }

  Grid fromIntensities(Grid intensities, Workers workers) {
    Grid converted = intensities.unset(workers);
    workers.forEachRow(
        converted.rowCount(), r -> fromIntensities(intensities.row(r), converted.row(r)));
    return converted;
  }

  private void fromIntensities(float[] source, float[] row) {
    float shift = offset;
    float scale = factor;
    for (int i = 0; i < row.length; i++) {
      row[i] = (source[i] - shift) * scale;
    }
  }

  /** Converts back to intensities, in place. */
  void toIntensities(Grid u, Workers workers) {
    workers.forEachRow(u.rowCount(), r -> Rows.affine(u.row(r), (float) strength, offset));
  }
}
