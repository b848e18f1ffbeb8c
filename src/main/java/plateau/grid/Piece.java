package plateau.grid;

/** A box of one frame of a {@link Hyperstack}. All positions count from 0. */
public final class Piece {
  private final int[] start;
  private final int[] extent;
  private final int frame;

  /** Both arrays hold X, Y and Z. */
  public Piece(int[] start, int[] extent, int frame) {
    this.start = start.clone();
    this.extent = extent.clone();
    this.frame = frame;
  }

  public int start(int axis) {
    return start[axis];
  }

  public int extent(int axis) {
    return extent[axis];
  }

  public int frame() {
    return frame;
  }

  public long size() {
    return (long) extent[0] * extent[1] * extent[2];
  }
}
