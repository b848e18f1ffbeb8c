package plateau.imagej;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import net.imglib2.view.Views;
import plateau.command.Catalog;
import plateau.command.ChanVeseSegment;
import plateau.command.DenoiserCommand;
import plateau.command.ImageCommand;
import plateau.command.Invocation;
import plateau.command.Option;
import plateau.command.Regions;
import plateau.command.Report;
import plateau.command.Source;
import plateau.grid.InputException;
import plateau.grid.Monitor;

/**
 * Works out a dialog's automatic values and its preview on a thread of its own. Each change of the
 * options drops the work under way. All methods are for the event thread, except {@link #close}.
 */
final class Preview implements AutoCloseable {
  /** A volume is previewed with as many slices around the current one as make this many pixels. */
  private static final int SLAB_PIXELS = 1_500_000;

  private final ImagePlus image;
  private final CanvasOverlay overlay;
  private final Listener listener;
  private final AtomicInteger generation = new AtomicInteger();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "Plateau preview"));
  private String plannedFor;
  private Report plan;

  Preview(ImagePlus image, Listener listener) {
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
            return generation.get() != mine;
          }
        };
    try {
      Invocation fixed = monitor.isCancelled() ? invocation : planned(invocation, monitor, mine);
      if (visible && !monitor.isCancelled()) {
        Overlay picture = draw(fixed, monitor);
        publish(mine, () -> overlay.show(picture));
      }
    } catch (CancellationException e) {
      return; // Newer options have taken over.
    } catch (InputException e) {
      publish(mine, () -> listener.failed(e.getMessage()));
    }
  }

  /** The choices come from the whole image, so the preview shows what OK will give. */
  private Invocation planned(Invocation invocation, Monitor monitor, int mine) {
    if (invocation.entry().type() == ChanVeseSegment.class) {
      return invocation;
    }
    if (!invocation.toMacro().equals(plannedFor)) {
      Run run = new Run(invocation, image);
      ((DenoiserCommand) run.command).planOnly();
      run.compute(monitor);
      plan = run.command.report();
      plannedFor = invocation.toMacro();
    }
    Report chosen = plan;
    publish(mine, () -> listener.chose(chosen.figures()));
    return invocation.reproducing(chosen);
  }

  private void publish(int mine, Runnable action) {
    EventQueue.invokeLater(
        () -> {
          if (generation.get() == mine) {
            action.run();
          }
        });
  }

  private Overlay draw(Invocation invocation, Monitor monitor) {
    int reach = Math.min(4, (SLAB_PIXELS / image.getWidth() / image.getHeight() - 1) / 2);
    int first = Math.max(1, image.getZ() - Math.max(0, reach));
    int last = Math.min(image.getNSlices(), image.getZ() + Math.max(0, reach));
    Run run = new Run(invocation, image);
    Source source = Sources.of(image);
    long[] min = {0, 0, 0, first - 1L, image.getT() - 1L};
    long[] max = source.image.maxAsLongArray();
    max[3] = last - 1L;
    max[4] = min[4];
    ((ImageCommand) run.command)
        .setSource(source.with(Views.zeroMin(Views.interval(source.image, min, max))));
    run.compute(monitor);
    int slice = image.getZ() - first + 1;
    for (Option output : invocation.outputs()) {
      if (output.type() == Regions.class) {
        List<Roi> rois = Rois.of((Regions) output.get(run.command), 1);
        rois.removeIf(roi -> roi.getZPosition() != slice);
        rois.forEach(roi -> roi.setPosition(0));
        return Rois.overlay(rois);
      }
    }
    ImagePlus result = run.toImage(invocation.outputs().get(0));
    result.setPosition(Math.min(image.getC(), result.getNChannels()), slice, 1);
    return new Overlay(new ImageRoi(0, 0, result.getBufferedImage()));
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
