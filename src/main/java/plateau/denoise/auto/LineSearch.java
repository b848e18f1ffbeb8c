package plateau.denoise.auto;

import java.util.function.DoubleUnaryOperator;

/**
 * Minimises a smooth function of a positive number in few evaluations: it brackets the minimum in
 * steps of a ratio r, and interpolates a parabola over log x. With the values a, b and c at x/r, x
 * and xr, the minimum is at
 *
 * <pre>x r^((a − c) / (2(a − 2b + c)))</pre>
 */
final class LineSearch {
  /** Chosen: limits the time if the function keeps falling, since each step is a solve. */
  private static final int MOST_STEPS = 6;

  /** Where the minimum is. */
  final double position;

  final double value;

  private LineSearch(double position, double value) {
    this.position = position;
    this.value = value;
  }

  /** Walks downhill by a constant ratio, and puts a parabola through the last three points. */
  static LineSearch minimise(double start, double ratio, DoubleUnaryOperator function) {
    double position = start;
    double below = function.applyAsDouble(start / ratio);
    double middle = function.applyAsDouble(start);
    double above =
        below < middle ? Double.POSITIVE_INFINITY : function.applyAsDouble(start * ratio);
    for (int step = 0; Math.min(below, above) < middle; step++) {
      if (step == MOST_STEPS) {
        return new LineSearch(position, middle);
      }
      if (below < above) {
        position /= ratio;
        above = middle;
        middle = below;
        below = function.applyAsDouble(position / ratio);
      } else {
        position *= ratio;
        below = middle;
        middle = above;
        above = function.applyAsDouble(position * ratio);
      }
    }
    double curvature = below - 2 * middle + above;
    double shift = curvature > 0 ? (below - above) / (2 * curvature) : 0;
    return new LineSearch(position * Math.pow(ratio, shift), middle - (below - above) * shift / 4);
  }
}
