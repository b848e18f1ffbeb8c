package plateau.grid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A box of one frame of a {@link Hyperstack}. All positions count from 0. */
public final class Piece implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] start;
  private final int[] extent;
  private final int frame;

  /** Both arrays hold X, Y and Z. */
  public Piece(int[] start, int[] extent, int frame) {
    this.start = start.clone();
    this.extent = extent.clone();
    this.frame = frame;
  }

  /** The smallest box that holds some pixels, each of which is its X, Y and Z. */
  @Internal
  public static Piece around(List<int[]> pixels, int frame) {
    int[] start = new int[3];
    int[] extent = new int[3];
    Arrays.setAll(start, axis -> pixels.stream().mapToInt(pixel -> pixel[axis]).min().getAsInt());
    Arrays.setAll(
        extent,
        axis -> pixels.stream().mapToInt(at -> at[axis] - start[axis] + 1).max().getAsInt());
    return new Piece(start, extent, frame);
  }

  /** Its first and its last pixel. */
  @Internal
  public List<int[]> corners() {
    return Arrays.asList(start.clone(), new int[] {end(0) - 1, end(1) - 1, end(2) - 1});
  }

  public int start(int axis) {
    return start[axis];
  }

  public int extent(int axis) {
    return extent[axis];
  }

  /** The extents along X, Y and Z. */
  public int[] extents() {
    return extent.clone();
  }

  /** The first position past the box. */
  public int end(int axis) {
    return start[axis] + extent[axis];
  }

  /** This box with a margin along each axis, as far as it stays within another box. */
  public Piece grown(int[] margins, Piece limit) {
    int[] from = new int[3];
    int[] size = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      from[axis] = Math.max(limit.start(axis), start[axis] - margins[axis]);
      size[axis] = Math.min(limit.end(axis), end(axis) + margins[axis]) - from[axis];
    }
    return new Piece(from, size, frame);
  }

  /** This box with a margin along each axis, which may reach beyond the image. */
  @Internal
  public Piece padded(int[] margins) {
    int[] from = new int[3];
    int[] size = new int[3];
    Arrays.setAll(from, axis -> start[axis] - margins[axis]);
    Arrays.setAll(size, axis -> extent[axis] + 2 * margins[axis]);
    return new Piece(from, size, frame);
  }

  /** This box, whose positions count from another's corner, in the image's positions. */
  @Internal
  public Piece movedInto(Piece other) {
    int[] from = new int[3];
    Arrays.setAll(from, axis -> start[axis] + other.start[axis]);
    return new Piece(from, extent, other.frame);
  }

  /** Boxes of at most a size that cover this one, with X varying fastest. */
  public List<Piece> split(int[] size) {
    List<Piece> parts = new ArrayList<>();
    for (int z = start[2]; z < end(2); z += size[2]) {
      for (int y = start[1]; y < end(1); y += size[1]) {
        for (int x = start[0]; x < end(0); x += size[0]) {
          int[] part = {
            Math.min(size[0], end(0) - x),
            Math.min(size[1], end(1) - y),
            Math.min(size[2], end(2) - z)
          };
          parts.add(new Piece(new int[] {x, y, z}, part, frame));
        }
      }
    }
    return parts;
  }

  /** Whether a column and a row pass through the box. */
  @Internal
  public boolean contains(int x, int y) {
    return x >= start[0] && x < end(0) && y >= start[1] && y < end(1);
  }

  /** Whether it holds a pixel, which is its X, Y and Z. */
  @Internal
  public boolean contains(int[] pixel) {
    return contains(pixel[0], pixel[1]) && pixel[2] >= start[2] && pixel[2] < end(2);
  }

  /** 2 for part of a plane, else 3. */
  public int dimensions() {
    return extent[2] > 1 ? 3 : 2;
  }

  public int frame() {
    return frame;
  }

  @Override
  public String toString() {
    return Arrays.toString(start) + "+" + Arrays.toString(extent) + "@" + frame;
  }

  public long size() {
    return (long) extent[0] * extent[1] * extent[2];
  }
}
