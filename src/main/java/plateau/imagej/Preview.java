package plateau.imagej;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import plateau.command.ChanVeseSegment;
import plateau.command.DenoiserCommand;
import plateau.command.Report;
import plateau.grid.InputException;
import plateau.grid.Monitor;
import plateau.host.Catalog;
import plateau.host.Invocation;

/**
 * Works out a dialog's automatic values and its preview on a thread of its own. Each change of the
 * options drops the work under way. All methods are for the event thread, except {@link #close}.
 */
final class Preview implements AutoCloseable {

  private final ImagePlus image;
  private final CanvasOverlay overlay;
  private final Listener listener;
  private final CloseWatch watch;
  private final AtomicInteger generation = new AtomicInteger();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "Plateau preview"));
  private String plannedFor;
  private Report plan;
  private Roi lastWhole;

  Preview(ImagePlus image, CloseWatch watch, Listener listener) {
    this.watch = watch;
    this.image = image;
    this.overlay = new CanvasOverlay(image);
    this.listener = listener;
  }

  static boolean suits(Catalog.Entry entry) {
    return DenoiserCommand.class.isAssignableFrom(entry.type())
        || entry.type() == ChanVeseSegment.class;
  }

  /** Starts anew; a null invocation only clears the picture. */
  void update(Invocation invocation, boolean visible) {
    int mine = generation.incrementAndGet();
    if (invocation == null || !visible) {
      lastWhole = null;
      overlay.close();
    }
    if (invocation != null && !thread.isShutdown()) {
      thread.execute(() -> compute(invocation.withoutOutputs(), visible, mine));
    }
  }

  private void compute(Invocation invocation, boolean visible, int mine) {
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return generation.get() != mine || watch.isClosed();
          }
        };
    try {
      Sources.requireOpen(image);
      Invocation fixed = monitor.isCancelled() ? invocation : planned(invocation, monitor, mine);
      if (visible && !monitor.isCancelled()) {
        draw(fixed, monitor, mine);
      }
    } catch (CancellationException e) {
      return; // Newer options have taken over.
    } catch (InputException e) {
      publish(mine, () -> listener.failed(e.getMessage()));
    } catch (RuntimeException e) {
      // Closing the image takes its pixels from under the work, which can then fail in any way.
      if (!watch.isClosed()) {
        throw e;
      }
    }
  }

  /** The choices come from the whole image, so the preview shows what OK will give. */
  private Invocation planned(Invocation invocation, Monitor monitor, int mine) {
    if (invocation.entry().type() == ChanVeseSegment.class) {
      return invocation;
    }
    if (!invocation.toMacro().equals(plannedFor)) {
      ImagePlusRun run = new ImagePlusRun(invocation, image);
      ((DenoiserCommand) run.execution.command).planOnly();
      plan = run.compute(monitor);
      plannedFor = invocation.toMacro();
    }
    Report chosen = plan;
    publish(mine, () -> listener.chose(chosen.figures()));
    return invocation.reproducing(chosen);
  }

  private void publish(int mine, Runnable action) {
    EventQueue.invokeLater(
        () -> {
          if (generation.get() == mine && !watch.isClosed()) {
            action.run();
          }
        });
  }

  private void draw(Invocation invocation, Monitor monitor, int mine) {
    SlicePreview slice = new SlicePreview(image);
    if (invocation.entry().type() == ChanVeseSegment.class) {
      Overlay outlines = slice.outlines(invocation, monitor);
      publish(mine, () -> overlay.show(outlines));
      return;
    }
    for (Rectangle area : slice.patches()) {
      Roi patch = slice.pixels(invocation, area, monitor);
      publish(mine, () -> showPatch(patch));
    }
    Roi whole = slice.pixels(invocation, slice.whole(), monitor);
    publish(
        mine,
        () -> {
          lastWhole = whole;
          overlay.show(new Overlay(whole));
        });
  }

  /** The last picture stays around it, so that nothing flickers, and a frame marks what is new. */
  private void showPatch(Roi patch) {
    Overlay picture = lastWhole == null ? new Overlay() : new Overlay(lastWhole);
    picture.add(patch);
    picture.add(new Roi(patch.getBounds()));
    overlay.show(picture);
  }

  /** Returns once the thread has stopped and the window is as it was. */
  @Override
  public void close() {
    generation.incrementAndGet();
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
    } finally {
      overlay.close();
    }
  }

  /** Is told, on the event thread, how the latest options fared. */
  interface Listener {
    void chose(Map<String, Object> figures);

    void failed(String message);
  }
}
