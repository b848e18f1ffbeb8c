package plateau.imagej.roi;

import ij.process.ImageProcessor;
import java.awt.Rectangle;

/** The pixels of one ROI in a plane, and the number of the object that it is part of. */
final class Stamp {
  final int number;

  /** As far as it lies in the image. */
  final Rectangle visible;

  private final Rectangle bounds;

  /** Null for all of the bounds. */
  private final ImageProcessor mask;

  Stamp(int number, Rectangle bounds, ImageProcessor mask, Rectangle image) {
    this.number = number;
    this.bounds = bounds;
    this.mask = mask;
    this.visible = bounds.intersection(image);
  }

  private boolean holds(int x, int y) {
    return mask == null || mask.getPixel(x - bounds.x, y - bounds.y) != 0;
  }

  boolean overlaps(Stamp other) {
    if (!visible.intersects(other.visible)) {
      return false;
    }
    Rectangle both = visible.intersection(other.visible);
    for (int y = both.y; y < both.y + both.height; y++) {
      for (int x = both.x; x < both.x + both.width; x++) {
        if (holds(x, y) && other.holds(x, y)) {
          return true;
        }
      }
    }
    return false;
  }

  void print(float[] plane, int width) {
    for (int y = visible.y; y < visible.y + visible.height; y++) {
      for (int x = visible.x; x < visible.x + visible.width; x++) {
        if (holds(x, y)) {
          plane[y * width + x] = number;
        }
      }
    }
  }
}
