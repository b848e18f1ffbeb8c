package plateau.imagej.roi;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of one of our ROIs, such as 0007-z003t001 for object 7 in slice 3 of frame 1. A name
 * with two dashes would be taken by the ROI Manager for one of its own, which begin with a slice.
 */
public final class RoiName {
  private static final Pattern FORM = Pattern.compile("(\\d{4,8})-z(\\d{3,9})t(\\d{3,9})");

  final int number;
  final int slice;
  final int frame;

  /** All count from 1. */
  public RoiName(int number, int slice, int frame) {
    this.number = number;
    this.slice = slice;
    this.frame = frame;
  }

  /** Null for any other name, or none. */
  static RoiName parse(String name) {
    Matcher parts = FORM.matcher(String.valueOf(name));
    return parts.matches() && Integer.parseInt(parts.group(1)) > 0
        ? new RoiName(
            Integer.parseInt(parts.group(1)),
            Integer.parseInt(parts.group(2)),
            Integer.parseInt(parts.group(3)))
        : null;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%04d-z%03dt%03d", number, slice, frame);
  }
}
