package plateau.io.tiff;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.io.FormatException;
import plateau.io.Part;
import plateau.io.Picture;
import plateau.io.raw.Block;

/**
 * Zeiss LSM: a page for each slice and frame with the channels as samples, and a block of sizes in
 * a tag.
 */
final class Lsm implements Dialect {
  /** Offsets in the block. */
  private static final int SIZES = 8;

  private static final int VOXEL = 40;
  private static final int CHANNELS = 108;
  private static final int INTERVAL = 112;
  private static final int POSITIONS = 264;

  private final Block info;

  Lsm(TiffFile file) {
    this.info = new Block(file.tags.bytes(TiffDirectory.LSM), "its LSM header");
  }

  /** Stage positions times tiles. */
  private int images() {
    boolean has = Math.min(info.size(), info.signedInt(4)) >= POSITIONS + 8;
    return has
        ? (int)
            ((double) Math.max(1, info.signedInt(POSITIONS))
                * Math.max(1, info.signedInt(POSITIONS + 4)))
        : 1;
  }

  @Override
  public List<Part> images(TiffFile file) {
    file.bytes.require(0, 100L * images(), "its positions");
    return Part.numbered(file.path, images());
  }

  @Override
  public TiffLayout layout(TiffFile file, int index, List<String> warnings) {
    if (file.bytes.size >> Integer.SIZE > 0) {
      throw FormatException.needsBioFormats("an LSM of more than 4 GB");
    }
    List<Place> places = file.places(warnings);
    TiffLayout layout =
        new TiffLayout("CZT", 1, info.signedInt(SIZES + 8), info.signedInt(SIZES + 16));
    TiffPage page = places.get(0).page();
    if (page.width != info.signedInt(SIZES)
        || page.height != info.signedInt(SIZES + 4)
        || layout.planes() * images() != places.size()) {
      throw FormatException.needsBioFormats(
          "an LSM whose pages are not its planes, as in a line scan");
    }
    Part.warnOfOthers(warnings, index, images());
    return layout.at(places.subList((int) (Math.max(0, index) * layout.planes()), places.size()));
  }

  @Override
  public Picture describe(Picture picture, TiffFile file) {
    picture.rgb = false;
    picture.unit = "µm";
    Arrays.setAll(picture.spacing, axis -> 1e6 * info.real(VOXEL + 8L * axis));
    picture.frameInterval = info.real(INTERVAL);
    long at = Integer.toUnsignedLong(info.signedInt(CHANNELS));
    if (at > 0) {
      ByteBuffer channels = file.bytes.read(at, file.bytes.read(at, 4).getInt(0));
      readChannels(new Block(channels, "its list of channels"), picture);
    }
    return picture;
  }

  /**
   * Its size, the numbers of colours and names, and where each begin. Some versions put its length
   * before a name.
   */
  private static void readChannels(Block block, Picture picture) {
    List<Integer> colours = new ArrayList<>();
    for (int n = 0; n < Math.min(picture.channels(), block.signedInt(4)); n++) {
      colours.add(Integer.reverseBytes(block.signedInt(block.signedInt(12) + 4L * n)) >>> 8);
    }
    long namesAt = block.signedInt(16);
    String names =
        block.text(namesAt, block.size() - namesAt).replaceAll("(?s)[^\0]\0\0\0(?=[^\0]+\0)", "");
    picture.setChannels(
        Stream.of(names.split("\0+", -1)).limit(picture.channels()).collect(Collectors.toList()),
        colours);
  }

  @Override
  public boolean meansColours(byte[] palette) {
    return false;
  }
}
