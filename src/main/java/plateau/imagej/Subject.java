package plateau.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import plateau.command.SelectionUse;
import plateau.imagej.roi.RoiSets;

/** What a dialog says of its image and of the selection in it. */
public final class Subject {
  /** Follows an image's {@link #stem} in the title of its labels. */
  static final String LABELS = "-labels";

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

  /** Its title without an extension, which its results' titles begin with. */
  public static String stem(ImagePlus image) {
    return image.getTitle().replaceFirst("\\.[A-Za-z]\\w{1,3}(\\.gz)?$", "");
  }

  /**
   * Where its objects are likely to be: the first open labels that are named after it, or else the
   * ROI Manager or its overlay. Null if there are none.
   */
  static String objects(ImagePlus image) {
    return Arrays.stream(WindowManager.getImageTitles())
        .filter(title -> title.startsWith(stem(image) + LABELS))
        .findFirst()
        .orElseGet(
            () ->
                !RoiSets.inManager().isEmpty()
                    ? RoiSets.MANAGER
                    : RoiSets.inOverlay(image).isEmpty() ? null : RoiSets.OVERLAY);
  }

  /** The title of the last open labels that are named after it; null if there are none. */
  public static String latestLabels(ImagePlus image) {
    String pattern =
        Pattern.quote(stem(image)) + "(-labels|_labels|_cp_masks|_masks?)(-\\d+)*(\\.\\w+)*";
    return Arrays.stream(WindowManager.getImageTitles())
        .filter(title -> title.matches(pattern))
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  /** The open image that it is the labels of, by its title; else itself. */
  static ImagePlus behind(ImagePlus labels) {
    return Arrays.stream(WindowManager.getImageTitles())
        .map(WindowManager::getImage)
        .filter(image -> image != null && labels.getTitle().startsWith(stem(image) + LABELS))
        .findFirst()
        .orElse(labels);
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
