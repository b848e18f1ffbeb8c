package plateau.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedLongType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.grid.BufferCells;
import plateau.grid.Internal;

/** The pixel types of files, with their codes in NIfTI and their names in Zarr. */
public enum SampleType {
  UINT8('u', 1, 2),
  INT8('i', 1, 256),
  UINT16('u', 2, 512),
  INT16('i', 2, 4),
  UINT32('u', 4, 768),
  INT32('i', 4, 8),
  UINT64('u', 8, 1280),
  INT64('i', 8, 1024),
  FLOAT32('f', 4, 16),
  FLOAT64('f', 8, 64);

  /** u, i or f. */
  @Internal public final char kind;

  @Internal public final int bytes;
  @Internal public final int niftiCode;

  SampleType(char kind, int bytes, int niftiCode) {
    this.kind = kind;
    this.bytes = bytes;
    this.niftiCode = niftiCode;
  }

  @Internal
  public static SampleType find(Predicate<SampleType> test, String otherwise) {
    return Arrays.stream(values())
        .filter(test)
        .findFirst()
        .orElseThrow(() -> FormatException.unsupported(otherwise));
  }

  @Internal
  public static SampleType of(char kind, int bytes) {
    return find(
        type -> type.kind == kind && type.bytes == bytes, "pixels of type " + kind + 8 * bytes);
  }

  public static SampleType of(RealType<?> pixel) {
    char kind = !(pixel instanceof IntegerType) ? 'f' : pixel.getMinValue() < 0 ? 'i' : 'u';
    return of(kind, Math.max(1, pixel.getBitsPerPixel() / 8));
  }

  /** An image of this type on buffers. */
  @Internal
  public RandomAccessibleInterval<? extends RealType<?>> image(
      CellGrid grid, LongFunction<ByteBuffer> cells) {
    switch (this) {
      case UINT8:
        return BufferCells.image(new UnsignedByteType(), grid, cells);
      case INT8:
        return BufferCells.image(new ByteType(), grid, cells);
      case UINT16:
        return BufferCells.image(new UnsignedShortType(), grid, cells);
      case INT16:
        return BufferCells.image(new ShortType(), grid, cells);
      case UINT32:
        return BufferCells.image(new UnsignedIntType(), grid, cells);
      case INT32:
        return BufferCells.image(new IntType(), grid, cells);
      case UINT64:
        return BufferCells.image(new UnsignedLongType(), grid, cells);
      case INT64:
        return BufferCells.image(new LongType(), grid, cells);
      case FLOAT32:
        return BufferCells.image(new FloatType(), grid, cells);
      default:
        return BufferCells.image(new DoubleType(), grid, cells);
    }
  }

  /** Appends a value that the type can hold. */
  @Internal
  public void put(ByteBuffer buffer, double value) {
    if (this == FLOAT32) {
      buffer.putFloat((float) value);
    } else if (this == FLOAT64) {
      buffer.putDouble(value);
    } else if (bytes == 1) {
      buffer.put((byte) (int) value);
    } else if (bytes == 2) {
      buffer.putShort((short) (int) value);
    } else if (bytes == 4) {
      buffer.putInt((int) (long) value);
    } else {
      buffer.putLong(
          this == UINT64 && value >= 0x1p63
              ? (long) (value - 0x1p63) ^ Long.MIN_VALUE
              : (long) value);
    }
  }
}
