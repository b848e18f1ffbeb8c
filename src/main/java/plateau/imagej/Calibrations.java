package plateau.imagej;

import ij.measure.Calibration;
import plateau.grid.Lengths;
import plateau.grid.ValueScale;

/** Reads ImageJ's calibration. */
public final class Calibrations {
  private Calibrations() {}

  /** The voxel's size in the unit of X. Y and Z may have units of their own. */
  public static double[] spacing(Calibration calibration) {
    String unit = calibration.getXUnit();
    return new double[] {
      calibration.pixelWidth,
      calibration.pixelHeight * Lengths.factor(calibration.getYUnit(), unit),
      calibration.pixelDepth * Lengths.factor(calibration.getZUnit(), unit)
    };
  }

  /** How stored values of an unsigned type with so many bits, or of any linear scale, are shown. */
  public static ValueScale scale(Calibration calibration, int bits) {
    if (calibration.getFunction() == Calibration.STRAIGHT_LINE && !calibration.zeroClip()) {
      double[] line = calibration.getCoefficients();
      return line == null ? ValueScale.IDENTITY : ValueScale.linear(line[0], line[1]);
    }
    if (!calibration.calibrated() || bits > Short.SIZE) {
      return ValueScale.IDENTITY;
    }
    float[] table = new float[1 << bits];
    for (int stored = 0; stored < table.length; stored++) {
      table[stored] = (float) calibration.getCValue(stored);
    }
    return ValueScale.table(table);
  }
}
