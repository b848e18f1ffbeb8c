package plateau.grid;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.cell.AbstractCellImg;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;

/**
 * The rows of a planar or cell image as buffers on its own storage, which are many times faster to
 * copy than pixels through a {@code RandomAccess}. An instance serves one thread.
 */
@Internal
public final class DirectRows {
  private final RandomAccessibleInterval<?> image;
  private final int mask;
  private final long[] index;
  private Cell<?> cell;
  private Buffer storage;

  private DirectRows(RandomAccessibleInterval<?> image, int mask) {
    this.image = image;
    this.mask = mask;
    this.index = new long[image.numDimensions()];
  }

  /** Null unless the image is a plain one of floats, or of whole numbers of 8 or 16 bits. */
  public static DirectRows of(RandomAccessibleInterval<?> image) {
    Class<?> type = image.getType().getClass();
    int mask =
        type == UnsignedByteType.class ? 0xff : type == UnsignedShortType.class ? 0xffff : -1;
    boolean known = mask > 0 || type == FloatType.class || type == ShortType.class;
    return known
            && image.numDimensions() > 1
            && (image.getClass() == PlanarImg.class || image.getClass() == LazyCellImg.class)
        ? new DirectRows(image, mask)
        : null;
  }

  /**
   * So many pixels from a position on, between the buffer's position and limit; null if they are
   * not in one piece.
   */
  public Buffer at(long[] position, int count) {
    long offset = 0;
    for (int d = 0; d < position.length; d++) {
      if (position[d] < 0 || position[d] + (d == 0 ? count : 1) > image.dimension(d)) {
        return null;
      }
    }
    if (image instanceof PlanarImg) {
      for (int d = position.length - 1; d >= 2; d--) {
        offset = offset * image.dimension(d) + position[d];
      }
      storage = wrap(((PlanarImg<?, ?>) image).getPlane((int) offset));
      offset = position[1] * image.dimension(0) + position[0];
    } else {
      enterCell(position);
      offset =
          position[0] + count > cell.min(0) + cell.dimension(0)
              ? -1
              : cell.globalPositionToIndex(position);
    }
    if (storage == null || offset < 0) {
      return null;
    }
    storage.limit((int) offset + count).position((int) offset);
    return storage;
  }

  private void enterCell(long[] position) {
    boolean inside = cell != null;
    for (int d = 0; inside && d < position.length; d++) {
      inside = position[d] >= cell.min(d) && position[d] < cell.min(d) + cell.dimension(d);
    }
    if (!inside) {
      AbstractCellImg<?, ?, ?, ?> cells = (AbstractCellImg<?, ?, ?, ?>) image;
      cells.getCellGrid().getCellPosition(position, index);
      cell = (Cell<?>) cells.getCells().getAt(index);
      storage = wrap(cell.getData());
    }
  }

  private static Buffer wrap(Object access) {
    Object held =
        access instanceof ArrayDataAccess
            ? ((ArrayDataAccess<?>) access).getCurrentStorageArray()
            : null;
    if (held instanceof float[]) {
      return FloatBuffer.wrap((float[]) held);
    }
    if (held instanceof short[]) {
      return ShortBuffer.wrap((short[]) held);
    }
    if (held instanceof byte[]) {
      return ByteBuffer.wrap((byte[]) held);
    }
    if (held instanceof FloatBuffer) {
      return ((FloatBuffer) held).duplicate();
    }
    return held instanceof ShortBuffer
        ? ((ShortBuffer) held).duplicate()
        : held instanceof ByteBuffer ? ((ByteBuffer) held).duplicate() : null;
  }

  /** Reads stored values, with NaN for infinities. False if it cannot. */
  boolean read(long[] position, float[] row) {
    Buffer pixels = at(position, row.length);
    if (pixels instanceof FloatBuffer) {
      ((FloatBuffer) pixels).get(row);
      for (int x = 0; x < row.length; x++) {
        row[x] += 0 * row[x];
      }
    } else if (pixels != null) {
      int first = pixels.position();
      boolean wide = pixels instanceof ShortBuffer;
      for (int x = 0; x < row.length; x++) {
        row[x] =
            mask
                & (wide
                    ? ((ShortBuffer) pixels).get(first + x)
                    : ((ByteBuffer) pixels).get(first + x));
      }
    }
    return pixels != null;
  }

  /** Stores values as {@link Hyperstack#write} does. False if it cannot. */
  boolean write(long[] position, float[] row) {
    Buffer pixels = at(position, row.length);
    if (pixels instanceof FloatBuffer) {
      ((FloatBuffer) pixels).put(row);
    } else if (pixels != null) {
      int first = pixels.position();
      int min = mask > 0 ? 0 : Short.MIN_VALUE;
      int max = mask > 0 ? mask : Short.MAX_VALUE;
      for (int x = 0; x < row.length; x++) {
        int stored = Math.max(min, Math.min(max, (int) Math.floor(row[x] + 0.5)));
        if (Float.isNaN(row[x])) {
          continue;
        }
        if (pixels instanceof ShortBuffer) {
          ((ShortBuffer) pixels).put(first + x, (short) stored);
        } else {
          ((ByteBuffer) pixels).put(first + x, (byte) stored);
        }
      }
    }
    return pixels != null;
  }
}
