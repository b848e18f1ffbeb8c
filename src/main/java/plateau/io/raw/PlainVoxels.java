package plateau.io.raw;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import plateau.io.Picture;
import plateau.io.SampleType;

/**
 * Voxels that simply follow each other in a file, which may be gzipped: X fastest, then Y, Z, T and
 * C.
 */
public final class PlainVoxels {
  private PlainVoxels() {}

  /**
   * The size is along X, Y, C, Z and T. Each voxel holds so many {@code samples} of the channels.
   */
  public static Picture open(
      Path path, long offset, ByteOrder order, SampleType type, long[] size, int samples)
      throws IOException {
    long end = (long) (offset + Chunks.bytes(type, size));
    Bytes file = Gunzip.open(path, end);
    if (offset < 0 || end > file.size) {
      file.close();
      file.require(offset, end - offset, "its voxels");
    }
    long rowBytes = size[0] * samples * type.bytes;
    int[] chunk = {(int) size[0], Chunks.bandHeight(size[1], rowBytes), samples, 1, 1};
    Chunks.Decoder decoder =
        (min, extent) -> {
          long row = ((min[2] / samples * size[4] + min[4]) * size[3] + min[3]) * size[1] + min[1];
          byte[] rows = file.read(offset + row * rowBytes, extent[1] * rowBytes).array();
          return ByteBuffer.wrap(Chunks.separate(rows, extent[0], extent, samples, type.bytes))
              .order(order);
        };
    Picture picture = new Picture(new Chunks(type, size, chunk, decoder));
    picture.file = file;
    return picture;
  }
}
