package plateau.imagej;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import plateau.imagej.form.DialogText;

/** What kind of ImageJ this is, and how it can tell its user of a failure. */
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

  /** Tells the user, and stops a macro. */
  static void fail(String title, String message) {
    Recorder.disableCommandRecording();
    if (hasWindows() || Interpreter.getInstance() == null) {
      IJ.error(title, hasWindows() ? DialogText.wrap(message, 80) : message);
    } else {
      // ImageJ would open an error box that nobody is there to close.
      IJ.log(title + ": " + message);
      stopMacro();
    }
  }

  static void stopMacro() {
    if (Thread.currentThread().getName().startsWith("Run$_")) {
      Interpreter.abort();
    }
    Macro.abort();
  }
}
