package plateau.denoise.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Spacing;
import plateau.grid.Workers;

/**
 * Follows the stage along X and Y, to a fraction of a pixel. Each frame is laid on its neighbour
 * from coarse to fine, and then on the middle frame, so that errors do not add up.
 *
 * <p>Source: Lucas and Kanade, Proc. IJCAI (1981).
 */
final class Drift {
  /**
   * Undoing a drift must leave less than this share of the frames' squared differences. Chosen: two
   * numbers for each frame cannot gain so much by fitting noise or the motion of a few cells.
   */
  private static final double CONVINCING = 0.8;

  /** The σ, in a level's own pixels. Chosen: makes it smooth enough for linear interpolation. */
  private static final double BLUR = 1;

  /** Of the coarsest level, in pixels. Chosen: trying every jump there costs next to nothing. */
  private static final int SMALLEST_SIDE = 16;

  /**
   * The frame's shorter side over the longest jump. Chosen: over half of the scene stays in view.
   */
  private static final int LONGEST_JUMP = 4;

  /** A jump must leave less than this share of the misfit. Chosen: a match by chance does not. */
  private static final double CLEAR_JUMP = 0.25;

  /** Chosen: a time budget; most levels need two or three. */
  private static final int MOST_STEPS = 10;

  /** In a level's pixels. Chosen: finer than noise allows to tell. */
  private static final double SETTLED = 0.02;

  /** As a share of the gradients' energy. Chosen: keeps stripes from sliding along themselves. */
  private static final double DAMPING = 0.01;

  /** The share of a frame that must overlap another. Chosen: less may match by chance. */
  private static final double LEAST_OVERLAP = 0.25;

  private Drift() {}

  /** By frame: where the middle one's first pixel lies in it. All zeros if nothing drifts. */
  static double[][] of(List<Frame> frames, Workers workers) {
    int middle = frames.size() / 2;
    double[][] drift = new double[frames.size()][2];
    double[][] misfits = new double[2][2];
    List<Grid> reference = pyramid(frames.get(middle).matched, workers);
    Grid finest = reference.get(0);
    workers.forEach(
        2,
        side -> {
          int step = 2 * side - 1;
          List<Grid> before = reference;
          for (int t = middle + step; t >= 0 && t < drift.length; t += step) {
            List<Grid> now = pyramid(frames.get(t).matched, workers.alone());
            double[] move = between(before, now);
            drift[t] = new double[] {drift[t - step][0] + move[0], drift[t - step][1] + move[1]};
            double aligned = align(finest, now.get(0), drift[t]);
            if (!Double.isNaN(aligned)) {
              misfits[side][0] += aligned;
              misfits[side][1] += step(finest, now.get(0), new double[2]);
            }
            before = now;
          }
        });
    return misfits[0][0] + misfits[1][0] < CONVINCING * (misfits[0][1] + misfits[1][1])
        ? drift
        : new double[frames.size()][2];
  }

  /** The sum of the slices, at full resolution and then at half of each level before. */
  private static List<Grid> pyramid(Grid frame, Workers workers) {
    Grid level = new Grid(frame.width(), frame.height(), 1, Spacing.ISOTROPIC);
    for (int r = 0; r < frame.rowCount(); r++) {
      Rows.addScaled(level.row(r % frame.height()), 1f / frame.depth(), frame.row(r));
    }
    List<Grid> levels = new ArrayList<>();
    while (true) {
      Grid smooth = Gauss.blur(level, BLUR, workers);
      levels.add(smooth);
      if (Math.min(smooth.width(), smooth.height()) < 2 * SMALLEST_SIDE) {
        return levels;
      }
      level = new Grid(smooth.width() / 2, smooth.height() / 2, 1, Spacing.ISOTROPIC);
      for (int y = 0; y < level.height(); y++) {
        for (int x = 0; x < level.width(); x++) {
          level.row(y)[x] = smooth.row(2 * y)[2 * x];
        }
      }
    }
  }

  private static double[] between(List<Grid> first, List<Grid> second) {
    int coarsest = first.size() - 1;
    double[] move = jump(first.get(coarsest), second.get(coarsest));
    for (int level = coarsest; level >= 0; level--) {
      align(first.get(level), second.get(level), move);
      double scale = level > 0 ? 2 : 1;
      Arrays.setAll(move, axis -> scale * move[axis]);
    }
    return move;
  }

  /** A move by whole pixels that steps would not find, if it fits far better than none. */
  private static double[] jump(Grid first, Grid second) {
    int reach = Math.min(first.width(), first.height()) / LONGEST_JUMP;
    double[] best = new double[2];
    double least = CLEAR_JUMP * step(first, second, new double[2]);
    for (int dy = -reach; dy <= reach; dy++) {
      for (int dx = -reach; dx <= reach; dx++) {
        double misfit = step(first, second, new double[] {dx, dy});
        if (misfit < least) {
          least = misfit;
          best = new double[] {dx, dy};
        }
      }
    }
    return best;
  }

  /** Improves a move in place, and returns its misfit. If that is NaN, the move is as it was. */
  private static double align(Grid first, Grid second, double[] move) {
    double[] trial = move.clone();
    double misfit = Double.NaN;
    for (int n = 0; n < MOST_STEPS; n++) {
      double[] earlier = trial.clone();
      misfit = step(first, second, trial);
      if (Double.isNaN(misfit)) {
        return misfit;
      }
      if (Math.abs(trial[0] - earlier[0]) + Math.abs(trial[1] - earlier[1]) < SETTLED) {
        break;
      }
    }
    System.arraycopy(trial, 0, move, 0, 2);
    return misfit;
  }

  /**
   * One Gauss-Newton step on the variance of second(x + move) − first(x), which ignores a change of
   * brightness. Returns that variance before the step; NaN if there is too little to go by.
   */
  private static double step(Grid first, Grid second, double[] move) {
    int dx = (int) Math.floor(move[0]);
    int dy = (int) Math.floor(move[1]);
    int left = Math.max(1, -dx);
    int right = first.width() - 1 - Math.max(0, dx);
    int top = Math.max(1, -dy);
    int bottom = first.height() - 1 - Math.max(0, dy);
    double count = Math.max(0, right - left) * (double) Math.max(0, bottom - top);
    if (count < LEAST_OVERLAP * first.size()) {
      return Double.NaN;
    }
    Moments sums = new Moments(move[0] - dx, move[1] - dy);
    for (int y = top; y < bottom; y++) {
      sums.add(first, y, left, right, second.row(y + dy), second.row(y + dy + 1), dx);
    }
    return sums.improve(move, count);
  }

  /** Sums over pixels of the first frame's gradient (x, y), the residual r, and their products. */
  private static final class Moments {
    private final double alongX;
    private final double alongY;
    private double x;
    private double y;
    private double r;
    private double xx;
    private double xy;
    private double yy;
    private double xr;
    private double yr;
    private double rr;

    /** The second frame is interpolated at these fractions of a pixel. */
    Moments(double alongX, double alongY) {
      this.alongX = alongX;
      this.alongY = alongY;
    }

    void add(Grid first, int row, int from, int to, float[] upper, float[] lower, int dx) {
      float[] above = first.row(row - 1);
      float[] here = first.row(row);
      float[] below = first.row(row + 1);
      double next = upper[from + dx] + alongY * (lower[from + dx] - upper[from + dx]);
      for (int i = from; i < to; i++) {
        double before = next;
        next = upper[i + dx + 1] + alongY * (lower[i + dx + 1] - upper[i + dx + 1]);
        double residual = before + alongX * (next - before) - here[i];
        double gx = 0.5 * (here[i + 1] - here[i - 1]);
        double gy = 0.5 * (below[i] - above[i]);
        x += gx;
        y += gy;
        r += residual;
        xx += gx * gx;
        xy += gx * gy;
        yy += gy * gy;
        xr += gx * residual;
        yr += gy * residual;
        rr += residual * residual;
      }
    }

    double improve(double[] move, double count) {
      double damping = DAMPING * (xx + yy);
      double a = xx - x * x / count + damping;
      double b = xy - x * y / count;
      double c = yy - y * y / count + damping;
      double u = xr - x * r / count;
      double v = yr - y * r / count;
      double determinant = a * c - b * b;
      if (!(determinant > 0 && Double.isFinite(determinant))) {
        return Double.NaN;
      }
      move[0] -= (c * u - b * v) / determinant;
      move[1] -= (a * v - b * u) / determinant;
      return (rr - r * r / count) / count;
    }
  }
}
