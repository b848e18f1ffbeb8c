package plateau.io.tiff;

import ij.io.RoiDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import plateau.io.Picture;
import plateau.io.raw.Block;

/**
 * The selection that ImageJ saves in a TIFF and restores on opening. It is as often left over as
 * meant, so it is not applied here, and a warning explains why ImageJ's result differs.
 */
final class StoredSelection {
  /** In ImageJ's ROI format, where shapes of several parts have this type too. */
  private static final int RECTANGLE = 1;

  /** Polygon, rectangle, oval, freehand and traced. Lines and points limit nothing. */
  private static final List<Integer> AREAS = Arrays.asList(0, RECTANGLE, 2, 7, 8);

  private StoredSelection() {}

  static void warn(ByteBuffer entry, Picture picture) {
    Block roi = new Block(entry.order(ByteOrder.BIG_ENDIAN), "its stored selection");
    if (roi.size() < RoiDecoder.COORDINATES || !AREAS.contains(roi.unsignedByte(RoiDecoder.TYPE))) {
      return;
    }
    int left = roi.unsignedShort(RoiDecoder.LEFT);
    int top = roi.unsignedShort(RoiDecoder.TOP);
    int width = (roi.unsignedShort(RoiDecoder.RIGHT) - left) & 0xffff;
    int height = (roi.unsignedShort(RoiDecoder.BOTTOM) - top) & 0xffff;
    boolean all =
        roi.unsignedByte(RoiDecoder.TYPE) == RECTANGLE
            && roi.signedInt(RoiDecoder.SHAPE_ROI_SIZE) == 0
            && left == 0
            && top == 0
            && width >= picture.pixels.dimension(0)
            && height >= picture.pixels.dimension(1);
    if (!all) {
      picture.warnings.add(
          "The file has a stored selection, "
              + width
              + " x "
              + height
              + " pixels across. In ImageJ it would limit denoising and segmentation, but here the whole image is taken. To segment a part, give mask.");
    }
  }
}
