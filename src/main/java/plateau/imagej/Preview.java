package plateau.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import plateau.command.DenoiserCommand;
import plateau.command.PlateauCommand;
import plateau.command.Regions;
import plateau.command.Report;
import plateau.command.Thumbnail;
import plateau.grid.InputException;
import plateau.grid.Monitor;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Mentions;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.pipeline.Dropped;
import plateau.pipeline.LastSearch;

/**
 * Works out a dialog's automatic values and its preview on a thread of its own. Each change of the
 * options drops the work under way. All methods are for the event thread, except {@link #close}.
 */
final class Preview implements AutoCloseable {

  private static final Color GUIDES = new Color(Thumbnail.GUIDE_COLOUR);

  private final ImagePlus image;
  private final CanvasOverlay overlay;
  private final Listener listener;
  private final CloseWatch watch;
  private final LastSearch lastSearch;
  private final AtomicInteger generation = new AtomicInteger();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "Plateau preview"));

  /** The last plan or segmentation, which serves while only the slice changes. */
  private PlateauCommand kept;

  private String keptFor;
  private String lastPart;
  private Roi lastWhole;

  Preview(ImagePlus image, CloseWatch watch, LastSearch lastSearch, Listener listener) {
    this.lastSearch = lastSearch;
    this.watch = watch;
    this.image = image;
    this.overlay = new CanvasOverlay(image);
    this.listener = listener;
    lastSearch.keep(true);
  }

  static boolean suits(Catalog.Entry entry) {
    return DenoiserCommand.class.isAssignableFrom(entry.type()) || entry.givesObjects();
  }

  /**
   * Starts anew; a null invocation only clears the picture. {@code edition} stands for the image's
   * content.
   */
  void update(Invocation invocation, boolean visible, int edition) {
    int mine = generation.incrementAndGet();
    String part = edition + "/" + image.getCurrentSlice();
    if (invocation == null || !visible || !part.equals(lastPart)) {
      lastWhole = null;
      overlay.close();
    }
    lastPart = part;
    if (invocation != null && !thread.isShutdown()) {
      // One frame has nothing to track.
      Invocation plain =
          (invocation.text("track") == null ? invocation : invocation.with("track", "false"))
              .withoutOutputs();
      thread.execute(() -> compute(plain, edition + "/" + plain.toMacro(), visible, mine));
    }
  }

  private void compute(Invocation invocation, String key, boolean visible, int mine) {
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return generation.get() != mine || watch.isClosed();
          }
        };
    try {
      Sources.requireOpen(image);
      if (monitor.isCancelled()) {
        return;
      }
      if (!invocation.entry().givesObjects()) {
        Invocation fixed = planned(invocation, key, monitor, mine);
        if (visible) {
          draw(fixed, monitor, mine);
        }
      } else if (visible) {
        outline(invocation, key, monitor, mine);
      } else {
        keptFor = null; // Ticking the box again also shows edits that ImageJ has not reported.
      }
    } catch (CancellationException e) {
      return; // Newer options have taken over.
    } catch (InputException e) {
      publish(mine, () -> listener.failed(e.getMessage()));
    } catch (RuntimeException e) {
      // Closing or cropping the image takes its pixels from under the work, which can then fail in
      // any way.
      if (!monitor.isCancelled()) {
        throw e;
      }
    }
  }

  /** The choices come from the whole image, so the preview shows what OK will give. */
  private Invocation planned(Invocation invocation, String key, Monitor monitor, int mine) {
    if (!key.equals(keptFor)) {
      ImagePlusRun run = new ImagePlusRun(invocation, image);
      ((DenoiserCommand) run.execution.command).planOnly();
      publish(mine, () -> listener.told("Looking at the image..."));
      try (Progress progress = progress(invocation, monitor)) {
        run.compute(progress);
      }
      kept = run.execution.command;
      keptFor = key;
    }
    Map<String, Object> figures = kept.report().figures();
    if (figures.containsKey("strength")) {
      String kinds =
          figures.containsKey("model")
              ? ", " + figures.get("model") + " model, " + figures.get("noise") + " noise"
              : "";
      String source = invocation.text("strength").contains(Option.AUTO) ? "Automatic" : "Using";
      tell(mine, source + ": strength " + figures.get("strength") + kinds + ".", kept.report());
    } else {
      publish(mine, () -> listener.told(""));
    }
    return invocation.reproducing(kept.report());
  }

  /** A volume is segmented whole, since sizes and splits depend on all of an object. */
  private void outline(Invocation invocation, String key, Monitor monitor, int mine) {
    boolean planes = invocation.text("mode").equals("2d");
    SlicePreview slice = new SlicePreview(image, planes ? 0 : image.getNSlices());
    if (!(key + slice.part()).equals(keptFor)) {
      lastSearch.onSearch(() -> publish(mine, () -> listener.told("Looking for objects...")));
      try (Progress progress = progress(invocation, monitor)) {
        kept = slice.segment(invocation, lastSearch, progress);
      }
      keptFor = key + slice.part();
    }
    Regions regions = (Regions) Option.find(kept.getClass(), "rois").get(kept);
    List<Roi> rois = Rois.ofSlice(regions.pieces(), slice.slice() - 1);
    List<Roi> picture = new ArrayList<>(Rois.ofSlice(regions.guides(), slice.slice() - 1));
    picture.forEach(guide -> guide.setStrokeColor(GUIDES));
    picture.addAll(rois);
    String where =
        image.getNSlices() == 1
            ? ""
            : planes ? " in this slice" : ", " + rois.size() + " of them in this slice";
    publish(mine, () -> overlay.show(picture));
    tell(mine, found(invocation, kept.report().figures()) + where + ".", kept.report());
  }

  /** Such as "12 objects and 40 children". */
  private static String found(Invocation invocation, Map<String, Object> figures) {
    boolean classes = invocation.text("phases") != null && !invocation.text("phases").equals("2");
    Object covered = figures.get("covered");
    return counted(figures.get("count"), classes ? "class" : "object", classes ? "es" : "s")
        + (figures.containsKey("children")
            ? " and " + counted(figures.get("children"), "child", "ren")
            : "")
        + (covered == null
            ? ""
            : ", with " + Numbers.rounded(100 * (Double) covered, 3) + "% covered");
  }

  private static String counted(Object count, String thing, String plural) {
    return count + " " + thing + (count.toString().equals("1") ? "" : plural);
  }

  private static Progress progress(Invocation invocation, Monitor monitor) {
    return Progress.ofPreview(invocation.entry().title(), monitor::isCancelled);
  }

  private void tell(int mine, String text, Report report) {
    String dropped = Dropped.sentence(report.figures());
    String warning =
        report.warnings().isEmpty()
            ? ""
            : " " + Mentions.withLabels(report.warnings().get(0), Option.of(kept.getClass()));
    publish(mine, () -> listener.told(text + (dropped.isEmpty() ? "" : " " + dropped) + warning));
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

    for (Rectangle area : slice.patches()) {
      Roi patch = slice.pixels(invocation, area, monitor);
      publish(mine, () -> showPatch(patch));
    }
    Roi whole = slice.pixels(invocation, slice.whole(), monitor);
    publish(
        mine,
        () -> {
          lastWhole = whole;
          overlay.show(Collections.singletonList(whole));
        });
  }

  /** The last picture stays around it, so that nothing flickers, and a frame marks what is new. */
  private void showPatch(Roi patch) {
    List<Roi> picture =
        new ArrayList<>(
            lastWhole == null ? Collections.emptyList() : Collections.singletonList(lastWhole));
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
      // ImageJ holds on to its last dialog, and so to this.
      kept = null;
      lastWhole = null;
      lastSearch.keep(false);
      overlay.close();
    }
  }

  /** Is told, on the event thread, how the latest options fared. */
  interface Listener {
    void told(String status);

    void failed(String message);
  }
}
