package plateau.io.tiff;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plateau.io.SampleType;
import plateau.io.raw.Chunks;

/** Which page of a TIFF holds which channel, slice and frame. */
final class TiffLayout {
  /** Pages along C, Z and T. */
  final int[] counts;

  /** The step in page number along C, Z and T. */
  private final long[] strides = new long[3];

  /** Null if the pages are simply in order. */
  private int[] pages;

  /** {@code order} has the letters C, Z and T, fastest first. */
  TiffLayout(String order, int channels, int slices, int frames) {
    this.counts = new int[] {channels, slices, frames};
    Chunks.bytes(SampleType.UINT8, new long[] {channels, slices, frames});
    long stride = 1;
    for (int n = 0; n < 3; n++) {
      int axis = "CZT".indexOf(order.charAt(n));
      strides[axis] = stride;
      stride *= counts[axis];
    }
  }

  /** For a file with no known description. tifffile may have left its axes there, as JSON. */
  static TiffLayout plain(String description, int pageCount) {
    Matcher axes = Pattern.compile("^\\{.*\"axes\": *\"([CZT]*)YXS?\"").matcher(description);
    Matcher shape = Pattern.compile("^\\{.*\"shape\": *\\[([\\d, ]+)]").matcher(description);
    if (axes.find() && shape.find()) {
      String[] sizes = shape.group(1).split(", *", -1);
      int[] counts = new int[3];
      Arrays.setAll(counts, a -> axes.group(1).indexOf("CZT".charAt(a)));
      Arrays.setAll(counts, a -> counts[a] < 0 ? 1 : Integer.parseInt(sizes[counts[a]]));
      String order =
          (new StringBuilder(axes.group(1)).reverse() + "CZT")
              .chars()
              .distinct()
              .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
              .toString();
      TiffLayout layout = new TiffLayout(order, counts[0], counts[1], counts[2]);
      if (layout.planes() == pageCount) {
        return layout;
      }
    }
    return new TiffLayout("CZT", 1, pageCount, 1);
  }

  long planes() {
    return (long) counts[0] * counts[1] * counts[2];
  }

  /** The plane's place in the file's own order. */
  int rank(long channel, long slice, long frame) {
    return Math.toIntExact(channel * strides[0] + slice * strides[1] + frame * strides[2]);
  }

  int page(int rank) {
    return pages == null ? rank : pages[rank];
  }

  /** Says where each plane is, by its rank. */
  void setPages(int[] pages) {
    this.pages = pages;
  }
}
