package plateau.imagej;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;

/** Draws over an image's window without touching the image or its own overlay. */
final class CanvasOverlay implements AutoCloseable {
  private final ImageCanvas canvas;
  private final Overlay before;

  /** Does nothing for a null image or one without a window. */
  CanvasOverlay(ImagePlus image) {
    this.canvas = image == null ? null : image.getCanvas();
    this.before = canvas == null ? null : canvas.getShowAllList();
  }

  boolean isVisible() {
    return canvas != null;
  }

  void show(Overlay overlay) {
    if (canvas != null) {
      canvas.setShowAllList(overlay);
      canvas.repaint();
    }
  }

  @Override
  public void close() {
    if (canvas != null && canvas.getShowAllList() != before) {
      show(before);
    }
  }
}
