package plateau.imagej.guide;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import java.util.LinkedHashMap;
import java.util.Map;
import plateau.grid.InputException;
import plateau.grid.Monitor;
import plateau.imagej.ImagePlusRun;
import plateau.imagej.Subject;

/** The other open images whose labels are open too, as further examples for Learn Objects. */
public final class OpenExamples {
  /** The key that asks for them in a macro. The command line takes several inputs instead. */
  public static final String KEY = "others";

  private OpenExamples() {}

  /** Each with the title of its latest labels. */
  static Map<ImagePlus, String> besides(ImagePlus image) {
    Map<ImagePlus, String> examples = new LinkedHashMap<>();
    for (int id : WindowManager.getIDList() == null ? new int[0] : WindowManager.getIDList()) {
      ImagePlus other = WindowManager.getImage(id);
      String labels = other == null || other == image ? null : Subject.latestLabels(other);
      if (labels != null) {
        examples.put(other, labels);
      }
    }
    return examples;
  }

  /** Adds them to a run that has not begun, and returns their titles. */
  public static String addTo(ImagePlusRun run, Monitor monitor) {
    Map<ImagePlus, String> examples = besides(run.image);
    if (examples.isEmpty() || run.invocation.text("labels") == null) {
      throw new InputException(
          KEY
              + " needs labels, and another open image with its own, titled as cells-labels is for cells.tif. Open those, or leave it out.");
    }
    StringBuilder titles = new StringBuilder();
    examples.forEach(
        (image, labels) -> {
          ImagePlusRun example = new ImagePlusRun(run.invocation.with("labels", labels), image);
          run.execution.addExample(example.execution, monitor, Prefs.getThreads());
          titles
              .append(titles.length() == 0 ? "" : ", ")
              .append(image.getTitle())
              .append(" with ")
              .append(labels);
        });
    return titles.toString();
  }
}
