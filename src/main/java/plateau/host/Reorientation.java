package plateau.host;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.transform.integer.MixedTransform;
import net.imglib2.view.MixedTransformView;
import net.imglib2.view.Views;
import plateau.command.Source;

/** An image with X, Y and Z in another order, and some of them reversed. */
final class Reorientation {
  private static final int[][] ORDERS = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  final Source source;

  /** For each new axis, the stored one. */
  private final int[] order;

  /** A bit for each new axis. */
  private final int reversed;

  private Reorientation(Source source, int[] order, int reversed) {
    this.source = source;
    this.order = order;
    this.reversed = reversed;
  }

  /** All 48, from the one that changes nothing. */
  static Stream<Reorientation> all(Source source) {
    return IntStream.range(0, 8 * ORDERS.length)
        .mapToObj(n -> new Reorientation(source, ORDERS[n / 8], n % 8));
  }

  boolean isIdentity() {
    return order[0] == 0 && order[1] == 1 && reversed == 0;
  }

  long extent(int axis) {
    return source.extent(order[axis]);
  }

  private boolean isReversed(int axis) {
    return (reversed >> axis & 1) == 1;
  }

  /** The stored X, Y and Z of a voxel. */
  long[] stored(long[] index) {
    long[] stored = new long[3];
    for (int axis = 0; axis < 3; axis++) {
      stored[order[axis]] = isReversed(axis) ? extent(axis) - 1 - index[axis] : index[axis];
    }
    return stored;
  }

  /** A view of the pixels. */
  Source apply() {
    if (isIdentity()) {
      return source;
    }
    long[] size = source.image.dimensionsAsLongArray();
    int[] components = IntStream.range(0, size.length).toArray();
    boolean[] inversions = new boolean[size.length];
    long[] start = source.image.minAsLongArray();
    for (int axis = 0; axis < 3; axis++) {
      int stored = source.dimensionOf(order[axis]);
      size[source.dimensionOf(axis)] = extent(axis);
      components[stored] = source.dimensionOf(axis);
      inversions[stored] = isReversed(axis);
      start[stored] += isReversed(axis) ? extent(axis) - 1 : 0;
    }
    MixedTransform toStored = new MixedTransform(size.length, size.length);
    toStored.setComponentMapping(components);
    toStored.setComponentInversion(inversions);
    toStored.setTranslation(start);
    return source.with(
        Views.interval(new MixedTransformView<>(source.image, toStored), new FinalInterval(size)));
  }
}
