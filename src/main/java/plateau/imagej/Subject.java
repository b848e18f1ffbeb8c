package plateau.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.Locale;
import plateau.command.SelectionUse;

/** What a dialog says of its image and of the selection in it. */
final class Subject {
  private static final int LONGEST_NAME = 50;

  private Subject() {}

  /** Such as "Image: cells.tif, 30 slices". */
  static String title(ImagePlus image) {
    return "Image: "
        + shortened(image.getTitle())
        + several(image.getNChannels(), "channels")
        + several(image.getNSlices(), "slices")
        + several(image.getNFrames(), "frames");
  }

  private static String several(int count, String things) {
    return count > 1 ? ", " + count + " " + things : "";
  }

  private static String shortened(String name) {
    return name.replaceFirst("(?s)(.{" + LONGEST_NAME + "}).+", "$1...");
  }

  /** The selection's kind, name, size and place; empty if there is none. */
  static String selection(ImagePlus image) {
    return describe(image.getRoi());
  }

  /** The same, and then what becomes of it. */
  static String selection(ImagePlus image, SelectionUse use) {
    Roi roi = image.getRoi();
    if (roi == null) {
      return "";
    }
    if (use == SelectionUse.NONE || !roi.isArea()) {
      return describe(roi) + " It is ignored, and the whole image is used.";
    }
    if (use == SelectionUse.START) {
      return describe(roi) + " It is the first contour, and the whole image is used.";
    }
    return describe(roi)
        + (use == SelectionUse.BOUNDS ? " Only the rectangle around it" : " Only what is inside")
        + (image.getStackSize() > 1 ? " is used, in every plane." : " is used.")
        + " For the whole image, choose Edit > Selection > Select None.";
  }

  private static String describe(Roi roi) {
    if (roi == null) {
      return "";
    }
    Rectangle box = roi.getBounds();
    return "Selection: "
        + roi.getTypeAsString().toLowerCase(Locale.ROOT)
        + (roi.getName() == null ? "" : " \"" + shortened(roi.getName()) + "\"")
        + (roi.isArea()
            ? ", " + box.width + " × " + box.height + " pixels at x=" + box.x + ", y=" + box.y
            : "")
        + ".";
  }
}
