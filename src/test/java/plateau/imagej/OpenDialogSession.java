package plateau.imagej;

import static plateau.imagej.Hands.await;
import static plateau.imagej.Hands.awaitIdle;
import static plateau.imagej.Hands.choose;
import static plateau.imagej.Hands.click;
import static plateau.imagej.Hands.find;
import static plateau.imagej.Hands.open;
import static plateau.imagej.Hands.require;
import static plateau.imagej.Hands.slide;
import static plateau.imagej.Hands.status;
import static plateau.imagej.Hands.text;
import static plateau.imagej.Hands.type;

import ij.IJ;
import ij.ImagePlus;
import ij.Undo;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.process.ImageProcessor;
import java.awt.Dialog;
import java.awt.Rectangle;
import java.awt.Scrollbar;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The part of {@link DialogSession} in which the user works on while a dialog is open, and looks at
 * the results.
 */
final class OpenDialogSession {
  void run() throws Exception {
    thePreviewFollowsTheSliceAndCountsWholeObjects();
    theSliderKeepsTheAutomaticModel();
    theSliderSearchesAgainAndTheFiltersDoNot();
    replacingCanBeUndone();
    aResultKeepsTheViewAndShowsEveryLabel();
  }

  /** A pillar through all 20 slices, and a smaller one through the first 3. */
  private void thePreviewFollowsTheSliceAndCountsWholeObjects() throws Exception {
    ImagePlus stack = IJ.createImage("stack", "8-bit black", 80, 60, 20);
    for (int z = 1; z <= 20; z++) {
      ImageProcessor plane = stack.getStack().getProcessor(z);
      plane.setColor(200);
      plane.fillRect(10, 10, 10, 10);
      plane.fillRect(40, 20, z <= 3 ? 10 : 0, 10);
    }
    stack.getCalibration().setUnit("um");
    stack.show();
    Dialog dialog = open("Chan-Vese Segment", stack);
    require(
        !dialog.isModal() && text(dialog, "minsize unit").equals("µm³"),
        "a free dialog with units");
    click(dialog, "Reset");
    click(dialog, "Preview");
    await("both objects", () -> status(dialog).startsWith("2 objects, 2 of them"));
    stack.setSlice(12);
    await("the slice", () -> status(dialog).startsWith("2 objects, 1 of them"));
    type(dialog, "minsize", "1500");
    await("the whole pillar to count", () -> status(dialog).startsWith("1 object, 1 of them"));
    require(stack.getCanvas().getShowAllList().get(0).contains(15, 15), "its outline");
    ImagePlus other = IJ.createImage("other", "8-bit ramp", 30, 30, 1);
    other.show();
    IJ.selectWindow(other.getID());
    IJ.run("Invert");
    choose(dialog, "result", "only ROIs and table");
    int images = WindowManager.getImageCount();
    click(dialog, "OK");
    awaitIdle();
    require(WindowManager.getImageCount() == images, "no labels");
    await("the line", () -> Recorder.getInstance().getText().contains("minsize=1500 result=none"));
    stack.close();
    other.changes = false;
    other.close();
  }

  private void theSliderKeepsTheAutomaticModel() throws Exception {
    ImagePlus image = IJ.createImage("two", "8-bit noise composite", 64, 64, 2, 1, 1);
    image.show();
    Dialog dialog = open("TV Denoise", image);
    type(dialog, "strength", "9");
    slide(dialog, 75);
    require(
        text(dialog, "factor").equals("2") && text(dialog, "strength").equals("auto"),
        "twice the automatic strength");
    click(dialog, "Cancel");
    awaitIdle();
    dialog = open("Chan-Vese Segment", image);
    require(find(dialog, "channel").isShowing(), "the channel in sight");
    require(text(dialog, "minsize").equals("0"), "no size in another unit");
    choose(dialog, "channel", "2");
    click(dialog, "Cancel");
    awaitIdle();
    image.close();
  }

  /** Squares of 100, 144 and 196 pixels. */
  private void theSliderSearchesAgainAndTheFiltersDoNot() throws Exception {
    ImagePlus image = IJ.createImage("squares", "8-bit black", 120, 60, 1);
    image.getProcessor().setColor(200);
    for (int n = 0; n < 3; n++) {
      image.getProcessor().fillRect(15 + 35 * n, 20, 10 + 2 * n, 10 + 2 * n);
    }
    image.show();
    Dialog dialog = open("Chan-Vese Segment", image);
    AtomicInteger searches = new AtomicInteger();
    find(dialog, "status")
        .getAccessibleContext()
        .addPropertyChangeListener(
            event ->
                searches.addAndGet("Looking for objects...".equals(event.getNewValue()) ? 1 : 0));
    click(dialog, "Reset");
    Scrollbar slider = (Scrollbar) find(dialog, "slider");
    require(slider.isShowing() && slider.getValue() == 50, "the slider in sight, in the middle");
    type(dialog, "sensitivity", "9");
    await("the slider at its end", () -> slider.getValue() == 100);
    require(text(dialog, "sensitivity").equals("9"), "a value beyond it to stay");
    click(dialog, "Preview");
    await("the squares", () -> status(dialog).startsWith("3 objects."));
    int before = searches.get();
    slide(dialog, 75);
    await("a new search", () -> searches.get() > before && status(dialog).startsWith("3 objects."));
    int afterSliding = searches.get();
    type(dialog, "minsize", "120");
    await("the small one", () -> status(dialog).startsWith("2 objects. Dropped: 1 too small."));
    type(dialog, "maxsize", "170");
    String dropped = "Dropped: 1 too small, 1 too large.";
    await("the large one", () -> status(dialog).startsWith("1 object. " + dropped));
    require(searches.get() == afterSliding, "no search for a filter");
    choose(dialog, "result", "in a new window");
    click(dialog, "OK");
    awaitIdle();
    String line = "sensitivity=2 minsize=120 maxsize=170";
    await("the line", () -> Recorder.getInstance().getText().contains(line));
    ImagePlus labels = WindowManager.getImage("squares-labels");
    require(
        IJ.getLog().contains("squares: " + dropped) && labels.getInfoProperty().contains(dropped),
        "the counts in the Log and the Info");
    labels.close();
    image.close();
  }

  private void replacingCanBeUndone() throws Exception {
    ImagePlus image = IJ.createImage("one", "16-bit noise", 64, 64, 1);
    image.show();
    double before = image.getStatistics().stdDev;
    for (String type : List.of("same", "float")) {
      int images = WindowManager.getImageCount();
      IJ.runMacro(
          "selectImage('one'); run('TV Denoise...', 'strength=9999 result=replace type="
              + type
              + "');");
      require(
          WindowManager.getImageCount() == images && image.getStatistics().stdDev < before / 2,
          "the image to be replaced");
      Undo.undo();
      require(
          image.getStatistics().stdDev == before && image.getBitDepth() == 16, "it to come back");
    }
    image.changes = false;
    image.close();
  }

  private void aResultKeepsTheViewAndShowsEveryLabel() throws Exception {
    ImagePlus dots = IJ.createImage("dots", "8-bit black", 360, 360, 1);
    dots.getProcessor().setColor(200);
    for (int n = 0; n < 3600; n++) {
      dots.getProcessor().fillRect(6 * (n % 60) + 1, 6 * (n / 60) + 1, 3, 3);
    }
    dots.setOverlay(new Overlay(new Roi(1, 2, 30, 40)));
    dots.show();
    dots.getCanvas().setSourceRect(new Rectangle(100, 50, 90, 90));
    ResultsTable earlier = new ResultsTable();
    earlier.setValue("Count", 0, 7);
    earlier.show("Plateau Summary");
    IJ.runMacro("selectImage('dots'); run('Chan-Vese Segment...', 'mu=0 bias=none summary');");
    ImagePlus labels = WindowManager.getImage("dots-labels");
    require(
        labels.getCanvas().getSrcRect().equals(new Rectangle(100, 50, 90, 90))
            && labels.getCanvas().getMagnification() == 4,
        "the view");
    require(
        labels.getOverlay().size() == 3601 && dots.getOverlay().size() == 1,
        "the overlay and the outlines");
    ResultsTable summary = ResultsTable.getResultsTable("Plateau Summary");
    require(summary.getValue("Count", 1) == 3600, "a summary");
    require(
        summary.getValue("Count", 0) == 7 && Double.isNaN(summary.getValue("Doubt", 0)),
        "an earlier row to stay, with no doubt made up for it");
    BufferedImage shown = (BufferedImage) labels.getProcessor().createImage();
    int last = 0;
    for (int n = 0; n < 3600; n++) {
      int colour = shown.getRGB(6 * (n % 60) + 2, 6 * (n / 60) + 2);
      require(colour != shown.getRGB(0, 0) && colour != last, "label " + (n + 1) + " to stand out");
      last = colour;
    }
  }
}
