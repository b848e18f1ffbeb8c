package plateau.command;

import org.scijava.Cancelable;
import org.scijava.command.Command;
import plateau.grid.Internal;
import plateau.grid.Monitor;
import plateau.pipeline.Supervision;

/**
 * What a host needs of any command. Its {@link #run} throws an {@link IllegalArgumentException}
 * with a message for the user if the input is bad, and a {@link
 * java.util.concurrent.CancellationException} if it is cancelled.
 */
public interface PlateauCommand extends Command, Cancelable {
  /** What the last run chose, measured and has to warn of. */
  Report report();

  /** The one place where the command keeps its monitor and its cancellation. */
  @Internal
  Supervision supervision();

  /** Refuses options that contradict each other. Hosts call it before they open any file. */
  default void validate() {}

  /** Lets a host follow and stop the run, and say how many threads it would like. */
  default void watch(Monitor watcher, int defaultThreads) {
    supervision().watch(watcher, defaultThreads);
  }

  @Override
  default boolean isCanceled() {
    return getCancelReason() != null;
  }

  @Override
  default void cancel(String reason) {
    supervision().cancel(reason);
  }

  @Override
  default String getCancelReason() {
    return supervision().cancelReason();
  }
}
