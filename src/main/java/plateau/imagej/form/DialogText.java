package plateau.imagej.form;

import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import java.awt.Color;
import java.awt.Dimension;
import java.util.function.IntSupplier;

/** A dialog's heading, note on the selection and status, wrapped to its width. */
public final class DialogText {
  /** Chosen: the letters of a line of text, and those that each further column of fields adds. */
  private static final int LINE = 58;

  private static final int LINE_PER_COLUMN = 40;

  /** Chosen: room for what a guide says, so that the buttons do not move under the mouse. */
  private static final int GUIDE_LINES = 4;

  private static final String GUIDE_WIDTH = String.format("%100s", "");

  private static final Color FAILURE = new Color(0xb00020);
  private static final Color NOTICE = new Color(0x0040a0);

  private final GenericDialog dialog;
  private final boolean guided;
  private final IntSupplier columns;
  private final MultiLineLabel heading;
  private final MultiLineLabel selection;
  private MultiLineLabel status;
  private String said;

  /** Adds the heading and the note. A {@code guided} dialog never shrinks to fit its text. */
  public DialogText(GenericDialog dialog, boolean guided, IntSupplier columns) {
    this.dialog = dialog;
    this.guided = guided;
    this.columns = columns;
    this.heading = add("heading");
    this.selection = add("selection");
  }

  /** Below what the dialog has so far. */
  public void addStatus() {
    status = add("status");
  }

  private MultiLineLabel add(String name) {
    dialog.setInsets(0, 5, 0);
    dialog.addMessage(" \n "); // ImageJ makes a plain label of a single line.
    dialog.getMessage().setName(name);
    return (MultiLineLabel) dialog.getMessage();
  }

  /** {@code title} follows as it is. */
  public void heading(String description, String title) {
    write(heading, wrap(description) + title, Color.BLACK);
  }

  public void selection(String note) {
    selection.setVisible(!note.isEmpty());
    write(selection, wrap(note), NOTICE);
  }

  public void tell(String message) {
    say(message, Color.DARK_GRAY);
  }

  public void fail(String message) {
    say(message, FAILURE);
  }

  public void clearStatus() {
    say("", Color.BLACK);
  }

  public void rewrapStatus() {
    say(said, status.getForeground());
  }

  private void say(String message, Color colour) {
    said = message;
    StringBuilder text = new StringBuilder(wrap(message));
    while (text.chars().filter(sign -> sign == '\n').count() + 1 < (guided ? GUIDE_LINES : 2)) {
      text.append(" \n ");
    }
    write(status, guided ? text + "\n" + GUIDE_WIDTH : text.toString(), colour);
  }

  private String wrap(String text) {
    return wrap(text, LINE + LINE_PER_COLUMN * (columns.getAsInt() - 1));
  }

  /** Breaks text into lines at spaces, since AWT's labels do not. */
  public static String wrap(String text, int letters) {
    return text.replaceAll("(.{1," + letters + "})(?: |\n|$)", "$1\n").trim();
  }

  private void write(MultiLineLabel label, String text, Color colour) {
    label.setForeground(colour);
    label.setText(text.isEmpty() ? " " : text);
    label.getAccessibleContext().setAccessibleName(text.replace('\n', ' ').trim());
    label.invalidate();
    Dimension wanted = dialog.getPreferredSize();
    boolean fits = wanted.width <= dialog.getWidth() && wanted.height <= dialog.getHeight();
    if (dialog.isShowing() && !(guided ? fits : wanted.equals(dialog.getSize()))) {
      dialog.pack();
    }
    dialog.validate();
  }
}
