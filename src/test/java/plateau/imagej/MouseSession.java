package plateau.imagej;

import static plateau.imagej.Hands.await;
import static plateau.imagej.Hands.awaitIdle;
import static plateau.imagej.Hands.require;
import static plateau.imagej.Hands.status;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.Toolbar;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Window;
import java.io.File;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JFileChooser;

/**
 * A user who points and teaches with the real {@link Mouse}. It also runs on Java 8. The folder in
 * its argument has balls.tif and cells.tif, and gets what it records and makes.
 */
public final class MouseSession {
  private final File folder;
  private final Mouse mouse = new Mouse();
  private final Recorder recorder = new Recorder();

  private MouseSession(File folder) throws Exception {
    this.folder = folder;
    recorder.setLocation(0, 700);
  }

  public static void main(String[] arguments) {
    try {
      new ImageJ(ImageJ.STANDALONE).setLocation(0, 0);
      MouseSession session = new MouseSession(new File(arguments[0]));
      session.outlineAndCorrect();
      session.closeTheImage();
      session.teach();
      System.out.println(session.recorder.getText() + "SESSION COMPLETE");
      System.exit(0);
    } catch (Throwable e) {
      e.printStackTrace();
      System.out.println(IJ.getLog() + Recorder.getInstance().getText());
      System.exit(1);
    }
  }

  private ImagePlus open(String name) {
    ImagePlus image = IJ.openImage(new File(folder, name).getPath());
    image.show();
    image.getWindow().setLocation(0, 150);
    return image;
  }

  private static String awaitStatus(Dialog dialog, String start) throws InterruptedException {
    try {
      await(start, () -> status(dialog).startsWith(start));
    } catch (AssertionError e) {
      throw new AssertionError("The dialog says: " + status(dialog), e);
    }
    return status(dialog);
  }

  /** All that a dialog could leave behind. */
  private static List<Object> traces(ImagePlus image) throws Exception {
    ImageCanvas canvas = image.getCanvas();
    return Arrays.asList(
        Arrays.asList(canvas.getMouseListeners()),
        Arrays.asList(canvas.getMouseMotionListeners()),
        Arrays.asList(canvas.getKeyListeners()),
        canvas.getShowAllList(),
        Toolbar.getToolName(),
        listeners());
  }

  private static int listeners() throws Exception {
    int count = 0;
    for (Class<?> type : Arrays.asList(ImagePlus.class, Roi.class)) {
      Field field = type.getDeclaredField("listeners");
      field.setAccessible(true);
      count += ((Collection<?>) field.get(null)).size();
    }
    return count;
  }

  /** Balls of radius 14 around (40, 40), (100, 40) and (70, 100), in the tenth of 20 slices. */
  private void outlineAndCorrect() throws Exception {
    ImagePlus image = open("balls.tif");
    image.setSlice(10);
    List<Object> before = traces(image);
    Dialog dialog = mouse.open("Chan-Vese Outline", image);
    mouse.drag(image, false, 22, 22, 40, 40, 58, 58);
    String whole = awaitStatus(dialog, "Object 1: ");
    require(
        whole.contains("µm³") && image.getCanvas().getShowAllList().size() == 2,
        "a box, an outline and a volume");
    image.setSlice(12);
    mouse.drag(image, true, 47, 40);
    await(
        "a smaller volume",
        () -> status(dialog).startsWith("Object 1") && !status(dialog).equals(whole));
    mouse.press(dialog, "Undo (Z)");
    awaitStatus(dialog, whole);
    mouse.drag(image, false, 100, 40);
    awaitStatus(dialog, "in:100,40,11 lies outside the box");
    image.setSlice(10);
    mouse.press(dialog, "Next object (N)");
    mouse.drag(image, false, 100, 40);
    awaitStatus(dialog, "Object 2: ");
    mouse.press(dialog, "Next object (N)");
    IJ.setTool("oval");
    mouse.drag(image, false, 54, 84, 70, 100, 86, 116);
    awaitStatus(dialog, "Object 3: ");
    IJ.setTool("rectangle");
    mouse.confirm(dialog);
    require(before.equals(traces(image)) && image.getRoi() == null, "no trace");
    require(ResultsTable.getResultsTable().size() == 3, "three rows");
    keep("balls-labels", "outlined.tif");
    correct(image);
  }

  private void correct(ImagePlus image) throws Exception {
    // The labels are the active image now, and the dialog finds what they are of.
    Dialog dialog = mouse.open("Chan-Vese Outline", WindowManager.getImage("balls-labels"));
    awaitStatus(dialog, "3 objects.");
    mouse.press(dialog, "Cut");
    mouse.drag(image, false, 70, 78, 70, 100, 70, 122);
    awaitStatus(dialog, "4 objects.");
    mouse.press(dialog, "Delete");
    mouse.drag(image, false, 64, 100);
    awaitStatus(dialog, "3 objects.");
    mouse.press(dialog, "Merge");
    mouse.drag(image, false, 40, 40, 70, 40, 100, 40);
    awaitStatus(dialog, "2 objects.");
    mouse.confirm(dialog);
    require(ResultsTable.getResultsTable().size() == 2, "the table to follow");
    require(
        Stream.of(RoiManager.getInstance().getRoisAsArray())
            .noneMatch(roi -> roi.getName().startsWith("0002")),
        "the ROI Manager to follow");
    keep("balls-labels-1", "corrected.tif");
    IJ.run("Close All");
  }

  private void keep(String title, String name) {
    IJ.saveAsTiff(WindowManager.getImage(title).duplicate(), new File(folder, name).getPath());
    // Nothing manages the windows here, so others could lie over the image.
    for (Window window : Window.getWindows()) {
      if (window.isShowing()
          && window != IJ.getInstance()
          && window != WindowManager.getImage("balls.tif").getWindow()) {
        window.setLocation(900, 600);
      }
    }
  }

  private void closeTheImage() throws Exception {
    int before = listeners();
    for (String title : Arrays.asList("Chan-Vese Outline", "Learn Objects")) {
      ImagePlus image = open("balls.tif");
      ImageCanvas canvas = image.getCanvas();
      Dialog dialog = mouse.open(title, image);
      mouse.drag(image, false, 22, 22, 40, 40, 58, 58);
      EventQueue.invokeAndWait(image::close);
      awaitStatus(dialog, "\"balls.tif\" has been closed");
      mouse.press(dialog, "Cancel");
      awaitIdle();
      require(listeners() == before && canvas.getMouseListeners()[0] == canvas, "no listener");
    }
  }

  /**
   * Grainy discs of radius 14 around (40, 40), (100, 40) and (70, 100), as bright as the ground.
   */
  private void teach() throws Exception {
    ImagePlus image = open("cells.tif");
    List<Object> before = traces(image);
    Dialog dialog = mouse.open("Learn Objects", image);
    awaitStatus(dialog, "Draw on a few objects");
    mouse.drag(image, false, 30, 36, 50, 36, 50, 44, 30, 44);
    mouse.drag(image, true, 10, 70, 60, 58, 130, 70);
    awaitStatus(dialog, "3 objects.");
    mouse.drag(image, false, 110, 120, 130, 125);
    await("a third stroke", () -> strokes(image) == 3);
    mouse.press(dialog, "Undo (Z)");
    await("it to go", () -> strokes(image) == 2);
    awaitStatus(dialog, "3 objects.");
    Prefs.useJFileChooser = true;
    mouse.press(dialog, "OK");
    await("a file to be asked for", () -> chooser() != null);
    EventQueue.invokeAndWait(
        () -> {
          chooser().setSelectedFile(new File(folder, "cells.json"));
          chooser().approveSelection();
        });
    awaitIdle();
    require(before.equals(traces(image)), "no trace");
    WindowManager.getWindow("Log").setLocation(900, 600);
    mouse.confirm(mouse.open("Chan-Vese Segment", image));
    require(WindowManager.getImage("cells-labels").getStatistics().max == 3, "three cells");
  }

  private static long strokes(ImagePlus image) {
    Overlay overlay = image.getCanvas().getShowAllList();
    return Stream.of(overlay.toArray()).filter(roi -> roi.getFillColor() != null).count();
  }

  private static JFileChooser chooser() {
    return Stream.of(Window.getWindows())
        .flatMap(Hands::all)
        .filter(part -> part instanceof JFileChooser && part.isShowing())
        .map(JFileChooser.class::cast)
        .findAny()
        .orElse(null);
  }
}
