package plateau.grid;

import java.util.Arrays;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessible;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.view.Views;

/**
 * The ghost cells of one axis: for each position within a margin beyond the border, the pixel that
 * {@link Grid#mirrored} shows there.
 *
 * <p>They are read once through imglib2's out-of-bounds view of a ruler, since asking the view for
 * every pixel would cost more than the arithmetic on it.
 */
@Internal
public final class Mirror {
  private final int extent;
  private final int[] before;
  private final int[] after;

  /** For an axis of so many pixels, and positions up to {@code margin} outside it. */
  public Mirror(int extent, int margin) {
    RandomAccessible<IntType> ruler =
        new FunctionRandomAccessible<>(
            1, (position, value) -> value.set(position.getIntPosition(0)), IntType::new);
    RandomAccess<IntType> mirrored =
        Views.extendMirrorDouble(Views.interval(ruler, new FinalInterval(extent))).randomAccess();
    this.extent = extent;
    this.before = new int[margin];
    this.after = new int[margin];
    Arrays.setAll(before, d -> mirrored.setPositionAndGet(-1 - d).get());
    Arrays.setAll(after, d -> mirrored.setPositionAndGet(extent + d).get());
  }

  /** The position inside the axis whose pixel is seen at a position. */
  public int source(int position) {
    return position < 0
        ? before[-1 - position]
        : position < extent ? position : after[position - extent];
  }
}
