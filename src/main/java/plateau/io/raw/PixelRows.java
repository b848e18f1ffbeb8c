package plateau.io.raw;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.grid.DirectRows;
import plateau.io.SampleType;

/** Encodes an image's pixels a row at a time, so that the image need not be in memory. */
public final class PixelRows {
  private final RandomAccess<? extends RealType<?>> access;

  /** Null unless the stored values are those to be written. */
  private final DirectRows direct;

  private final SampleType type;
  private final double shift;
  private final int width;
  private final int height;

  /** {@code shift} is added to each value. */
  public PixelRows(
      RandomAccessibleInterval<? extends RealType<?>> pixels, SampleType type, double shift) {
    this.access = pixels.randomAccess();
    this.direct =
        shift == 0 && SampleType.of(pixels.getType()) == type ? DirectRows.of(pixels) : null;
    this.type = type;
    this.shift = shift;
    this.width = (int) pixels.dimension(0);
    this.height = (int) pixels.dimension(1);
  }

  /** Writes a plane, with {@code samples} channels from {@code channel} on within each pixel. */
  public void writePlane(
      OutputStream out, ByteOrder order, long channel, long slice, long frame, int samples)
      throws IOException {
    ByteBuffer row =
        ByteBuffer.wrap(Bytes.allocate((double) width * samples * type.bytes)).order(order);
    for (int y = 0; y < height; y++) {
      for (int sample = 0; sample < samples; sample++) {
        encode(new long[] {0, y, channel + sample, slice, frame}, width, row, sample, samples);
      }
      out.write(row.array());
    }
  }

  /** Puts pixels along X into a buffer, at the sample indices first, first + step and so on. */
  public void encode(long[] from, int count, ByteBuffer into, int first, int step) {
    Buffer stored = direct == null || step != 1 ? null : direct.at(from, count);
    if (stored != null) {
      ((Buffer) into).position(first * type.bytes);
      copy(stored, into);
      return;
    }
    access.setPosition(from);
    for (int x = 0; x < count; x++, access.fwd(0)) {
      ((Buffer) into).position((first + x * step) * type.bytes);
      type.put(into, access.get().getRealDouble() + shift);
    }
  }

  private static void copy(Buffer stored, ByteBuffer into) {
    if (stored instanceof FloatBuffer) {
      into.asFloatBuffer().put((FloatBuffer) stored);
    } else if (stored instanceof ShortBuffer) {
      into.asShortBuffer().put((ShortBuffer) stored);
    } else {
      into.put((ByteBuffer) stored);
    }
  }
}
