package plateau.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import plateau.grid.InputException;
import plateau.grid.Memory;

/** Standard output for results; standard error for messages and, on a terminal, a progress bar. */
final class Terminal {
  private static final int BAR_WIDTH = 30;
  private static final long REDRAW_NANOS = 200_000_000;

  final PrintWriter out;
  final PrintWriter err;

  private final boolean interactive;
  private final long start = System.nanoTime();
  private long lastDrawn = start;
  private boolean barShown;

  Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  static boolean isInteractive() {
    return Boolean.getBoolean("plateau.terminal");
  }

  synchronized void result(String text) {
    clearBar();
    out.print(text);
    out.flush();
  }

  synchronized void note(String message) {
    clearBar();
    err.println(message.replaceAll("\\p{Cntrl}", "?"));
  }

  void error(String message) {
    note("Error: " + message);
  }

  synchronized void progress(double fraction, int done, int total) {
    long now = System.nanoTime();
    if (interactive && now - lastDrawn > REDRAW_NANOS && fraction > 0) {
      StringBuilder bar = new StringBuilder();
      for (int n = 0; n < BAR_WIDTH; n++) {
        bar.append(n < fraction * BAR_WIDTH ? '#' : '-');
      }
      long left = Math.round((now - start) / 1e9 * (1 - fraction) / fraction);
      err.printf(
          Locale.ROOT,
          "\r[%s] %3.0f%%  %d/%d  %d:%02d left\033[K",
          bar,
          100 * fraction,
          done,
          total,
          left / 60,
          left % 60);
      lastDrawn = now;
      barShown = true;
    }
  }

  synchronized void clearBar() {
    if (barShown) {
      err.print("\r\033[K");
      err.flush();
      barShown = false;
    }
  }

  /** One line for the user. Java's file exceptions name the path and leave out the cause. */
  static String describe(Throwable failure) {
    Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    if (cause instanceof NoSuchFileException) {
      return cause.getMessage() + " does not exist. Check the path.";
    }
    if (cause instanceof AccessDeniedException) {
      return "No permission for " + cause.getMessage() + ". Check its owner and mode.";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return cause.getMessage() + " is in the way. Move it, or choose another output.";
    }
    if (cause instanceof CancellationException) {
      return "It was stopped.";
    }
    if (cause instanceof OutOfMemoryError) {
      return "Java ran out of memory, of which it has "
          + Memory.heap() / 1_000_000
          + " MB. Give it more with JAVA_OPTS=-Xmx...";
    }
    if (cause instanceof IOException) {
      return "Reading or writing failed ("
          + cause.getMessage()
          + "). Check the disk and its free space.";
    }
    return cause instanceof InputException
        ? cause.getMessage()
        : "Unexpected " + cause + ". Please report this.";
  }
}
