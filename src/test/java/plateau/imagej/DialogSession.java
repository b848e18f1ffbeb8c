package plateau.imagej;

import static plateau.imagej.Hands.all;
import static plateau.imagej.Hands.await;
import static plateau.imagej.Hands.awaitIdle;
import static plateau.imagej.Hands.click;
import static plateau.imagej.Hands.find;
import static plateau.imagej.Hands.open;
import static plateau.imagej.Hands.require;
import static plateau.imagej.Hands.status;
import static plateau.imagej.Hands.type;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.gui.ImageRoi;
import ij.gui.OvalRoi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.Choice;
import java.awt.Dialog;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.swing.JLabel;

/**
 * A user at a real ImageJ, in a process of its own that knows Plateau only as an installed plugin.
 * It exits with 1 at the first thing that is not as it should be.
 */
public final class DialogSession {
  private static final String TITLE = "a [b] \"c\" \\ d'é細]";

  private final Recorder recorder = new Recorder();
  private final ImagePlus image = IJ.createImage("noisy", "8-bit noise", 200, 200, 1);
  private final byte[] original = ((byte[]) image.getProcessor().getPixels()).clone();

  private DialogSession() {}

  public static void main(String[] arguments) {
    try {
      new ImageJ(ImageJ.STANDALONE);
      DialogSession session = new DialogSession();
      session.image.show();
      session.previewAndCancel();
      session.okAndReplay();
      session.oddTitleInScriptMode();
      session.recordedChainReplays();
      session.imageClosedUnderTheDialog();
      session.previewGrowsFromThePatch();
      session.outlinePreview();
      session.escapeAndLock();
      new OpenDialogSession().run();
      new FieldsSession().run();
      System.out.println("SESSION COMPLETE");
      System.exit(0);
    } catch (Throwable e) {
      e.printStackTrace();
      System.out.println(IJ.getLog() + Recorder.getInstance().getText());
      System.exit(1);
    }
  }

  private void previewAndCancel() throws Exception {
    Dialog dialog = open("TV Denoise", image);
    await("the automatic value", () -> status(dialog).startsWith("Automatic: strength"));
    click(dialog, "Preview");
    await("a preview", () -> image.getCanvas().getShowAllList() != null);
    click(dialog, "Preview");
    await("the preview to go", () -> image.getCanvas().getShowAllList() == null);
    type(dialog, "strength", "1,30");
    await(
        "the comma's refusal",
        () -> status(dialog).contains("dot") && !find(dialog, "OK").isEnabled());
    type(dialog, "strength", "40");
    click(dialog, "Preview");
    await("a second preview", () -> image.getCanvas().getShowAllList() != null);
    click(dialog, "Cancel");
    awaitIdle();
    require(
        image.getCanvas().getShowAllList() == null && image.getOverlay() == null && !image.changes,
        "Cancel to leave no trace");
    require(
        Arrays.equals(original, (byte[]) image.getProcessor().getPixels()),
        "the pixels to be as they were");
    require(
        WindowManager.getImageCount() == 1 && !recorder.getText().contains("TV Denoise"),
        "Cancel to make and record nothing");
  }

  private void okAndReplay() throws Exception {
    Dialog dialog = open("TV Denoise", image);
    type(dialog, "strength", "1.30");
    require(!find(dialog, "tolerance").isShowing(), "a short dialog");
    click(dialog, "More options");
    await("more options", () -> find(dialog, "tolerance").isShowing());
    type(dialog, "tolerance", "0.02");
    click(dialog, "OK");
    String line = "run(\"TV Denoise...\", \"strength=1.30 tolerance=0.02\");";
    await("the recorded line", () -> recorder.getText().contains(line));
    awaitIdle();
    require(!recorder.getText().contains("noisy-denoise"), "no line that names the result");
    byte[] clicked = takeResult();
    require(!Arrays.equals(original, clicked), "a smoother image");
    Dialog again = open("TV Denoise", image);
    require(Hands.text(again, "strength").equals("auto"), "no strength from another image");
    require(Hands.text(again, "tolerance").equals("0.02"), "the last choice");
    click(again, "Reset");
    require(Hands.text(again, "tolerance").equals("auto"), "Reset to forget it");
    click(again, "Cancel");
    awaitIdle();
    IJ.runMacro("selectImage('noisy');" + line);
    require(Arrays.equals(clicked, takeResult()), "the replay to give the same pixels");
    IJ.runMacro("selectImage('noisy'); run('TV Denoise...', 'mode=2d');");
    require(
        !WindowManager.getImage("noisy-denoise").getInfoProperty().contains("tolerance=0.02"),
        "macros not to remember");
    takeResult();
  }

  private void oddTitleInScriptMode() throws Exception {
    ImagePlus reference = IJ.createImage(TITLE, "8-bit ramp", 200, 200, 1);
    reference.show();
    Choice mode = (Choice) all(recorder).filter(Choice.class::isInstance).findFirst().orElseThrow();
    mode.select("JavaScript");
    recorder.itemStateChanged(null);
    Dialog dialog = open("Compare Images", image);
    Hands.choose(dialog, "reference", TITLE);
    click(dialog, "OK");
    await(
        "the script line", () -> recorder.getText().contains("IJ.run(imp, \"Compare Images...\""));
    awaitIdle();
    String line =
        recorder
            .getText()
            .lines()
            .filter(text -> text.contains("Compare Images"))
            .findFirst()
            .orElseThrow();
    IJ.runMacro("selectImage('noisy');" + line.replace("IJ.run(imp, ", "run("));
    double[] errors = ResultsTable.getResultsTable().getColumn("MSE");
    require(
        errors.length == 2 && errors[0] > 0 && errors[0] == errors[1],
        "the title to survive in " + line);
    reference.close();
  }

  private void recordedChainReplays() throws Exception {
    int before = recorder.getText().length();
    confirm("TV Denoise", image);
    confirm("Chan-Vese Segment", WindowManager.getImage("noisy-denoise"));
    confirm("Bias Field Correct", image);
    String script = recorder.getText().substring(before);
    Set<String> clicked = closeResults();
    bsh.Interpreter shell = new bsh.Interpreter();
    shell.set("imp", image);
    shell.eval("import ij.*;" + script);
    require(
        clicked.contains("noisy-denoise-labels") && clicked.equals(closeResults()),
        "the same results from " + script);
    require(
        script.lines().noneMatch(line -> line.startsWith("imp =")),
        "no line that Java would declare imp in");
  }

  private void confirm(String title, ImagePlus target) throws Exception {
    click(open(title, target), "OK");
    awaitIdle();
  }

  private Set<String> closeResults() {
    Set<String> titles = new HashSet<>(List.of(WindowManager.getImageTitles()));
    titles.remove(image.getTitle());
    titles.forEach(title -> WindowManager.getImage(title).close());
    return titles;
  }

  private void imageClosedUnderTheDialog() throws Exception {
    for (int slices : new int[] {1, 5}) {
      ImagePlus doomed = IJ.createImage("doomed", "8-bit noise", 300, 300, slices);
      doomed.show();
      Dialog dialog = open("TV Denoise", doomed);
      click(dialog, "Preview");
      doomed.close();
      await(
          "the message",
          () -> status(dialog).contains("has been closed") && !find(dialog, "OK").isEnabled());
      type(dialog, "strength", "7");
      click(dialog, "Cancel");
      awaitIdle();
    }
  }

  private void previewGrowsFromThePatch() throws Exception {
    ImagePlus large = IJ.createImage("large", "8-bit noise", 600, 500, 1);
    large.show();
    large.setRoi(new OvalRoi(250, 100, 340, 380));
    Dialog dialog = open("ROF Split Bregman", large);
    type(dialog, "strength", "200");
    click(dialog, "More options");
    type(dialog, "tolerance", "0");
    type(dialog, "iterations", "1500");
    click(dialog, "Preview");
    await("a patch", () -> large.getCanvas().getShowAllList() != null);
    ImageRoi patch = (ImageRoi) large.getCanvas().getShowAllList().get(0);
    require(patch.getBounds().equals(new Rectangle(340, 210, 160, 160)), "it on the selection");
    require(patch.getProcessor().getStats().stdDev < 3, "it to be smooth");
    type(dialog, "iterations", "5");
    await(
        "the whole slice", () -> large.getCanvas().getShowAllList().get(0).getFloatWidth() == 600);
    click(dialog, "Cancel");
    awaitIdle();
    large.close();
  }

  private void outlinePreview() throws Exception {
    image.getProcessor().setColor(255);
    image.getProcessor().fillRect(50, 50, 60, 60);
    Dialog dialog = open("Chan-Vese Segment", image);
    click(dialog, "Preview");
    await("an outline", () -> image.getCanvas().getShowAllList() != null);
    require(
        image.getCanvas().getShowAllList().get(0).contains(80, 80),
        "the outline to hold the square");
    click(dialog, "Cancel");
    awaitIdle();
  }

  private void escapeAndLock() throws Exception {
    // IJ.run throws this at a script whose command was stopped or refused.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, e) -> require(Macro.MACRO_CANCELED.equals(e.getMessage()), "no " + e));
    Thread macro =
        new Thread(
            () ->
                IJ.run(
                    image,
                    "Chan-Vese Segment...",
                    "method=level-set start=circle mu=50 lambda1=1e-9 lambda2=1e-9 iterations=9999999"));
    macro.start();
    await("the moving contour", () -> image.getCanvas().getShowAllList() != null);
    await(
        "the clock, though the work has hardly begun",
        () ->
            all(IJ.getInstance())
                .anyMatch(
                    c ->
                        c instanceof JLabel line
                            && line.getText()
                                .matches("Chan-Vese Segment: 0%, \\d+ s .Esc stops.")));
    IJ.redirectErrorMessages(true);
    Thread second = new Thread(() -> IJ.run(image, "TV Denoise...", "strength=3"));
    second.start();
    await(
        "the second command's refusal",
        () -> String.valueOf(IJ.getLog()).matches("(?s).*(locked|in use).*"));
    IJ.getInstance()
        .keyPressed(
            new KeyEvent(
                IJ.getInstance(),
                KeyEvent.KEY_PRESSED,
                0,
                0,
                KeyEvent.VK_ESCAPE,
                KeyEvent.CHAR_UNDEFINED));
    await("Esc to stop it", () -> !macro.isAlive());
    awaitIdle();
    require(
        WindowManager.getImageCount() == 1
            && !image.isLocked()
            && image.getCanvas().getShowAllList() == null,
        "no partial result");
  }

  private byte[] takeResult() {
    ImagePlus result = WindowManager.getImage("noisy-denoise");
    byte[] pixels = (byte[]) result.getProcessor().getPixels();
    result.close();
    return pixels;
  }
}
