package plateau.imagej;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Draws over an image's window without touching the image or the user's overlay. The outlines of an
 * earlier run are hidden meanwhile.
 */
public final class CanvasOverlay implements AutoCloseable {
  private final ImageCanvas canvas;
  private final List<Roi> hidden = new ArrayList<>();

  /** Does nothing for a null image or one without a window. */
  public CanvasOverlay(ImagePlus image) {
    this.canvas = image == null ? null : image.getCanvas();
  }

  boolean isVisible() {
    return canvas != null;
  }

  public void show(List<Roi> rois) {
    if (canvas != null) {
      if (hidden.isEmpty() && hidden.addAll(Rois.outlinesIn(canvas.getImage().getOverlay()))) {
        Rois.replaceOutlines(canvas.getImage(), Collections.emptyList());
      }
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
    if (!hidden.isEmpty() && Rois.outlinesIn(canvas.getImage().getOverlay()).isEmpty()) {
      Rois.replaceOutlines(canvas.getImage(), hidden);
    }
    hidden.clear();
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
