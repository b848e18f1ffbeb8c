package plateau.io.tiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.io.FormatException;
import plateau.io.SampleType;
import plateau.io.raw.Chunks;

/** Which plane of a TIFF holds which channel, slice and frame. */
final class TiffLayout {
  /** Planes along C, Z and T. */
  final int[] counts;

  /** By {@link #rank}. */
  List<Place> places;

  /** The step in rank along C, Z and T. */
  private final long[] strides = new long[3];

  static boolean isOrder(String letters) {
    return letters.matches("(?=.*C)(?=.*Z)(?=.*T)...");
  }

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

  static TiffLayout slices(List<Place> places) {
    return new TiffLayout("CZT", 1, places.size(), 1).at(places);
  }

  /** Takes the planes in the order of their ranks. Any beyond those are not used. */
  TiffLayout at(List<Place> planes) {
    if (planes.size() < planes()) {
      throw FormatException.damaged("it has " + planes.size() + " of its " + planes() + " planes");
    }
    this.places = planes;
    return this;
  }

  /**
   * The same for planes by their channel, slice and frame. An acquisition that was stopped loses
   * its last frames.
   */
  static TiffLayout of(int[] counts, Map<List<Integer>, Place> planes, List<String> warnings) {
    List<Place> places = new ArrayList<>();
    long each = (long) counts[0] * counts[1];
    for (int n = 0; n < each * counts[2]; n++) {
      Place place =
          planes.get(Arrays.asList(n % counts[0], n / counts[0] % counts[1], (int) (n / each)));
      if (place == null) {
        break;
      }
      places.add(place);
    }
    int frames = (int) (places.size() / each);
    if (frames == 0 || planes.keySet().stream().anyMatch(at -> at.get(2) > frames)) {
      throw FormatException.unsupported(
          "an image that has only " + planes.size() + " of its " + each * counts[2] + " planes",
          "Copy it again, or open it with Fiji's Bio-Formats");
    }
    if (frames < counts[2]) {
      warnings.add(
          "Only the first "
              + frames
              + " of its "
              + counts[2]
              + " frames are complete, and the rest were left out.");
    }
    return new TiffLayout("CZT", counts[0], counts[1], frames).at(places);
  }

  long planes() {
    return (long) counts[0] * counts[1] * counts[2];
  }

  /** The plane's place in the file's own order. */
  long rank(long channel, long slice, long frame) {
    return channel * strides[0] + slice * strides[1] + frame * strides[2];
  }

  /** The channel, slice and frame of a rank. */
  List<Integer> indices(long rank) {
    return IntStream.range(0, 3)
        .mapToObj(axis -> (int) (rank / strides[axis] % counts[axis]))
        .collect(Collectors.toList());
  }
}
