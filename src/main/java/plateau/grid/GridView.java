package plateau.grid;

import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.Point;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.FloatAccess;
import net.imglib2.type.numeric.real.FloatType;

/** A {@link Grid} as an imglib2 image that reads and writes the same rows. */
final class GridView extends AbstractInterval implements RandomAccessibleInterval<FloatType> {
  private final Grid grid;

  GridView(Grid grid) {
    super(new long[] {grid.width(), grid.height(), grid.depth()});
    this.grid = grid;
  }

  @Override
  public FloatType getType() {
    return new FloatType();
  }

  @Override
  public RandomAccess<FloatType> randomAccess() {
    return new Access();
  }

  @Override
  public RandomAccess<FloatType> randomAccess(Interval interval) {
    return randomAccess();
  }

  private final class Access extends Point implements RandomAccess<FloatType>, FloatAccess {
    private final FloatType pixel = new FloatType(this);

    Access() {
      super(3);
    }

    @Override
    public FloatType get() {
      return pixel;
    }

    @Override
    public float getValue(int unused) {
      return grid.get((int) position[0], (int) position[1], (int) position[2]);
    }

    @Override
    public void setValue(int unused, float value) {
      grid.set((int) position[0], (int) position[1], (int) position[2], value);
    }

    @Override
    public RandomAccess<FloatType> copy() {
      Access copy = new Access();
      copy.setPosition(this);
      return copy;
    }
  }
}
