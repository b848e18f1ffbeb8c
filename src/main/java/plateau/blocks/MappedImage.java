package plateau.blocks;

import java.io.IOException;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.type.NativeType;
import plateau.grid.BufferCells;
import plateau.grid.InputException;

/** One image in a memory-mapped file of raw pixels. It takes no heap; the system pages it. */
final class MappedImage<T extends NativeType<T>> {
  private static final long SEGMENT_BYTES = 1 << 30;

  final RandomAccessibleInterval<T> pixels;
  private final List<MappedByteBuffer> segments = new ArrayList<>();

  /** Keeps what the file, which is in {@code folder}, holds. The channel may then be closed. */
  MappedImage(FileChannel file, Path folder, T type, long[] size) throws IOException {
    int[] cell = new int[size.length];
    Arrays.fill(cell, 1);
    cell[0] = (int) size[0];
    long rowBytes = size[0] * BufferCells.bytesPerPixel(type);
    if (size.length > 1) {
      cell[1] = (int) Math.max(1, Math.min(size[1], SEGMENT_BYTES / 16 / rowBytes));
    }
    CellGrid grid = new CellGrid(size, cell);
    long cellBytes = rowBytes * (size.length > 1 ? cell[1] : 1);
    long total = cellBytes * Arrays.stream(grid.getGridDimensions()).reduce(1, Math::multiplyExact);
    long perSegment = Math.max(1, SEGMENT_BYTES / cellBytes);
    requireSpace(folder, (double) (total - file.size()));
    for (long at = 0; at < total; at += perSegment * cellBytes) {
      segments.add(
          file.map(
              FileChannel.MapMode.READ_WRITE, at, Math.min(total - at, perSegment * cellBytes)));
    }
    this.pixels =
        BufferCells.image(
            type,
            grid,
            index -> {
              ByteBuffer segment = segments.get((int) (index / perSegment)).duplicate();
              ((Buffer) segment).position((int) (index % perSegment * cellBytes));
              return segment.slice().order(ByteOrder.nativeOrder());
            });
  }

  /** A mapped page that finds the disk full cannot say so, so that is checked first. */
  static void requireSpace(Path folder, double bytes) throws IOException {
    long free = Files.getFileStore(folder).getUsableSpace();
    if (free < bytes) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The result needs %,.0f MB on disk in %s, and %,d MB are free. Make room there.",
              bytes / 1e6,
              folder,
              free / 1_000_000));
    }
  }

  /** Returns once all that has been written is on the disk. */
  void force() {
    segments.forEach(MappedByteBuffer::force);
  }
}
