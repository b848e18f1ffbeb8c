package plateau.imagej;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.util.List;

/** Draws over an image's window without touching the image or its own overlay. */
final class CanvasOverlay implements AutoCloseable {
  private final ImageCanvas canvas;

  /** Does nothing for a null image or one without a window. */
  CanvasOverlay(ImagePlus image) {
    this.canvas = image == null ? null : image.getCanvas();
  }

  boolean isVisible() {
    return canvas != null;
  }

  void show(List<Roi> rois) {
    if (canvas != null) {
      Overlay now = canvas.getShowAllList();
      Passing next = new Passing(this, now instanceof Passing ? ((Passing) now).before : now);
      rois.forEach(next::add);
      canvas.setShowAllList(next);
      canvas.repaint();
    }
  }

  /** What another dialog or the ROI Manager has drawn since then stays. */
  @Override
  public void close() {
    Overlay now = canvas == null ? null : canvas.getShowAllList();
    if (now instanceof Passing && ((Passing) now).owner == this) {
      canvas.setShowAllList(((Passing) now).before);
      canvas.repaint();
    }
  }

  private static final class Passing extends Overlay {
    final CanvasOverlay owner;
    final Overlay before;

    Passing(CanvasOverlay owner, Overlay before) {
      this.owner = owner;
      this.before = before;
    }
  }
}
