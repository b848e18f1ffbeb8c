package plateau.imagej.guide;

import java.awt.EventQueue;
import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import plateau.grid.InputException;
import plateau.grid.Monitor;

/** A thread for what a dialog works out while it is open. Each new task drops the one before. */
public final class LatestWork implements AutoCloseable {
  private final BooleanSupplier imageClosed;
  private final Consumer<String> failed;
  private final AtomicInteger generation = new AtomicInteger();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "Plateau preview"));

  /** {@code failed} gets a task's refusal, on the event thread. */
  public LatestWork(BooleanSupplier imageClosed, Consumer<String> failed) {
    this.imageClosed = imageClosed;
    this.failed = failed;
  }

  public void cancel() {
    generation.incrementAndGet();
  }

  public void start(Consumer<Turn> task) {
    Turn turn = new Turn(generation.incrementAndGet());
    if (!thread.isShutdown()) {
      thread.execute(() -> run(task, turn));
    }
  }

  private void run(Consumer<Turn> task, Turn turn) {
    try {
      if (!turn.isCancelled()) {
        task.accept(turn);
      }
    } catch (CancellationException e) {
      return; // A newer task has taken over.
    } catch (InputException e) {
      turn.publish(() -> failed.accept(e.getMessage()));
    } catch (OutOfMemoryError e) {
      turn.publish(() -> failed.accept("Java ran out of memory. Close other images."));
    } catch (RuntimeException e) {
      // Closing or cropping the image takes its pixels from under the work, which can then fail in
      // any way.
      if (!turn.isCancelled()) {
        throw e;
      }
    }
  }

  /** Returns once the thread has stopped, and nothing more will be published. */
  @Override
  public void close() {
    cancel();
    thread.shutdown();
    try {
      if (!EventQueue.isDispatchThread()) {
        EventQueue.invokeAndWait(() -> {}); // Lets a picture that is being put up finish first.
      }
      thread.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(e);
    }
  }

  /** One task's time, which is over when the next is started or the image is closed. */
  public final class Turn implements Monitor {
    private final int mine;

    private Turn(int mine) {
      this.mine = mine;
    }

    @Override
    public boolean isCancelled() {
      return generation.get() != mine || imageClosed.getAsBoolean();
    }

    /** Runs an action on the event thread, unless the turn is over by then. */
    public void publish(Runnable action) {
      EventQueue.invokeLater(
          () -> {
            if (!isCancelled()) {
              action.run();
            }
          });
    }
  }
}
