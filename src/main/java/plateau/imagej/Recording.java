package plateau.imagej;

import ij.ImagePlus;
import ij.plugin.frame.Recorder;

/** The lines for ImageJ's recorder, which itself escapes nothing in an option. */
final class Recording {
  private static final String TAKE_ACTIVE = "imp = IJ.getImage();";

  /** The ID of the result that the recorded script last put into {@code imp}. */
  private static int lastResult;

  private final boolean interactive;
  private final boolean announced = Recorder.getCommand() != null;

  /** Begins before the dialog, since whatever the user does beside that takes the recorder over. */
  Recording(boolean interactive) {
    this.interactive = interactive && !Thread.currentThread().getName().startsWith("Run$_");
    if (announced) {
      Recorder.disableCommandRecording();
    }
  }

  /** While a command is under way, the recorder leaves out the windows that come to the front. */
  void resume(Order order) {
    if (isWanted()) {
      Recorder.setCommand(order.invocation.entry().label());
    }
  }

  private static String soFar() {
    return Recorder.getInstance() == null ? "" : Recorder.getInstance().getText();
  }

  private boolean isWanted() {
    return announced || (interactive && Recorder.record);
  }

  /**
   * {@code image} is null for a command that takes none, and {@code result} if it makes none.
   * {@code active} is whether the image was still the active one when the work began.
   */
  void record(Order order, ImagePlus image, boolean active, ImagePlus result) {
    if (isWanted()) {
      Recorder.disableCommandRecording();
      String select =
          active ? "" : "selectImage(\"" + Recorder.fixString(image.getTitle()) + "\");\n";
      // ImageJ records it too if it hears that the window came to the front.
      String macro = (soFar().endsWith(select) ? "" : select) + call("run(", order);
      Recorder.recordString((Recorder.scriptMode() ? script(order, image, result) : macro) + "\n");
    }
  }

  /**
   * A macro follows the active image by itself, but a script has to move {@code imp}. That shares a
   * line with the call, because the recorder would declare the variable again for Java in any line
   * that begins with it.
   */
  private static synchronized String script(Order order, ImagePlus image, ImagePlus result) {
    String soFar = soFar();
    String lines = call(image == null ? "IJ.run(" : "IJ.run(imp, ", order);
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

  static String call(String opening, Order order) {
    return opening
        + "\""
        + order.invocation.entry().label()
        + "\", \""
        + Recorder.fixString(order.toMacro())
        + "\");";
  }
}
