package plateau.segment.outline;

import java.util.ArrayList;
import java.util.List;

/** Pixels that the user has put inside or outside an object. A click is a stroke of one pixel. */
public final class Stroke {
  public final boolean inside;

  /** X, Y and Z of each, in the image. */
  public final List<int[]> pixels;

  public Stroke(boolean inside, List<int[]> pixels) {
    this.inside = inside;
    this.pixels = pixels;
  }

  /** The pixels of the straight lines from each point to the next. */
  public static List<int[]> through(List<int[]> points) {
    List<int[]> pixels = new ArrayList<>(points.subList(0, 1));
    for (int n = 1; n < points.size(); n++) {
      int[] from = points.get(n - 1);
      int[] to = points.get(n);
      int steps = 0;
      for (int axis = 0; axis < 3; axis++) {
        steps = Math.max(steps, Math.abs(to[axis] - from[axis]));
      }
      for (int step = 1; step <= steps; step++) {
        int[] pixel = new int[3];
        for (int axis = 0; axis < 3; axis++) {
          pixel[axis] =
              from[axis] + (int) Math.round((double) (to[axis] - from[axis]) * step / steps);
        }
        pixels.add(pixel);
      }
    }
    return pixels;
  }
}
