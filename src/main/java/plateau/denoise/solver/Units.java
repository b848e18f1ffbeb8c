package plateau.denoise.solver;

import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * The solver's units, in which the strength w is 1:
 *
 * <pre>value = (intensity − offset) / w</pre>
 *
 * <p>The offset is near the middle of the data's range. The same step sizes then suit all data, and
 * a large camera offset costs no precision.
 */
final class Units {
  /**
   * The offset's distance from the middle of the range, in strengths. Chosen: any odd fraction
   * keeps regions that flatten to the middle away from 0, where differences could decay into
   * denormal floats, which are slow.
   */
  private static final double OFF_CENTRE = 0.3;

  /**
   * Beyond this ratio of range to strength, smoothing is lost in rounding. Derived: a float's 24
   * bits, and 2 more because a pixel of a plane moves by at most 4w.
   */
  private static final double WIDEST_RANGE = 0x1p26;

  /**
   * A factor on the strength that makes the result constant. Chosen: generous, to allow for axes
   * whose differences weigh up to this many times less than those along X.
   */
  private static final double FLATTENING_MARGIN = 1000;

  final float offset;
  final float factor;
  private final Summary data;
  private final double strength;

  Units(Summary data, double wanted) {
    double range = (double) data.max() - data.min();
    // From about range × pixels on, the minimiser is constant, so the strength can be capped.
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

  /** Converts a bound to intensity units, and adds the rounding error of both conversions. */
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
