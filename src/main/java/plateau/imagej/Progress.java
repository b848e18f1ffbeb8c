package plateau.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Collections;
import plateau.grid.Grid;
import plateau.grid.Monitor;
import plateau.grid.Piece;

/** ImageJ's progress bar and Esc key, and the moving contour of a level set. */
final class Progress implements Monitor, AutoCloseable {
  private static final long CONTOUR_NANOS = 100_000_000;

  private final ImagePlus image;
  private final CanvasOverlay overlay;
  private long lastContour = System.nanoTime() - CONTOUR_NANOS;
  private double shown;

  Progress(String title, ImagePlus image) {
    this.image = image;
    this.overlay = new CanvasOverlay(image);
    IJ.resetEscape();
    IJ.showStatus(title + "... (Esc stops)");
  }

  @Override
  public boolean isCancelled() {
    return IJ.escapePressed();
  }

  @Override
  public synchronized void progress(double fraction) {
    if (fraction > shown + 0.005) {
      shown = fraction;
      IJ.showProgress(Math.min(fraction, 0.999));
    }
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
  public void close() {
    overlay.close();
  }
}
