package plateau.io.zarr;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.Cursor;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import plateau.host.LabelColours;
import plateau.io.Picture;

/** What makes an OME-Zarr image one of labels: whole numbers, and the key image-label. */
final class ImageLabel {
  /** Chosen: the list then has half a megabyte, which every viewer reads before any pixel. */
  private static final int MOST_COLOURS = 4096;

  private static final int OPAQUE = 255;

  private ImageLabel() {}

  /** Labels past 16 bits are floats for ImageJ's sake, but the format wants integers. */
  static Picture inIntegers(Picture labels) {
    if (labels.type().kind != 'f') {
      return labels;
    }
    return labels.derive(
        Converters.convert(
            labels.pixels,
            (label, whole) -> whole.setReal(label.getRealDouble()),
            new UnsignedIntType()),
        Picture.Meaning.LABELS);
  }

  /**
   * The key's value. It has a colour for every label or for none, which leaves it to the viewer.
   */
  static Map<String, Object> of(Picture labels, String version) {
    BitSet values = new BitSet();
    Cursor<? extends RealType<?>> pixels = labels.pixels.cursor();
    while (pixels.hasNext() && values.length() <= MOST_COLOURS + 1) {
      int label = (int) pixels.next().getRealDouble();
      if (label > 0) {
        values.set(label);
      }
    }
    boolean listed = !values.isEmpty() && values.length() <= MOST_COLOURS + 1;
    return Ngff.object("version", version, "colors", listed ? colours(values) : null);
  }

  /** Those that the labels have in ImageJ. */
  private static List<Object> colours(BitSet values) {
    byte[] table = LabelColours.table();
    int entries = table.length / 3;
    return values.stream()
        .mapToObj(
            label -> {
              int entry = (label - 1) % LabelColours.HIGHEST + 1;
              int[] rgba = new int[4];
              Arrays.setAll(rgba, c -> c < 3 ? table[c * entries + entry] & 0xff : OPAQUE);
              return Ngff.object("label-value", label, "rgba", rgba);
            })
        .collect(Collectors.toList());
  }
}
