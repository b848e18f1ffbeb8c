package plateau.denoise.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * One component of a regulariser's linear operator: a weighted sum of nearby values of the image
 * (field 0) and of any auxiliary fields. It counts as zero where it would need a missing pixel or
 * one beyond the border, unless it is {@link #mirrored}.
 */
final class Stencil {
  final List<Tap> taps = new ArrayList<>();

  /**
   * Whether it reads beyond the border from the mirror image. Such a stencil is symmetric, and its
   * own adjoint.
   */
  final boolean mirrored;

  private Stencil(boolean mirrored) {
    this.mirrored = mirrored;
  }

  /** weight × (next − this) along an axis. */
  static Stencil forward(int field, int axis, double weight) {
    return new Stencil(false).plusForward(field, axis, weight);
  }

  /** weight × (this − previous) along an axis. */
  static Stencil backward(int field, int axis, double weight) {
    return new Stencil(false).plus(field, weight).plus(field, -weight, step(axis, -1));
  }

  /** weight × (next − 2 × this + previous) of the image along an axis. */
  static Stencil second(int axis, double weight) {
    return new Stencil(true)
        .plus(0, weight, step(axis, 1))
        .plus(0, -2 * weight)
        .plus(0, weight, step(axis, -1));
  }

  /** The image's forward difference along one axis of its forward difference along another. */
  static Stencil mixed(int first, int second, double weight) {
    int[] both = step(first, 1);
    both[second] = 1;
    return forward(0, first, -weight).plus(0, weight, both).plus(0, -weight, step(second, 1));
  }

  Stencil plusForward(int field, int axis, double weight) {
    return plus(field, weight, step(axis, 1)).plus(field, -weight);
  }

  /** Confines the stencil to where the pixel one step further along all given axes exists. */
  Stencil needingNext(int... axes) {
    int[] offset = new int[3];
    for (int axis : axes) {
      offset[axis] = 1;
    }
    return plus(0, 0, offset);
  }

  Stencil plus(int field, double weight) {
    return plus(field, weight, new int[3]);
  }

  private Stencil plus(int field, double weight, int[] offset) {
    taps.add(new Tap(field, (float) weight, offset));
    return this;
  }

  private static int[] step(int axis, int distance) {
    int[] offset = new int[3];
    offset[axis] = distance;
    return offset;
  }

  /** The sum of the absolute weights. */
  double absoluteSum() {
    return taps.stream().mapToDouble(tap -> Math.abs(tap.weight)).sum();
  }

  /** 1 if a tap lies outside the grid at the first (−1) or last (1) position of an axis, else 0. */
  int margin(int axis, int end) {
    return !mirrored && taps.stream().anyMatch(tap -> tap.offset[axis] == end) ? 1 : 0;
  }

  /** A value of one field, at most one step away along each axis, with its weight. */
  static final class Tap {
    final int field;
    final float weight;
    final int[] offset;

    Tap(int field, float weight, int[] offset) {
      this.field = field;
      this.weight = weight;
      this.offset = offset;
    }
  }
}
