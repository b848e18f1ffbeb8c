package plateau.imagej;

import static plateau.imagej.Hands.await;
import static plateau.imagej.Hands.require;

import ij.IJ;
import ij.ImageJ;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.TextField;
import java.util.List;

/** A batch from the menu, with no image open: a job's title, and the two folders. */
public final class JobSession {
  private JobSession() {}

  public static void main(String[] arguments) {
    try {
      new ImageJ(ImageJ.STANDALONE);
      Recorder recorder = new Recorder();
      IJ.doCommand(arguments[0]);
      await("the dialog", () -> Hands.dialogs().findAny().isPresent());
      GenericDialog dialog = (GenericDialog) Hands.dialogs().findAny().orElseThrow();
      EventQueue.invokeAndWait(
          () -> {
            List<?> fields = dialog.getStringFields();
            ((TextField) fields.get(fields.size() - 2)).setText(arguments[1]);
            ((TextField) fields.get(fields.size() - 1)).setText(arguments[2]);
          });
      Hands.click(dialog, "OK");
      await("the job to end", () -> String.valueOf(IJ.getLog()).contains("image(s) are in"));
      require(recorder.getText().lines().count() == 1, "one line, not " + recorder.getText());
      System.out.println("Recorded " + recorder.getText());
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      System.out.println(IJ.getLog());
    }
    System.exit(0);
  }
}
