package plateau.imagej.form;

import ij.ImagePlus;
import ij.measure.Calibration;
import plateau.option.Option;
import plateau.option.Style;

/** The unit that a number in a dialog has, for the image at hand. */
final class FieldUnits {
  private FieldUnits() {}

  /**
   * Empty for a plain number. {@code image} may be null, and {@code planes} is whether slices are
   * taken one by one.
   */
  static String of(Option option, ImagePlus image, boolean planes) {
    Calibration calibration = image == null ? new Calibration() : image.getCalibration();
    if (option.has(Style.INTENSITY)) {
      String unit =
          calibration.getValueUnit().equals(Calibration.DEFAULT_VALUE_UNIT)
              ? "grey values"
              : calibration.getValueUnit();
      return option.has(Style.INVERSE_INTENSITY) ? "1 / " + unit : unit;
    }
    if (option.has(Style.SIZE)) {
      return calibration.getUnits()
          + (planes || image == null || image.getNSlices() == 1 ? "²" : "³");
    }
    return option.has(Style.LENGTH)
        ? calibration.getUnits()
        : option.has(Style.PIXELS) ? "pixels" : "";
  }
}
