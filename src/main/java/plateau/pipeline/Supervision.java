package plateau.pipeline;

import plateau.grid.Grid;
import plateau.grid.Monitor;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** The threads of a command's runs, and the three ways to stop one. */
public final class Supervision {
  private Monitor monitor = Monitor.NONE;
  private int hostThreads = Runtime.getRuntime().availableProcessors();
  private volatile String cancelReason;

  public void watch(Monitor watcher, int defaultThreads) {
    this.monitor = watcher;
    this.hostThreads = Math.max(1, defaultThreads);
  }

  public void cancel(String reason) {
    cancelReason = reason == null ? "" : reason;
  }

  /** Null unless it was cancelled. */
  public String cancelReason() {
    return cancelReason;
  }

  /** The workers of a run on this thread; 0 threads are as many as the host would like. */
  public Workers start(int threads) {
    return new Workers(threads > 0 ? threads : hostThreads, new Watch());
  }

  /** The host's monitor, which also stops for SciJava's cancel and for an interrupted caller. */
  private final class Watch implements Monitor {
    private final Thread caller = Thread.currentThread();
    private double furthest;

    @Override
    public boolean isCancelled() {
      return cancelReason != null || caller.isInterrupted() || monitor.isCancelled();
    }

    /** A step that goes over the image several times starts anew each time, and a bar must not. */
    @Override
    public synchronized void progress(double fraction) {
      furthest = Math.max(furthest, fraction);
      monitor.progress(furthest);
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
