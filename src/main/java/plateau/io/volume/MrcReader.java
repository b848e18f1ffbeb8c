package plateau.io.volume;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.io.FormatException;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Gunzip;
import plateau.io.raw.PlainVoxels;

/** Reads MRC2014 and its forerunners. Columns, rows and sections keep their stored order. */
public final class MrcReader {
  private static final int HEADER = 1024;

  /** Fields by their place among the header's words. */
  private static final int MODE = 3;

  private static final int SAMPLING = 7;
  private static final int CELL = 10;
  private static final int AXES = 16;
  private static final int SPACE_GROUP = 22;
  private static final int EXTENSION = 23;
  private static final int VERSION = 27;
  private static final int IMOD_STAMP = 38;

  private static final int IMOD = 1146047817;
  private static final int STACK_OF_VOLUMES = 401;

  private final ByteBuffer header;

  private MrcReader(ByteBuffer header) {
    this.header = header;
  }

  public static boolean recognises(Path path) {
    return path.toString().matches("(?is).*\\.(mrcs?|rec|st|map)(\\.gz)?");
  }

  public static Picture read(Path path) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(Gunzip.start(path, HEADER)).order(ByteOrder.LITTLE_ENDIAN);
    if (header.capacity() < HEADER) {
      throw FormatException.damaged("it has no MRC header");
    }
    // Old files have no stamp for their byte order, but the number of an axis is small.
    if (header.getInt(4 * AXES) >>> 16 != 0) {
      header.order(ByteOrder.BIG_ENDIAN);
    }
    return new MrcReader(header).picture(path);
  }

  private int word(int index) {
    return header.getInt(4 * index);
  }

  private Picture picture(Path path) throws IOException {
    boolean images =
        word(SPACE_GROUP) == 0
            && (word(VERSION) >= 20140 || path.toString().matches("(?is).*\\.(mrcs|st)"));
    int slices = images ? 1 : word(SPACE_GROUP) >= STACK_OF_VOLUMES ? word(SAMPLING + 2) : word(2);
    if (slices < 1 || word(2) % slices != 0 || word(EXTENSION) < 0) {
      throw FormatException.damaged("its MRC header makes no sense");
    }
    double[] spacing = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int along = word(AXES + axis) == 0 ? axis : word(AXES + axis) - 1;
      if (along < 0 || along > 2) {
        throw FormatException.damaged("its MRC header names an axis " + word(AXES + axis));
      }
      spacing[axis] = (double) header.getFloat(4 * (CELL + along)) / word(SAMPLING + along);
    }
    long[] size = {word(0), word(1), 1, slices, word(2) / slices};
    Picture picture =
        PlainVoxels.open(path, (long) HEADER + word(EXTENSION), header.order(), type(), size, 1);
    if (Spacing.isUsable(spacing[0])) {
      picture.spacing = Lengths.withoutAbsurdDepth(spacing);
      picture.unit = "Å";
    }
    if (images && word(2) > 1) {
      picture.warnings.add(
          "The file says that its sections are separate images, so they are taken as frames and not as a volume.");
    }
    return picture;
  }

  private SampleType type() {
    switch (word(MODE)) {
      case 0:
        return word(IMOD_STAMP) == IMOD && word(IMOD_STAMP + 1) % 2 == 0
            ? SampleType.UINT8
            : SampleType.INT8;
      case 1:
        return SampleType.INT16;
      case 2:
        return SampleType.FLOAT32;
      case 6:
        return SampleType.UINT16;
      default:
        throw FormatException.unsupported("MRC data in mode " + word(MODE));
    }
  }
}
