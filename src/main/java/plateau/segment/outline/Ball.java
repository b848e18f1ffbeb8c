package plateau.segment.outline;

import java.util.Arrays;
import java.util.List;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Labels;

/**
 * What a click points at when nothing tells its size: of the sets that lie within some geodesic
 * distance of it, the one that differs most from the shell around it. Fitted: all numbers, as those
 * of {@link Outliner}. Values are in ranges of the patch.
 */
final class Ball {
  /** The σ of the neighbourhood that says what the click is like, in points. */
  private static final double NEAR = 2;

  /** The least deviation that is assumed near the click, and in the ball with its shell. */
  private static final double SPREAD = 0.1;

  private static final double NOISE = 0.08;

  /** A step over the whole range costs as much as so many points of like ground. */
  private static final double EDGE = 100;

  private static final double BARRED = 1000;

  /** The shell is so many times the ball. */
  private static final int SHELL = 2;

  /** A ball of so many pixels counts half, in a plane and in a volume. */
  private static final double FEW_PIXELS = 20;

  private static final double FEW_VOXELS = 60;

  /** A rating falls with this power of the radius, so that an object comes before its cluster. */
  private static final double MODESTY = 0.2;

  /**
   * A wider patch must do better by this factor. None is tried after one that did not, if the
   * rating is good.
   */
  private static final double BETTER = 1.2;

  private static final double GOOD = 0.2;

  /** Chosen: the points of a patch, and how far the first and the last reach in pixel widths. */
  private static final long POINTS = 40_000;

  private static final int[] PLANE_REACH = {32, 1024};
  private static final int[] VOLUME_REACH = {16, 128};

  /** Chosen: a ball of fewer points is left to a patch that is not binned as much. */
  private static final int FEWEST_BINNED = 30;

  private final Patch patch;
  private final Grid distance;
  private double rating = -1;
  private float limit;

  private Ball(Patch patch, List<int[]> clicked, Workers workers) {
    this.patch = patch;
    Grid marks = patch.touched(patch.labelsOf(clicked));
    Grid near = Gauss.blur(marks, NEAR, workers);
    Grid toll = patch.share(patch.barred).map(barred -> 1 + BARRED * barred, workers);
    for (Grid channel : patch.channels) {
      double mean = Weights.mean(channel, near);
      Grid squares = channel.map(value -> (value - mean) * (value - mean), workers);
      double variance = (Weights.mean(squares, near) + SPREAD * SPREAD) * patch.channels.length;
      toll.combine(squares, (sum, square) -> sum + square / variance, workers);
    }
    this.distance =
        Paths.from(marks, patch.brightness.map(value -> EDGE * value, workers), toll, workers);
    rate();
  }

  /** Label 1 for it. It looks at ever wider surroundings, until that no longer helps. */
  static Labels at(Canvas canvas, List<int[]> clicked, Workers workers) {
    Piece bounds = Piece.around(clicked, canvas.whole().frame());
    int[] reaches = canvas.whole().dimensions() == 3 ? VOLUME_REACH : PLANE_REACH;
    Ball best = null;
    for (int reach = reaches[0]; reach <= reaches[1]; reach *= 2) {
      Piece box = canvas.around(bounds, reach);
      Ball ball = new Ball(new Patch(canvas, box, POINTS, workers), clicked, workers);
      boolean better = best == null || ball.rating > BETTER * best.rating;
      best = better ? ball : best;
      if (box.size() == canvas.whole().size() || (!better && best.rating > GOOD)) {
        break;
      }
    }
    float limit = best.limit;
    Grid inside = best.distance.map(d -> d <= limit ? 1 : 0, workers);
    return Labels.where(best.patch.enlarged(inside), best.patch.box, share -> share > 0.5);
  }

  /** Tries balls of all sizes, by Otsu's share of the variance that lies between ball and shell. */
  private void rate() {
    int width = distance.width();
    long[] order = new long[(int) distance.size()];
    // A float's bits sort as it does.
    Arrays.setAll(
        order, i -> (long) Float.floatToIntBits(distance.row(i / width)[i % width]) << 32 | i);
    Arrays.sort(order);
    double[][] sums = new double[patch.channels.length][order.length + 1];
    double[] squares = new double[order.length + 1];
    for (int n = 0; n < order.length; n++) {
      int i = (int) order[n];
      squares[n + 1] = squares[n];
      for (int c = 0; c < sums.length; c++) {
        double value = patch.channels[c].row(i / width)[i % width];
        sums[c][n + 1] = sums[c][n] + value;
        squares[n + 1] += value * value;
      }
    }
    int dimensions = distance.dimensions();
    double few = dimensions == 3 ? FEW_VOXELS : FEW_PIXELS;
    for (int n = patch.isBinned() ? FEWEST_BINNED : 2;
        2 * (1 + SHELL) * n < order.length;
        n += 1 + n / 16) {
      int all = (1 + SHELL) * n;
      double between = 0;
      double total = squares[all] + all * NOISE * NOISE;
      for (double[] sum : sums) {
        double gap = sum[n] / n - (sum[all] - sum[n]) / (all - n);
        between += gap * gap * n * (all - n) / all;
        total -= sum[all] * sum[all] / all;
      }
      double pixels = (double) n * patch.box.size() / order.length;
      double tried =
          between / total * pixels / (pixels + few) * StrictMath.pow(pixels, -MODESTY / dimensions);
      if (tried > rating) {
        rating = tried;
        limit = Float.intBitsToFloat((int) (order[n - 1] >>> 32));
      }
    }
  }
}
