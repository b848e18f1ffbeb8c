package plateau.imagej;

import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import plateau.host.Invocation;

/** The lines for ImageJ's recorder, which itself escapes nothing in an option. */
final class Recording {
  private static final String TAKE_ACTIVE = "imp = IJ.getImage();";

  /** The ID of the result that the recorded script last put into {@code imp}. */
  private static int lastResult;

  private Recording() {}

  /** {@code image} is null for a command that takes none, and {@code result} if it makes none. */
  static synchronized void record(Invocation invocation, ImagePlus image, ImagePlus result) {
    if (Recorder.getCommand() != null) {
      Recorder.disableCommandRecording();
      Recorder.recordString(
          (Recorder.scriptMode() ? script(invocation, image, result) : call("run(", invocation))
              + "\n");
    }
  }

  /**
   * A macro follows the active image by itself, but a script has to move {@code imp}. That shares a
   * line with the call, because the recorder would declare the variable again for Java in any line
   * that begins with it.
   */
  private static String script(Invocation invocation, ImagePlus image, ImagePlus result) {
    String soFar = Recorder.getInstance() == null ? "" : Recorder.getInstance().getText();
    String lines = call(image == null ? "IJ.run(" : "IJ.run(imp, ", invocation);
    boolean holdsResult =
        soFar.contains(TAKE_ACTIVE)
            && soFar.lastIndexOf("imp = ") == soFar.lastIndexOf(TAKE_ACTIVE);
    if (image != null && holdsResult && image.getID() != lastResult) {
      lines =
          "IJ.selectWindow(\""
              + Recorder.fixString(image.getTitle())
              + "\"); "
              + TAKE_ACTIVE
              + "\n"
              + lines;
      lastResult = image.getID();
    }
    if (result == null) {
      return lines;
    }
    lastResult = result.getID();
    // Unless a script names IJ.openImage, the recorder begins it by asking for an open image.
    boolean first = image == null && !soFar.matches("(?s).*\\bimp\\b.*");
    return lines
        + (first ? "\n// The sample takes the place of IJ.openImage.\n" : " ")
        + TAKE_ACTIVE;
  }

  static String call(String opening, Invocation invocation) {
    return opening
        + "\""
        + invocation.entry().label()
        + "\", \""
        + Recorder.fixString(invocation.toMacro())
        + "\");";
  }
}
