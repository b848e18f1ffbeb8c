package plateau.grid;

import java.nio.ByteBuffer;
import java.util.function.LongFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.nio.BufferAccess;
import net.imglib2.img.basictypeaccess.nio.BufferDataAccessFactory;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.NativeType;

/** imglib2 images whose cells are byte buffers, fetched when they are entered. */
public final class BufferCells {
  private BufferCells() {}

  public static int bytesPerPixel(NativeType<?> type) {
    return type.getNativeTypeFactory().getPrimitiveType().getByteCount();
  }

  /**
   * An image on buffers.
   *
   * @param buffers the pixels of the cell with a flat index, X fastest, in the buffer's byte order
   */
  public static <T extends NativeType<T>> RandomAccessibleInterval<T> image(
      T type, CellGrid grid, LongFunction<ByteBuffer> buffers) {
    return withAccess(type, grid, buffers);
  }

  private static <T extends NativeType<T>, A extends BufferAccess<A>> LazyCellImg<T, A> withAccess(
      T type, CellGrid grid, LongFunction<ByteBuffer> buffers) {
    A prototype = BufferDataAccessFactory.<T, A>get(type);
    return new LazyCellImg<>(
        grid,
        type,
        index -> {
          long[] min = new long[grid.numDimensions()];
          int[] size = new int[min.length];
          grid.getCellDimensions(index, min, size);
          return new Cell<>(size, min, prototype.newInstance(buffers.apply(index), true));
        });
  }
}
