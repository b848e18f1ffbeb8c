package plateau.command;

import java.util.Arrays;
import java.util.Locale;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import plateau.grid.Grid;
import plateau.grid.Monitor;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** What all commands share: checked options, threads, cancellation and a report. */
public abstract class PlateauCommand implements Command, Cancelable {
  @Parameter(
      label = "Threads",
      description = "0 takes ImageJ's setting, or all cores. Results do not depend on it.",
      min = "0",
      max = "4096",
      style = Style.MORE,
      required = false,
      persist = false)
  int threads;

  /** The names of optional outputs to make, separated by spaces. */
  @Parameter(style = Style.HOST, required = false, persist = false)
  String extras = "";

  @Parameter(type = ItemIO.OUTPUT, style = Style.HOST)
  Report report;

  private Monitor monitor = Monitor.NONE;
  private int hostThreads = Runtime.getRuntime().availableProcessors();
  private volatile String cancelReason;

  PlateauCommand() {}

  abstract void compute(Workers workers);

  /** Refuses options that contradict each other. Hosts call it before they open any file. */
  public void validate() {}

  /**
   * Runs the command. It throws an {@link IllegalArgumentException} with a message for the user if
   * the input is bad, and a {@link java.util.concurrent.CancellationException} if it is cancelled.
   */
  @Override
  public final void run() {
    for (Option option : Option.of(getClass())) {
      if (option.isPlain()) {
        option.parse(this, option.text(this));
      }
    }
    validate();
    report = new Report();
    try (Workers workers = new Workers(threads > 0 ? threads : hostThreads, new Watch())) {
      compute(workers);
    }
  }

  /** Lets a host follow and stop the run, and say how many threads it would like. */
  public final void watch(Monitor watcher, int defaultThreads) {
    this.monitor = watcher;
    this.hostThreads = Math.max(1, defaultThreads);
  }

  public final Report report() {
    return report;
  }

  final boolean wants(String output) {
    return extras != null && Arrays.asList(extras.split(" ")).contains(output);
  }

  /** The constant that a choice names; null for "auto". */
  static <E extends Enum<E>> E choice(Class<E> type, String text) {
    return text.equals(Option.AUTO)
        ? null
        : Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The number in an option, or a fallback for "auto". */
  static double number(String text, double fallback) {
    return text.equals(Option.AUTO) ? fallback : Numbers.parse(text);
  }

  @Override
  public final boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public final void cancel(String reason) {
    cancelReason = reason == null ? "" : reason;
  }

  @Override
  public final String getCancelReason() {
    return cancelReason;
  }

  /** The host's monitor, which also stops for SciJava's cancel and for an interrupted caller. */
  private final class Watch implements Monitor {
    private final Thread caller = Thread.currentThread();

    @Override
    public boolean isCancelled() {
      return isCanceled() || caller.isInterrupted() || monitor.isCancelled();
    }

    @Override
    public void progress(double fraction) {
      monitor.progress(fraction);
    }

    @Override
    public boolean wantsContour() {
      return monitor.wantsContour();
    }

    @Override
    public void contour(Grid levelSet, Piece piece) {
      monitor.contour(levelSet, piece);
    }
  }
}
