package plateau.io.tiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plateau.io.Picture;

/** MetaMorph's STK: one directory, with all planes after the first. */
final class MetaMorph implements Dialect {
  /**
   * Its count is that of the planes. Each has six longs: a fraction for the distance, and two days
   * with their times.
   */
  static final int PLANES = 33629;

  /** Pairs of a key and a value or an offset. */
  private static final int SETTINGS = 33628;

  private static final int CALIBRATED = 3;
  private static final int WIDTH = 4;
  private static final int HEIGHT = 5;
  private static final int UNIT = 6;
  private static final int PER_PLANE = 24;

  private final ByteBuffer planes;
  private final int count;

  MetaMorph(TiffFile file) {
    this.planes = file.bytes.read(file.tags.position(PLANES), PER_PLANE * file.tags.count(PLANES));
    this.count = planes.capacity() / PER_PLANE;
  }

  private static double fraction(ByteBuffer bytes, int at) {
    return (double) bytes.getInt(at) / Integer.toUnsignedLong(bytes.getInt(at + 4));
  }

  private boolean isVolume() {
    return Math.abs(fraction(planes, 0)) > 0;
  }

  @Override
  public TiffLayout layout(TiffFile file, int index, List<String> warnings) {
    if (count == 1) {
      return TiffLayout.slices(file.places(warnings));
    }
    if (!isVolume()) {
      warnings.add(
          "The planes of this MetaMorph stack have no distance between them, so they are taken as frames.");
    }
    return new TiffLayout("CZT", 1, isVolume() ? count : 1, isVolume() ? 1 : count)
        .at(file.directories.size() >= count ? file.places(warnings) : file.following(count));
  }

  @Override
  public Picture describe(Picture picture, TiffFile file) {
    long[] pairs = file.tags.numbers(SETTINGS);
    ByteBuffer block =
        pairs.length == 0
            ? ByteBuffer.allocate(0)
            : file.bytes.read(file.tags.position(SETTINGS), 8 * file.tags.count(SETTINGS));
    Map<Integer, Long> settings = new HashMap<>();
    for (int at = 0; at < block.capacity(); at += 8) {
      settings.put(block.getInt(at), Integer.toUnsignedLong(block.getInt(at + 4)));
    }
    if (settings.getOrDefault(CALIBRATED, 0L) != 0
        && settings.keySet().containsAll(Arrays.asList(WIDTH, HEIGHT, UNIT))) {
      long name = settings.get(UNIT);
      picture.unit =
          new String(
                  file.bytes.read(name + 4, file.bytes.read(name, 4).getInt(0)).array(), ISO_8859_1)
              .trim();
      picture.spacing =
          new double[] {
            fraction(file.bytes.read(settings.get(WIDTH), 8), 0),
            fraction(file.bytes.read(settings.get(HEIGHT), 8), 0),
            Math.abs(fraction(planes, 0))
          };
    }
    if (count > 1 && !isVolume()) {
      int last = PER_PLANE * (count - 1);
      picture.frameInterval =
          (86_400.0 * (planes.getInt(last + 8) - planes.getInt(8))
                  + (planes.getInt(last + 12) - planes.getInt(12)) / 1e3)
              / (count - 1);
    }
    return picture;
  }

  @Override
  public boolean meansColours(byte[] palette) {
    return false;
  }
}
