package plateau.imagej;

import ij.measure.Calibration;
import java.util.Locale;
import plateau.grid.ValueScale;

/** Reads ImageJ's calibration. */
public final class Calibrations {
  private Calibrations() {}

  /** The voxel's size in the unit of X. Y and Z may have units of their own. */
  public static double[] spacing(Calibration calibration) {
    double unit = metres(calibration.getXUnit());
    double y = metres(calibration.getYUnit()) / unit;
    double z = metres(calibration.getZUnit()) / unit;
    return new double[] {
      calibration.pixelWidth,
      calibration.pixelHeight * (Double.isNaN(y) ? 1 : y),
      calibration.pixelDepth * (Double.isNaN(z) ? 1 : z)
    };
  }

  /** The length of a unit; NaN if it is not known. */
  public static double metres(String unit) {
    switch (unit.toLowerCase(Locale.ROOT).replaceFirst("(?<=..)s$", "").replace("metre", "meter")) {
      case "nm":
      case "nanometer":
        return 1e-9;
      case "um":
      case "µm":
      case "μm":
      case "micron":
      case "micrometer":
        return 1e-6;
      case "mm":
      case "millimeter":
        return 1e-3;
      case "cm":
      case "centimeter":
        return 1e-2;
      case "m":
      case "meter":
        return 1;
      case "inch":
        return 0.0254;
      default:
        return Double.NaN;
    }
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
