package plateau.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Collections;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import plateau.grid.Grid;
import plateau.grid.Monitor;
import plateau.grid.Piece;

/**
 * ImageJ's progress bar and status line, and the moving contour of a level set. A clock draws the
 * first two, since a step on a whole volume can take long before it has a fraction to tell.
 */
final class Progress implements Monitor, AutoCloseable {
  private static final long CONTOUR_NANOS = 100_000_000;

  /** Chosen: work that is over sooner needs no bar. */
  private static final long TICK_MILLIS = 200;

  /** ImageJ takes the bar away at 1. */
  private static final double NEARLY_DONE = 0.999;

  private final String title;
  private final String hint;
  private final BooleanSupplier cancelled;
  private final ImagePlus image;
  private final CanvasOverlay overlay;
  private final long start = System.nanoTime();
  private long lastContour = start - CONTOUR_NANOS;
  private double done;
  private boolean drawn;

  /** Null without windows, and once the work is over. */
  private Timer clock;

  private Progress(String title, String hint, BooleanSupplier cancelled, ImagePlus image) {
    this.title = title;
    this.hint = hint;
    this.cancelled = cancelled;
    this.image = image;
    this.overlay = new CanvasOverlay(image);
  }

  /** For a command's run. {@code image} may be null. */
  static Progress untilEscape(String title, ImagePlus image) {
    IJ.resetEscape();
    return new Progress(title, " (Esc stops)", IJ::escapePressed, image).started();
  }

  /** For what a dialog works out while it is open. */
  static Progress ofPreview(String title, BooleanSupplier cancelled) {
    return new Progress(title + " preview", "", cancelled, null).started();
  }

  private synchronized Progress started() {
    if (Display.hasWindows()) {
      clock = new Timer("Plateau progress", true);
      clock.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          TICK_MILLIS,
          TICK_MILLIS);
    }
    return this;
  }

  private synchronized void draw() {
    if (clock != null) {
      drawn = true;
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
      IJ.showProgress(done);
      IJ.showStatus(title + ": " + (int) (100 * done) + "%, " + seconds + " s" + hint);
    }
  }

  @Override
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  @Override
  public synchronized void progress(double fraction) {
    done = fraction > done ? Math.min(fraction, NEARLY_DONE) : done;
  }

  @Override
  public boolean wantsContour() {
    return overlay.isVisible() && System.nanoTime() - lastContour >= CONTOUR_NANOS;
  }

  @Override
  public void contour(Grid levelSet, Piece piece) {
    int z = image.getZ() - 1 - piece.start(2);
    if (piece.frame() == image.getT() - 1 && z >= 0 && z < levelSet.depth()) {
      FloatProcessor plane = new FloatProcessor(levelSet.width(), levelSet.height());
      for (int y = 0; y < levelSet.height(); y++) {
        plane.putRow(0, y, levelSet.row(y, z), levelSet.width());
      }
      plane.setThreshold(0, Float.MAX_VALUE, ImageProcessor.NO_LUT_UPDATE);
      Roi inside = new ThresholdToSelection().convert(plane);
      overlay.show(inside == null ? Collections.emptyList() : Collections.singletonList(inside));
    }
    lastContour = System.nanoTime();
  }

  @Override
  public synchronized void close() {
    if (clock != null) {
      clock.cancel();
      clock = null;
    }
    if (drawn) {
      IJ.showProgress(1.0);
      IJ.showStatus("");
    }
    overlay.close();
  }
}
