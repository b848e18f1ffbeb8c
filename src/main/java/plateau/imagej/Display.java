package plateau.imagej;

import ij.IJ;
import java.awt.GraphicsEnvironment;

/** What kind of ImageJ this is. */
final class Display {
  private Display() {}

  /** Whether frames such as the ROI Manager can exist. */
  static boolean exists() {
    return !GraphicsEnvironment.isHeadless();
  }

  /** Whether ImageJ's own window is up, so that someone can answer a dialog. */
  static boolean hasWindows() {
    return exists() && IJ.getInstance() != null;
  }

  /** Breaks text into lines at spaces, since AWT's labels do not. */
  static String wrap(String text, int columns) {
    return text.replaceAll("(.{1," + columns + "})(?: |$)", "$1\n").trim();
  }
}
