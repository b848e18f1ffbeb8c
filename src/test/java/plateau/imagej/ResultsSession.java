package plateau.imagej;

import static plateau.imagej.Hands.await;
import static plateau.imagej.Hands.awaitIdle;
import static plateau.imagej.Hands.click;
import static plateau.imagej.Hands.open;
import static plateau.imagej.Hands.require;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.List;

/** What a user has on the screen after a command, and does next. */
public final class ResultsSession {
  private static final String SEGMENT = "run('Chan-Vese Segment...', 'mu=0 result=none');";
  private static final String MEASURE =
      "makeRectangle(0, 0, 3, 2); run('Measure'); run('Select None');";
  private static final String PARTICLES =
      "setThreshold(1, 255); run('Analyze Particles...', 'display slice'); resetThreshold;";

  private final ImagePlus squares = squares("squares", 1);
  private final ResultsTable results = ResultsTable.getResultsTable();

  private ResultsSession() {}

  public static void main(String[] arguments) {
    try {
      new ImageJ(ImageJ.STANDALONE);
      ResultsSession session = new ResultsSession();
      session.imageJAppendsToOurRows();
      session.weAppendToTheUsersRows();
      session.measureFindsItsColumnsInAnyTable();
      session.outlinesStayOnTheInput();
      session.aClickedRoiIsNamed();
      System.out.println("SESSION COMPLETE");
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      System.out.println(IJ.getLog());
    }
    System.exit(0);
  }

  /** Six squares of 100 pixels. */
  private static ImagePlus squares(String title, int slices) {
    ImagePlus image = IJ.createImage(title, "8-bit black", 150, 100, slices);
    IJ.run(image, "Macro...", "code=v=200*(x%50>=20&&x%50<30&&y%50>=20&&y%50<30) stack");
    image.changes = false;
    image.show();
    return image;
  }

  private void macro(ImagePlus image, String code) {
    IJ.runMacro("selectImage(" + image.getID() + ");" + code);
  }

  /** As it stands in the window, under its heading. */
  private static String shown(String heading, int row) {
    int column = List.of(IJ.getTextPanel().getColumnHeadings().split("\t")).indexOf(heading);
    require(column >= 0, "the heading " + heading);
    return IJ.getTextPanel().getLine(row).split("\t")[column];
  }

  private void requireRows(int count) {
    require(
        results.size() == count && IJ.getTextPanel().getLineCount() == count,
        count + " rows, not " + results.size());
  }

  private void imageJAppendsToOurRows() {
    macro(squares, SEGMENT + MEASURE);
    requireRows(7);
    require(shown("Area", 5).equals("100") && shown("Area", 6).equals("6"), "one column of areas");
    require(
        shown("Object", 5).equals("6") && shown("Object", 6).equals("NaN"), "no made-up object");
    require(shown("Label", 0).equals("squares"), "the image's name");
    macro(squares, PARTICLES);
    requireRows(13);
    macro(squares, "makeLine(0, 0, 30, 40); run('Measure'); run('Select None');");
    requireRows(14);
    require(shown("Length", 13).equals("50") && shown("Pixels", 0).equals("100"), "a length");
  }

  private void weAppendToTheUsersRows() {
    macro(
        squares,
        "run('Clear Results');" + MEASURE + MEASURE + "run('Summarize');" + SEGMENT + MEASURE);
    requireRows(9);
    require(shown("Area", 1).equals("6") && shown("Area", 2).equals("100"), "no summary between");
    macro(
        squares,
        "run('Clear Results'); setResult('Label', 0, 'mine'); setResult('Note', 0, 'dim');"
            + "setResult('Mean', 0, 1 / 3); updateResults();"
            + SEGMENT
            + MEASURE);
    requireRows(8);
    require(
        shown("Label", 0).equals("mine")
            && shown("Note", 0).equals("dim")
            && shown("Area", 0).equals("NaN")
            && results.getValue("Mean", 0) == 1.0 / 3,
        "the user's own row");
  }

  /** Neither a volume's table nor that of the noise has an Area. */
  private void measureFindsItsColumnsInAnyTable() {
    ImagePlus volume = squares("volume", 3);
    macro(volume, "run('Clear Results'); run('Set Measurements...', 'area modal');" + SEGMENT);
    require(!results.columnExists("Area"), "no empty column");
    macro(volume, MEASURE);
    requireRows(7);
    require(shown("Area", 6).equals("6") && shown("Voxels", 0).equals("300"), "both in place");
    require(shown("Mode", 0).equals("NaN"), "no made-up mode");
    macro(volume, "run('Clear Results'); run('Estimate Noise...', 'mode=2d');" + MEASURE);
    requireRows(2);
    require(shown("Area", 1).equals("6") && shown("Channel", 0).equals("1"), "both in place");
    macro(volume, "run('Clear Results');" + SEGMENT + PARTICLES);
    requireRows(12);
    require(shown("Area", 6).equals("100") && shown("Voxels", 0).equals("300"), "both in place");
    volume.close();
    ResultsTable.getResultsWindow().close(false);
    IJ.runMacro("run('Clear Results'); roiManager('reset');");
    require(squares.getOverlay() == null, "macros to leave the input alone");
  }

  private ImagePlus segmentByDialog() throws Exception {
    click(open("Chan-Vese Segment", squares), "OK");
    awaitIdle();
    int[] ids = WindowManager.getIDList();
    return WindowManager.getImage(ids[ids.length - 1]);
  }

  private void outlinesStayOnTheInput() throws Exception {
    Window labels = segmentByDialog().getWindow();
    EventQueue.invokeAndWait(() -> {}); // The windows are moved there.
    Window rows = ResultsTable.getResultsWindow();
    Window input = squares.getWindow();
    await(
        "windows side by side",
        () -> areApart(labels, rows) && areApart(labels, input) && areApart(rows, input));
    require(squares.getOverlay().size() == 6 && !squares.changes, "the outlines");
    require(squares.getRoi() == null && !squares.getOverlay().isSelectable(), "no selection");

    Rectangle table = rows.getBounds();
    Roi own = new Roi(1, 2, 30, 40);
    squares.setOverlay(new Overlay(own));
    squares.getOverlay().drawNames(true);
    segmentByDialog();
    require(segmentByDialog().getOverlay().size() == 7, "each outline once on the labels");
    Overlay after = squares.getOverlay();
    require(after.size() == 7, "each outline once on the input");
    require(after.get(0) == own && after.getDrawNames() && after.isSelectable(), "the user's own");
    require(table.equals(ResultsTable.getResultsWindow().getBounds()), "the table to stay");

    Dialog dialog = open("Chan-Vese Segment", squares);
    click(dialog, "Preview");
    await("the preview alone", () -> squares.getOverlay().size() == 1);
    click(dialog, "Cancel");
    awaitIdle();
    await("the outlines again", () -> squares.getOverlay().size() == 7);
  }

  private static boolean areApart(Window one, Window other) {
    return !one.getBounds().intersects(other.getBounds());
  }

  private void aClickedRoiIsNamed() {
    RoiManager.getInstance().select(squares, 0);
    String named = "within a rectangular selection of 10 x 10 pixels at x=20, y=20 (0.666% of";
    macro(squares, "run('Chan-Vese Segment...', 'mu=0');");
    require(IJ.getLog().contains("Check the selection first: this ran " + named), "a suspect");
    require(IJ.getImage().getInfoProperty().contains(named), "the selection in the Info");
    require(squares.getOverlay().size() == 1, "no outlines of an earlier run");
    macro(squares, "run('TV Denoise...', 'strength=5');");
    require(IJ.getLog().contains("TV Denoise, squares: This ran " + named), "it in the log");
  }
}
