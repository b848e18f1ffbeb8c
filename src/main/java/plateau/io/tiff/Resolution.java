package plateau.io.tiff;

import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.io.Picture;
import plateau.option.Numbers;

/**
 * TIFF's resolution tags, which say how large to show or print an image. Some programs put the size
 * of a pixel in the specimen there instead, and this class tells the two apart.
 */
final class Resolution {
  private static final String INCH = "inch";
  private static final String CENTIMETRE = "cm";

  /** Chosen: the finest that images are prepared for print at, in dots per inch. */
  private static final double FINEST_PRINT = 2400;

  /** Chosen: only a usual one is converted to centimetres; 42 µm and less are believed there. */
  private static final double FINEST_METRIC_PRINT = 600;

  /** Of a pixel, in {@link #unit}; 1 if the tags are absent. */
  final double width;

  final double height;

  /** Null if there is none. */
  final String unit;

  Resolution(TiffDirectory tags) {
    double x = tags.fraction(TiffDirectory.X_RESOLUTION);
    double y = tags.fraction(TiffDirectory.Y_RESOLUTION);
    boolean given = Spacing.isUsable(x);
    int code = given ? tags.number(TiffDirectory.RESOLUTION_UNIT, 2) : 1;
    this.width = given ? 1 / x : 1;
    this.height = given && Spacing.isUsable(y) ? 1 / y : width;
    this.unit = code == 2 ? INCH : code == 3 ? CENTIMETRE : null;
  }

  /** Whether it is one that programs offer for a screen or for print. */
  boolean isUsual() {
    return Lengths.isOfScreenOrPrinter(width, unit);
  }

  boolean isIn(String other) {
    return unit != null && Lengths.metres(unit) == Lengths.metres(other);
  }

  /** Gives the size if it is too fine for print. Otherwise it gives only a pixel's shape. */
  void calibrate(Picture picture) {
    double finest = isIn(CENTIMETRE) ? FINEST_METRIC_PRINT : FINEST_PRINT;
    if (Lengths.dotsPerInch(width, unit) > finest * (1 + Lengths.DPI_ROUNDING)) {
      picture.spacing = new double[] {width, height, Double.NaN};
      picture.unit = unit;
    } else {
      picture.spacing = new double[] {1, height / width, 1};
    }
  }

  /**
   * For when the dialect has had its say. ImageJ and Bio-Formats take any resolution for a
   * calibration and save it as one, so that is undone. A size that was passed over gets a warning,
   * unless it is a mere default.
   */
  void review(Picture picture) {
    double depth = picture.spacing[2];
    // Paper has no depth, so whoever gave one has measured.
    boolean deep = Spacing.isUsable(depth) && depth != 1 && depth != picture.spacing[0];
    if (!deep && isFormerResolution(picture.spacing[0], picture.unit)) {
      warn(picture, picture.spacing[0], picture.unit);
      double shape = picture.spacing[1] / picture.spacing[0];
      picture.spacing = new double[] {1, Spacing.isUsable(shape) ? shape : 1, 1};
      picture.unit = null;
    } else if (picture.unit == null && picture.spacing[0] == 1 && !isDefault()) {
      warn(picture, width, unit);
    }
  }

  /** A scale that was measured in inches does not come out at a whole number of dots. */
  private static boolean isFormerResolution(double size, String unit) {
    double dpi = Lengths.dotsPerInch(size, unit);
    boolean whole = Math.abs(dpi - Math.rint(dpi)) < Lengths.DPI_ROUNDING && dpi > 0.5;
    return Lengths.isOfScreen(size, unit)
        || (whole
            && Math.rint(dpi) <= FINEST_PRINT
            && Lengths.metres(unit) == Lengths.metres(INCH));
  }

  private boolean isDefault() {
    return width == 1 || Lengths.isOfScreen(width, unit == null ? INCH : unit);
  }

  private static void warn(Picture picture, double size, String unit) {
    picture.warnings.add(
        "The file's resolution, of "
            + Numbers.rounded(size * Lengths.factor(unit, "µm"), 3)
            + (unit == null ? " unnamed units" : " µm")
            + " a pixel, may be a screen's, a printer's or a default, so sizes are in pixels."
            + " If it is true, set it in Fiji (Image > Properties) and save a TIFF.");
  }
}
