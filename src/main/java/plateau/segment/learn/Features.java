package plateau.segment.learn;

import java.util.Arrays;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Spacing;
import plateau.grid.Workers;

/**
 * What the surroundings of each pixel look like, in one channel of a tile. All features grow in
 * proportion to the contrast, and none depends on a direction in the plane. Their order is part of
 * the classifier's format, which docs/classifier.md describes.
 */
final class Features {
  /** At so many scales from the second on, the finest detail's size is a feature. */
  private static final int ROUGHNESSES = 2;

  static final int FEWEST_SCALES = 1 + ROUGHNESSES;

  /** Keeps a quotient finite where there is no slope. */
  private static final float TINY = 1e-12f;

  private final double[] scales;
  private final int dimensions;

  /** What the grids cover: the tile, and one pixel around it where the image has that. */
  private final Piece kept;

  private final Grid detail;
  private final Grid[] blurred;
  private final Grid[] rough;

  /**
   * {@code values} cover {@code outer}, which is the tile with its {@link #reach}. {@code scales}
   * are the σ of blurs in pixel widths, from the smallest.
   */
  Features(Grid values, Piece outer, Piece tile, double[] scales, int dimensions, Workers workers) {
    this.scales = scales;
    this.dimensions = dimensions;
    this.kept = tile.grown(new int[] {1, 1, 1}, outer);
    Grid finest = Gauss.blur(values, scales[0], workers);
    Grid signed = values.minus(finest);
    this.detail = signed.crop(outer, kept);
    this.blurred = cascade(finest, scales, outer, workers);
    Grid sizes = signed.unset(workers);
    workers.forEachRow(sizes.rowCount(), r -> absolute(sizes.row(r), signed.row(r)));
    double[] wider = Arrays.copyOfRange(scales, 1, 1 + ROUGHNESSES);
    this.rough = cascade(Gauss.blur(sizes, wider[0], workers), wider, outer, workers);
  }

  /** Each blur is made from the one before, which takes smaller kernels. */
  private Grid[] cascade(Grid first, double[] sigmas, Piece outer, Workers workers) {
    Grid[] blurs = new Grid[sigmas.length];
    Grid last = first;
    for (int n = 0; n < sigmas.length; n++) {
      last = n == 0 ? first : Gauss.blur(last, step(sigmas, n), workers);
      blurs[n] = last.crop(outer, kept);
    }
    return blurs;
  }

  private static double step(double[] sigmas, int n) {
    return n == 0 ? sigmas[0] : Math.sqrt(sigmas[n] * sigmas[n] - sigmas[n - 1] * sigmas[n - 1]);
  }

  /** How many there are for one channel. */
  static int count(int scales, int dimensions) {
    return 1 + ROUGHNESSES + scales * perScale(dimensions);
  }

  private static int perScale(int dimensions) {
    return dimensions == 3 ? 6 : 5;
  }

  /** The one that is the widest blur itself. No other changes if a constant is added. */
  static int level(int scales, int dimensions) {
    return 1 + ROUGHNESSES + (scales - 1) * perScale(dimensions);
  }

  /** How many pixels away along each axis a pixel still counts. */
  static int[] reach(double[] scales, Spacing spacing) {
    int[] reach = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      for (int n = 0; n < scales.length; n++) {
        reach[axis] += Gauss.halfKernel(step(scales, n) * spacing.weight(axis)).length;
      }
    }
    return reach;
  }

  /** Works out the features of rows of one length. It serves one thread. */
  final class Reader {
    /** By (y + 1) × 3 + x + 1: the blur's rows around the one that is asked for. */
    private final float[][] near;

    private final float[] gx;
    private final float[] gy;
    private final float[] xx;
    private final float[] yy;
    private final float[] xy;
    private final float[] spare;
    private final int[] at = new int[3];

    Reader(int width) {
      this.near = new float[9][width];
      this.gx = new float[width];
      this.gy = new float[width];
      this.xx = new float[width];
      this.yy = new float[width];
      this.xy = new float[width];
      this.spare = new float[width];
    }

    /** Fills {@code rows} from {@code first} on, for the image's pixels from (x, y, z) on. */
    void fill(float[][] rows, int first, int x, int y, int z) {
      at[0] = x - kept.start(0);
      at[1] = y - kept.start(1);
      at[2] = z - kept.start(2);
      int next = first;
      take(detail, 0, 0, 0, rows[next++]);
      for (Grid grid : rough) {
        take(grid, 0, 0, 0, rows[next++]);
      }
      for (int s = 0; s < scales.length; s++, next += perScale(dimensions)) {
        differentiate(blurred[s], (float) scales[s]);
        System.arraycopy(near[4], 0, rows[next], 0, gx.length);
        if (s + 1 < scales.length) {
          Rows.addScaled(rows[next], -1, take(blurred[s + 1], 0, 0, 0, spare));
        }
        invariants(rows[next + 1], rows[next + 2], rows[next + 3], rows[next + 4]);
        if (dimensions == 3) {
          acrossSlices(blurred[s], (float) scales[s], rows[next + 1], rows[next + 5]);
        }
      }
    }

    /** The gradient times σ, and the Hessian times σ². */
    private void differentiate(Grid blur, float sigma) {
      for (int n = 0; n < near.length; n++) {
        take(blur, n % 3 - 1, n / 3 - 1, 0, near[n]);
      }
      float tall = sigma * blur.spacing().weight(1);
      Rows.setDifference(gx, sigma / 2, near[5], near[3]);
      Rows.setDifference(gy, tall / 2, near[7], near[1]);
      bend(xx, sigma * sigma, near[3], near[5]);
      bend(yy, tall * tall, near[1], near[7]);
      Rows.setDifference(xy, sigma * tall / 4, near[8], near[6]);
      Rows.addDifference(xy, sigma * tall / 4, near[0], near[2]);
    }

    private void bend(float[] out, float factor, float[] before, float[] after) {
      Rows.setDifference(out, factor, after, near[4]);
      Rows.addDifference(out, factor, before, near[4]);
    }

    /** {@code excess} is the curvature along the gradient, less that across it. */
    private void invariants(float[] slope, float[] high, float[] low, float[] excess) {
      length(slope, gx, gy);
      Rows.setDifference(spare, 0.5f, xx, yy);
      length(high, spare, xy);
      Rows.addScaled(xx, 1, yy);
      for (int i = 0; i < low.length; i++) {
        low[i] = 0.5f * xx[i] - high[i];
      }
      Rows.addScaled(high, 0.5f, xx);
      for (int i = 0; i < excess.length; i++) {
        excess[i] = spare[i] * (gx[i] - gy[i]) * (gx[i] + gy[i]);
      }
      Rows.multiply(gx, gy);
      Rows.addProduct(excess, 2, xy, gx);
      for (int i = 0; i < excess.length; i++) {
        excess[i] = 2 * excess[i] / (slope[i] * slope[i] + TINY);
      }
    }

    /** Slices that are further apart than σ still count as neighbours for the curvature. */
    private void acrossSlices(Grid blur, float sigma, float[] slope, float[] curvature) {
      float deep = sigma * blur.spacing().weight(2);
      take(blur, 0, 0, -1, near[0]);
      take(blur, 0, 0, 1, near[1]);
      bend(curvature, Math.max(1, deep * deep), near[0], near[1]);
      Rows.setDifference(spare, deep / 2, near[1], near[0]);
      length(slope, slope, spare);
    }

    /** Copies a row with a shift of up to one pixel. Beyond the image's border it is mirrored. */
    private float[] take(Grid grid, int dx, int dy, int dz, float[] out) {
      float[] row = grid.mirroredRow(at[1] + dy, at[2] + dz);
      int x = at[0] + dx;
      int from = x < 0 ? 1 : 0;
      System.arraycopy(row, x + from, out, from, Math.min(out.length, row.length - x) - from);
      out[0] = row[Grid.mirror(x, row.length)];
      out[out.length - 1] = row[Grid.mirror(x + out.length - 1, row.length)];
      return out;
    }
  }

  private static void absolute(float[] out, float[] values) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.abs(values[i]);
    }
  }

  private static void length(float[] out, float[] a, float[] b) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) Math.sqrt(a[i] * a[i] + b[i] * b[i]);
    }
  }
}
