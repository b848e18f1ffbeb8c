package plateau.grid;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * The threads of one computation, with its progress and cancellation.
 *
 * <p>Loops may be nested, since the calling thread works too and never waits for a task that has
 * not started. They throw {@link CancellationException} once the monitor asks to stop.
 */
public final class Workers implements AutoCloseable {
  /** Runs everything on the calling thread, unwatched. */
  public static final Workers SERIAL = new Workers(1, Monitor.NONE);

  /** Enough rows to pay for handing out a task, few enough to notice a cancellation soon. */
  private static final int ROWS_PER_TASK = 32;

  private final int threads;
  private final ExecutorService pool;
  private final Monitor monitor;
  private final double progressStart;
  private final double progressSpan;

  public Workers(int threads, Monitor monitor) {
    this(threads, threads > 1 ? newPool(threads - 1) : null, monitor, 0, 1);
  }

  private Workers(int threads, ExecutorService pool, Monitor monitor, double start, double span) {
    this.threads = threads;
    this.pool = pool;
    this.monitor = monitor;
    this.progressStart = start;
    this.progressSpan = span;
  }

  private static ExecutorService newPool(int size) {
    return Executors.newFixedThreadPool(
        size,
        task -> {
          Thread thread = new Thread(task, "Plateau worker");
          thread.setDaemon(true);
          return thread;
        });
  }

  public int threads() {
    return threads;
  }

  public Monitor monitor() {
    return monitor;
  }

  /** The same threads, for a step that covers the fractions [from, to] of this work's progress. */
  public Workers part(double from, double to) {
    return new Workers(
        threads, pool, monitor, progressStart + from * progressSpan, (to - from) * progressSpan);
  }

  /** The same threads, for one of several equal steps. */
  @Internal
  public Workers share(int index, int count) {
    return part((double) index / count, (index + 1.0) / count);
  }

  /** The calling thread alone, still cancellable, for small tasks that run side by side. */
  public Workers alone() {
    return new Workers(1, null, monitor, progressStart, 0);
  }

  public void progress(double fraction) {
    if (progressSpan > 0) {
      monitor.progress(progressStart + progressSpan * Math.min(1, Math.max(0, fraction)));
    }
  }

  public void checkCancelled() {
    if (monitor.isCancelled()) {
      throw new CancellationException("Cancelled");
    }
  }

  /** Runs tasks 0 to count − 1 in any order, and returns when none is running. */
  public void forEach(int count, IntConsumer task) {
    Loop loop = new Loop(count, task);
    for (int helper = 1; helper < Math.min(threads, count); helper++) {
      pool.execute(loop);
    }
    loop.run();
    loop.finish();
  }

  /** As {@link #forEach}, for many short tasks such as the rows of a grid. */
  public void forEachRow(int count, IntConsumer task) {
    forEachRange(
        count,
        (from, to) -> {
          for (int r = from; r < to; r++) {
            task.accept(r);
          }
        });
  }

  /** Covers [0, count) with ranges, for tasks that need scratch space. */
  public void forEachRange(int count, RangeTask task) {
    forEach(
        (count + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        n -> task.run(n * ROWS_PER_TASK, Math.min(count, (n + 1) * ROWS_PER_TASK)));
  }

  /** Adds the terms in index order, so that the sum does not depend on the number of threads. */
  public double sum(int count, IntToDoubleFunction term) {
    double[] terms = new double[count];
    forEachRow(count, r -> terms[r] = term.applyAsDouble(r));
    double sum = 0;
    for (double value : terms) {
      sum += value;
    }
    return sum;
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }

  /** Work on the indices [from, to). */
  public interface RangeTask {
    void run(int from, int to);
  }

  private final class Loop implements Runnable {
    private final int count;

    /** Null once it is over: a loop that no helper had time for is still in the pool's queue. */
    private volatile IntConsumer task;

    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Loop(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
      this.unfinished = new CountDownLatch(count);
    }

    @Override
    public void run() {
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            checkCancelled();
            task.accept(i);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          unfinished.countDown();
        }
      }
    }

    void finish() {
      boolean interrupted = false;
      // Tasks that have started still write, so even an interrupted caller waits for them.
      while (unfinished.getCount() > 0) {
        try {
          unfinished.await();
        } catch (InterruptedException e) {
          interrupted = true;
          failure.compareAndSet(null, new CancellationException("Interrupted"));
        }
      }
      task = null;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      Throwable thrown = failure.get();
      if (thrown instanceof Error) {
        throw (Error) thrown;
      }
      if (thrown != null) {
        throw (RuntimeException) thrown;
      }
    }
  }
}
