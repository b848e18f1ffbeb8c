package plateau.io.volume;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import plateau.io.FormatException;
import plateau.io.Orientation;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;
import plateau.io.raw.Gunzip;
import plateau.io.raw.PlainVoxels;

/** Reads FreeSurfer's .mgh and .mgz, which are big-endian. */
public final class MghReader {
  private static final int HEADER = 284;

  /**
   * Where its floats are: the voxel size, the three directions, and the place of the middle voxel.
   */
  private static final int SIZES = 30;

  private static final int DIRECTIONS = 42;
  private static final int MIDDLE = 78;

  private MghReader() {}

  public static boolean recognises(Path path) {
    return path.toString().matches("(?is).*\\.(mgz|mgh|mgh\\.gz)");
  }

  public static Picture read(Path path) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(Gunzip.start(path, HEADER));
    if (header.capacity() < HEADER || header.getInt(0) != 1) {
      throw FormatException.damaged("it has no MGH header");
    }
    long[] size = {header.getInt(4), header.getInt(8), 1, header.getInt(12), header.getInt(16)};
    SampleType type = type(header.getInt(20));
    Picture picture = PlainVoxels.open(path, HEADER, ByteOrder.BIG_ENDIAN, type, size, 1);
    picture.unit = "mm";
    if (header.getShort(28) > 0) {
      Arrays.setAll(picture.spacing, axis -> header.getFloat(SIZES + 4 * axis));
      double[] rows = new double[12];
      for (int row = 0; row < 3; row++) {
        rows[4 * row + 3] = header.getFloat(MIDDLE + 4 * row);
        for (int axis = 0; axis < 3; axis++) {
          rows[4 * row + axis] =
              header.getFloat(DIRECTIONS + 12 * axis + 4 * row) * picture.spacing[axis];
          rows[4 * row + 3] -= rows[4 * row + axis] * header.getInt(4 + 4 * axis) / 2;
        }
      }
      picture.orientation = Orientation.of(rows);
    }
    Bytes file = (Bytes) picture.file;
    long end = HEADER + (long) Chunks.bytes(type, size);
    if (size[4] > 1 && file.size >= end + Float.BYTES) {
      picture.frameInterval = file.read(end, Float.BYTES).order(ByteOrder.BIG_ENDIAN).getFloat(0);
      picture.timeUnit = "ms";
    }
    return picture;
  }

  private static SampleType type(int code) {
    int known = Arrays.asList(0, 1, 3, 4, 10).indexOf(code);
    if (known < 0) {
      throw FormatException.unsupported("MGH data of type " + code);
    }
    return Arrays.asList(
            SampleType.UINT8,
            SampleType.INT32,
            SampleType.FLOAT32,
            SampleType.INT16,
            SampleType.UINT16)
        .get(known);
  }
}
