package plateau.io.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import plateau.io.FormatException;
import plateau.io.raw.Block;
import plateau.io.raw.Bytes;
import plateau.io.raw.TextField;

/** A frame that holds all slices of a volume side by side, as Siemens and UIH write them. */
final class Mosaic {
  private static final int NAME = 64;
  private static final int FIELD_HEAD = 84;
  private static final int ITEM_HEAD = 16;

  private Mosaic() {}

  static boolean recognises(DicomSet set) {
    return set.words(Tag.IMAGE_TYPE).contains("MOSAIC") || set.items(Tag.UIH_TILES).size() > 1;
  }

  static List<Plane> tiles(Plane whole, Set<String> warnings) {
    List<DicomSet> listed = whole.stored.file.set.items(Tag.UIH_TILES);
    double[] counted = siemensField(whole.set, "NumberOfImagesInMosaic");
    int count =
        !listed.isEmpty()
            ? listed.size()
            : counted.length > 0 ? (int) counted[0] : whole.set.binary(Tag.SIEMENS_TILES, 0);
    int across = (int) Math.ceil(Math.sqrt(count));
    int down = listed.isEmpty() ? across : (count + across - 1) / across;
    if (count < 1 || whole.area[2] % across != 0 || whole.area[3] % down != 0) {
      throw FormatException.unsupported(
          "a mosaic whose number of slices is missing or does not fit it",
          "Export it again with its private tags");
    }
    int width = whole.area[2] / across;
    int height = whole.area[3] / down;
    double[] direction = listed.isEmpty() && whole.isPlaced() ? direction(whole, warnings) : null;
    List<Plane> tiles = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      Plane tile = new Plane(whole.stored, 0, whole.set);
      tile.area = new int[] {n % across * width, n / across * height, width, height};
      if (!listed.isEmpty()) {
        tile.position = listed.get(n).numbers(Tag.POSITION);
      } else if (direction != null) {
        // The position given is the corner of a plane as large as the mosaic, centred on the first
        // slice.
        tile.move(whole.orientation, whole.pixelSpacing()[1] * (whole.area[2] - width) / 2);
        tile.move(
            Arrays.copyOfRange(whole.orientation, 3, 6),
            whole.pixelSpacing()[0] * (whole.area[3] - height) / 2);
        tile.move(direction, n * whole.sliceDistance());
      }
      tiles.add(tile);
    }
    return tiles;
  }

  private static double[] direction(Plane whole, Set<String> warnings) {
    if (!(whole.sliceDistance() > 0)) {
      throw FormatException.damaged("its mosaic has no slice distance");
    }
    if (whole.pixelSpacing().length < 2) {
      throw FormatException.damaged("its mosaic has no pixel spacing");
    }
    double[] stated = siemensField(whole.set, "SliceNormalVector");
    if (stated.length != 3) {
      warnings.add(
          "The mosaic does not say which way its slices run, so they may be mirrored. Export it again with its private tags.");
    }
    return stated.length == 3 ? stated : whole.normal();
  }

  /**
   * The numbers of a field in Siemens' CSA header, which is little-endian in any file; empty if it
   * is not there.
   */
  private static double[] siemensField(DicomSet set, String name) {
    byte[] header = Bytes.arrayOf(set.bytes(Tag.SIEMENS_HEADER));
    String text = new String(header, ISO_8859_1);
    int field = text.indexOf(name + '\0');
    if (field < 0 || !text.startsWith("SV10")) {
      return new double[0];
    }
    Block fields =
        new Block(ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN), Tag.SIEMENS_HEADER.label);
    DoubleStream.Builder values = DoubleStream.builder();
    long at = (long) field + FIELD_HEAD;
    for (int n = Math.min(3, fields.signedInt(field + NAME + 12L)); n > 0; n--) {
      int length = fields.signedInt(at + 4);
      String item = fields.text(at + ITEM_HEAD, length).replaceFirst("(?s)\0.*", "").trim();
      if (!item.isEmpty()) {
        values.add(TextField.number(item, "its " + name));
      }
      at += ITEM_HEAD + (length + 3L) / 4 * 4;
    }
    return values.build().toArray();
  }
}
