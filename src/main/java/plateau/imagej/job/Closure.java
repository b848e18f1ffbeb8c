package plateau.imagej.job;

import ij.ImagePlus;
import ij.measure.Calibration;
import plateau.option.Numbers;

/** A wound's figures, from the summary of a series in which the cells were found. */
final class Closure {
  private static final int DIGITS = 7;

  private Closure() {}

  /**
   * OpenArea is all that is not covered, and Closure the share of the first frame's that is gone. A
   * lone frame has no Closure, as 0 would say that its wound has not closed.
   */
  static void addTo(Rows summary, ImagePlus image) {
    Calibration scale = image.getCalibration();
    double field = image.getWidth() * scale.pixelWidth * image.getHeight() * scale.pixelHeight;
    double first = summary.size() > 1 ? 1 - summary.number("Covered", 0) : Double.NaN;
    for (int row = 0; row < summary.size(); row++) {
      double covered = summary.number("Covered", row);
      // What was looked at may be less than the field: a selection, or all but the padding.
      double area = covered > 0 ? summary.number("TotalArea", row) / covered : field;
      summary.set("OpenArea", row, Numbers.rounded(area * (1 - covered), DIGITS));
      summary.set(
          "Closure",
          row,
          Numbers.rounded(first > 0 ? 1 - (1 - covered) / first : Double.NaN, DIGITS));
    }
  }
}
