package plateau.io.raw;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.type.numeric.RealType;
import plateau.grid.Memory;
import plateau.grid.Workers;
import plateau.io.FormatException;
import plateau.io.SampleType;

/** The pixels of a file as an image whose chunks are decoded on demand and cached. */
public final class Chunks implements Memory.Cache {
  /** Uncompressed data is read in bands of about this size. */
  static final int BAND_BYTES = 1 << 18;

  private static final double CACHE_SHARE = 0.12;

  /** Beyond this, sizes are taken for a damaged header; products of them stay exact. */
  private static final double MOST_BYTES = 1e15;

  private static final int ENTRY_BYTES = 200;

  public final RandomAccessibleInterval<? extends RealType<?>> image;

  private final CellGrid grid;
  private final Decoder decoder;
  private final double totalBytes;
  private final Map<Long, ByteBuffer> cache = new LinkedHashMap<>(16, 0.75f, true);
  private volatile long cachedBytes;

  /** Sizes are along X, Y, C, Z and T. */
  public Chunks(SampleType type, long[] size, int[] chunk, Decoder decoder) {
    this.totalBytes = bytes(type, size);
    this.grid = new CellGrid(size, chunk);
    this.decoder = decoder;
    this.image = type.image(grid, this::get);
    Memory.allowFor(this);
  }

  @Override
  public double room() {
    return Math.max(0, Math.min(totalBytes, CACHE_SHARE * Memory.heap()) - cachedBytes);
  }

  /** The size of such an image, which must be plausible. */
  public static double bytes(SampleType type, long[] size) {
    double bytes = Arrays.stream(size).asDoubleStream().reduce(type.bytes, (a, b) -> a * b);
    if (Arrays.stream(size).anyMatch(n -> n < 1 || n > Integer.MAX_VALUE / 2)
        || bytes > MOST_BYTES) {
      throw FormatException.damaged("its header claims a size of " + Arrays.toString(size));
    }
    return bytes;
  }

  /** The number of rows of so many bytes that make a band. */
  public static int bandHeight(long height, long rowBytes) {
    return (int) Math.max(1, Math.min(height, BAND_BYTES / Math.max(1, rowBytes)));
  }

  /** Decodes everything now if it all stays cached, so that damage shows before the work starts. */
  public void preload(Workers workers) {
    long count = Arrays.stream(grid.getGridDimensions()).reduce(1, (a, b) -> a * b);
    if (totalBytes + (double) ENTRY_BYTES * count < CACHE_SHARE * Memory.heap()) {
      workers.forEach((int) count, this::get);
    }
  }

  private ByteBuffer get(long index) {
    synchronized (cache) {
      ByteBuffer cached = cache.get(index);
      if (cached != null) {
        return cached;
      }
    }
    ByteBuffer decoded = decode(index);
    synchronized (cache) {
      long held =
          cachedBytes + (cache.put(index, decoded) == null ? decoded.capacity() + ENTRY_BYTES : 0);
      Iterator<ByteBuffer> oldest = cache.values().iterator();
      while (held > CACHE_SHARE * Memory.heap() && cache.size() > 1) {
        held -= oldest.next().capacity() + ENTRY_BYTES;
        oldest.remove();
      }
      cachedBytes = held;
    }
    return decoded;
  }

  private ByteBuffer decode(long index) {
    long[] min = new long[grid.numDimensions()];
    int[] size = new int[min.length];
    grid.getCellDimensions(index, min, size);
    try {
      return decoder.decode(min, size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Planes of each sample from pixels that hold all samples, of a block that may be wider. */
  public static byte[] separate(
      byte[] pixels, int storedWidth, int[] size, int samples, int bytes) {
    if (samples == 1 && storedWidth == size[0]) {
      return pixels;
    }
    byte[] planes = new byte[size[0] * size[1] * samples * bytes];
    int to = 0;
    for (int sample = 0; sample < samples; sample++) {
      for (int y = 0; y < size[1]; y++) {
        int from = (y * storedWidth * samples + sample) * bytes;
        for (int x = 0; x < size[0]; x++, from += samples * bytes) {
          for (int b = 0; b < bytes; b++) {
            planes[to++] = pixels[from + b];
          }
        }
      }
    }
    return planes;
  }

  /** Gives the pixels of one chunk, with X fastest and then Y, C, Z and T. */
  public interface Decoder {
    ByteBuffer decode(long[] min, int[] size) throws IOException;
  }
}
