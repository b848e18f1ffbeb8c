package plateau.pipeline.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;

/** Where a step lies in an image. It refuses one that does not. */
final class Places {
  /** Each with X, Y and Z. For a box, they are its first and last pixel. */
  final List<int[]> points = new ArrayList<>();

  private final Step step;
  private final Hyperstack image;

  Places(Step step, Hyperstack image) {
    this.step = step;
    this.image = image;
    for (int[] numbers : step.points) {
      int size = step.kind == Step.Kind.BOX ? numbers.length / 2 : numbers.length;
      for (int from = 0; from < numbers.length; from += size) {
        points.add(checked(Arrays.copyOfRange(numbers, from, from + size)));
      }
    }
    boolean planar =
        step.kind == Step.Kind.ROUGH
            || step.kind == Step.Kind.CUT
            || image.pieces().get(0).dimensions() == 2;
    if (planar && points.stream().anyMatch(point -> point[2] != points.get(0)[2])) {
      throw step.refusal(
          "spans several slices. Keep it within one"
              + (image.pieces().get(0).dimensions() == 2 ? ", or give mode=3d." : "."));
    }
  }

  private int[] checked(int[] numbers) {
    if (numbers.length == 2 && image.extent(2) > 1) {
      throw step.refusal(
          "has no z, but the image has "
              + image.extent(2)
              + " slices. Put the slice, counted from 0, after each y.");
    }
    int[] point = Arrays.copyOf(numbers, 3);
    if (IntStream.range(0, 3).anyMatch(a -> point[a] < 0 || point[a] >= image.extent(a))) {
      throw step.refusal(
          "lies outside the image. Give pixels, not calibrated units, with "
              + IntStream.range(0, numbers.length)
                  .mapToObj(axis -> "xyz".charAt(axis) + " from 0 to " + (image.extent(axis) - 1))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return point;
  }

  Piece box(int frame) {
    if (IntStream.range(0, 3).anyMatch(axis -> points.get(1)[axis] < points.get(0)[axis])) {
      throw step.refusal("ends before it begins. Give its first and its last pixel, not its size.");
    }
    return Piece.around(points, frame);
  }
}
