package plateau.imagej.guide;

import java.awt.Panel;
import java.io.IOException;
import java.util.List;
import plateau.host.Invocation;

/**
 * The part of a dialog that takes its options from the mouse, and shows at once what they give.
 * {@link #complete} and {@link #close} are called once the dialog is gone, and all else on the
 * event thread.
 */
public interface Guide {
  /** Rows for the top of the dialog. */
  List<Panel> controls();

  /**
   * The fields, the slice or the image have changed. {@code invocation} is null if a field is
   * wrong, and {@code edition} stands for the image's content.
   */
  void update(Invocation invocation, int edition);

  /** The options of the fields, with those that were drawn. */
  Invocation complete(Invocation invocation) throws IOException;

  /** Whether {@link OpenExamples} are to teach too. */
  default boolean takesOthers() {
    return false;
  }

  /** Gives the image its own mouse back. {@code confirmed} is whether OK was pressed. */
  void close(boolean confirmed);

  /** Is told on the event thread how things stand. */
  interface Listener {
    void told(String status);

    void failed(String message);

    /** Whether there is enough to run the command. */
    void ready(boolean ready);
  }
}
