package plateau.imagej;

import static plateau.imagej.Hands.all;
import static plateau.imagej.Hands.await;
import static plateau.imagej.Hands.awaitIdle;
import static plateau.imagej.Hands.choose;
import static plateau.imagej.Hands.click;
import static plateau.imagej.Hands.dialogs;
import static plateau.imagej.Hands.find;
import static plateau.imagej.Hands.open;
import static plateau.imagej.Hands.press;
import static plateau.imagej.Hands.require;
import static plateau.imagej.Hands.said;
import static plateau.imagej.Hands.status;
import static plateau.imagej.Hands.type;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.MultiLineLabel;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import java.awt.Choice;
import java.awt.Dialog;
import java.awt.Label;
import java.awt.event.KeyEvent;
import java.util.List;

/** The part of {@link DialogSession} about what a dialog shows, hides and says. */
final class FieldsSession {
  private static final String SEGMENT = "Chan-Vese Segment";

  private final ImagePlus plane = squareIn("plane", 1);
  private final ImagePlus movie = squareIn("movie", 4);

  private static ImagePlus squareIn(String title, int slices) {
    ImagePlus image = IJ.createImage(title, "8-bit black", 60, 60, slices);
    for (int z = 1; z <= slices; z++) {
      var pixels = image.getStack().getProcessor(z);
      pixels.setColor(200);
      pixels.fillRect(20, 20, 12, 12);
    }
    image.show();
    return image;
  }

  void run() throws Exception {
    helpBelongsToTheDialogAndEscapeWorksEverywhere();
    aStackIsAVolumeOrFramesAndAPlaneIsNeither();
    theFieldsFollowTheImage();
    foldingHidesNoChoice();
    errorsNameTheirFields();
    theSelectionIsNamedAsItChanges();
    plane.close();
    movie.close();
  }

  private static void cancel(Dialog dialog) throws Exception {
    click(dialog, "Cancel");
    awaitIdle();
  }

  private void helpBelongsToTheDialogAndEscapeWorksEverywhere() throws Exception {
    for (String control : List.of("Fewer options", "Reset", "slider")) {
      Dialog dialog = open(SEGMENT, plane);
      click(dialog, "More options");
      if (control.equals("Reset")) {
        click(dialog, "Help");
        click(dialog, "Help");
        List<Dialog> help = dialogs().filter(other -> other != dialog).toList();
        require(
            help.size() == 1 && help.get(0).getOwner() == dialog && !help.get(0).isModal(),
            "one help window, which stays above the dialog and leaves it free");
      }
      press(dialog, control, KeyEvent.VK_RIGHT);
      press(dialog, control, KeyEvent.VK_ESCAPE);
      awaitIdle();
    }
  }

  /** Presses OK, and returns the recorded line. */
  private static String confirm(Dialog dialog, int objects) throws Exception {
    int rows = ResultsTable.getResultsTable().size();
    int recorded = Recorder.getInstance().getText().length();
    choose(dialog, "result", "only ROIs and table");
    click(dialog, "OK");
    awaitIdle();
    require(ResultsTable.getResultsTable().size() == rows + objects, objects + " more rows");
    return Recorder.getInstance().getText().substring(recorded);
  }

  private void aStackIsAVolumeOrFramesAndAPlaneIsNeither() throws Exception {
    ResultsTable.getResultsTable().reset();
    Dialog dialog = open(SEGMENT, movie);
    click(dialog, "Reset");
    require(said(dialog, "heading").endsWith("movie, 4 slices"), "the slices to be counted");
    require(shownChoice(dialog, "mode").equals("one volume (3d)"), "a volume in the short dialog");
    choose(dialog, "mode", "separate frames (2d)");
    require(confirm(dialog, 4).contains("mode=2d"), "the frames to be recorded");
    dialog = open(SEGMENT, plane);
    click(dialog, "More options");
    require(!find(dialog, "mode").isShowing(), "no mode for a plane");
    require(!find(dialog, "channel").isShowing(), "no choice of one channel");
    require(!confirm(dialog, 1).contains("mode"), "the hidden mode not to be given");
    dialog = open(SEGMENT, movie);
    require(shownChoice(dialog, "mode").endsWith("(2d)"), "it to be kept for the next stack");
    cancel(dialog);
  }

  private static String shownChoice(Dialog dialog, String key) {
    return find(dialog, key).isShowing() ? ((Choice) find(dialog, key)).getSelectedItem() : "";
  }

  private void theFieldsFollowTheImage() throws Exception {
    Dialog denoise = open("TV Denoise", movie);
    require(!find(denoise, "frames").isShowing(), "no frames in a plain stack");
    IJ.run(movie, "Properties...", "channels=1 slices=1 frames=4");
    Hands.returnTo(denoise);
    await(
        "frames", () -> find(denoise, "frames").isShowing() && !find(denoise, "mode").isShowing());
    cancel(denoise);
    Dialog segment = open(SEGMENT, movie);
    IJ.run(movie, "Properties...", "channels=2 slices=2 frames=1");
    Hands.returnTo(segment);
    await("channels", () -> find(segment, "channel").isShowing());
    choose(segment, "channel", "2");
    cancel(segment);
  }

  private void foldingHidesNoChoice() throws Exception {
    Dialog dialog = open(SEGMENT, plane);
    click(dialog, "More options");
    require(shows(dialog, "Defects") && shows(dialog, "Objects"), "headings");
    type(dialog, "maxsize", "50");
    click(dialog, "Fewer options");
    require(find(dialog, "maxsize").isShowing() && shows(dialog, "Objects"), "the limit in sight");
    require(!find(dialog, "padding").isShowing() && !shows(dialog, "Defects"), "the rest folded");
    cancel(dialog);
  }

  private static boolean shows(Dialog dialog, String text) {
    return all(dialog)
        .anyMatch(c -> c instanceof Label label && c.isShowing() && text.equals(label.getText()));
  }

  private void errorsNameTheirFields() throws Exception {
    Dialog dialog = open(SEGMENT, plane);
    type(dialog, "minsize", "many");
    await("the label", () -> status(dialog).endsWith("See Smallest object (minsize)."));
    type(dialog, "minsize", "9");
    type(dialog, "maxsize", "5");
    await(
        "a contradiction to be refused before OK",
        () ->
            status(dialog).contains("Largest object (maxsize)") && !find(dialog, "OK").isEnabled());
    click(dialog, "Reset");
    type(dialog, "diameter", "900");
    click(dialog, "OK");
    await("an error box", () -> dialogs().anyMatch(box -> box != dialog));
    Dialog box = dialogs().findFirst().orElseThrow();
    require(
        all(box)
            .anyMatch(
                c ->
                    c instanceof MultiLineLabel text
                        && lines(text).contains("Typical width (diameter)")),
        "the label in it");
    // A modal box that is disposed of while it opens never lets its thread go.
    await(
        "it to wait",
        () -> Hands.stackOf(SEGMENT + "...").matches(".*Object.wait.*WaitDispatchSupport.*"));
    box.dispose();
    awaitIdle();
  }

  /** ImageJ has no other way to read them. */
  private static String lines(MultiLineLabel label) {
    try {
      var lines = MultiLineLabel.class.getDeclaredField("lines");
      lines.setAccessible(true);
      return String.join(" ", (String[]) lines.get(label));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private void theSelectionIsNamedAsItChanges() throws Exception {
    plane.setRoi(new Roi(5, 7, 1, 1));
    Dialog dialog = open(SEGMENT, plane);
    click(dialog, "Reset");
    awaitSelection(dialog, "rectangle, 1 × 1 pixels at x=5, y=7. Only what is inside");
    RoiManager manager = RoiManager.getRoiManager();
    manager.reset();
    Roi cell = new OvalRoi(10, 12, 30, 20);
    cell.setName("cell");
    manager.addRoi(cell);
    manager.select(plane, 0);
    awaitSelection(dialog, "oval \"cell\", 30 × 20 pixels");
    choose(dialog, "start", "selection");
    awaitSelection(dialog, "Only what is inside");
    choose(dialog, "method", "level-set");
    awaitSelection(dialog, "first contour");
    plane.setRoi(new Line(1, 1, 30, 30));
    awaitSelection(dialog, "line. It is ignored");
    plane.deleteRoi();
    await("the note to go", () -> !find(dialog, "selection").isShowing());
    cancel(dialog);
    plane.setRoi(cell);
    expectNote("Bias Field Correct", "It is ignored");
    expectNote("Estimate Noise", "Only the rectangle around it");
  }

  private void expectNote(String title, String note) throws Exception {
    Dialog dialog = open(title, plane);
    awaitSelection(dialog, note);
    cancel(dialog);
  }

  private static void awaitSelection(Dialog dialog, String words) throws Exception {
    await(
        "the note " + words,
        () -> find(dialog, "selection").isShowing() && said(dialog, "selection").contains(words));
  }
}
