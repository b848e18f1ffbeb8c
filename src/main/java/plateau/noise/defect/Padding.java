package plateau.noise.defect;

import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import plateau.grid.Grid;
import plateau.grid.Workers;

/**
 * The value that fills what was not imaged. If it also occurs as an ordinary intensity, as zero
 * does in a dark image, a pixel is padding only in or near an area of 5 × 5 such pixels in its
 * plane.
 */
public final class Padding implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The radius of such an area. Chosen: 25 equal pixels are rare in noise. */
  private static final int CORE = 2;

  /**
   * Dilations within the value, from the centres of the areas. Chosen: two reach an area's edge,
   * and the others reach into sharp corners.
   */
  private static final int GROWTH = 6;

  /**
   * The margin that a box needs to be masked as in the whole image. Derived: both distances
   * together.
   */
  static final int REACH = CORE + GROWTH;

  /**
   * Values beyond this all match. Chosen: programs write the largest float, 3.4e38, with various
   * roundings.
   */
  private static final float HUGE = 1e38f;

  /**
   * The value is an ordinary intensity if over this share of the other pixels are near it. Chosen:
   * small, since masking measured pixels is the worse error.
   */
  private static final double ORDINARY = 0.02;

  /**
   * Near means within this many mean differences between neighbours. Chosen: about the reach of the
   * noise.
   */
  private static final double NEAR = 2;

  private final float value;
  private final boolean areasOnly;

  private Padding(float value, boolean areasOnly) {
    this.value = value;
    this.areasOnly = areasOnly;
  }

  /**
   * For an image of which {@code samples} are parts. The value is in calibrated intensity units.
   */
  public static Padding of(double value, Grid[] samples) {
    Padding everywhere =
        new Padding((float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)), false);
    DoubleSummaryStatistics steps = new DoubleSummaryStatistics();
    everywhere.forEachOther(samples, (own, next) -> steps.accept(Math.abs(own - next)));
    DoubleSummaryStatistics near = new DoubleSummaryStatistics();
    everywhere.forEachOther(
        samples,
        (own, next) -> near.accept(Math.abs(own - value) <= NEAR * steps.getAverage() ? 1 : 0));
    return new Padding(everywhere.value, near.getAverage() > ORDINARY);
  }

  /** Visits the pairs of neighbours along X that are neither missing nor of the value. */
  private void forEachOther(Grid[] samples, Pair action) {
    for (Grid sample : samples) {
      for (int r = 0; r < sample.rowCount(); r++) {
        float[] row = sample.row(r);
        for (int x = 1; x < row.length; x++) {
          if (!matches(row[x])
              && !matches(row[x - 1])
              && !Float.isNaN(row[x])
              && !Float.isNaN(row[x - 1])) {
            action.accept(row[x], row[x - 1]);
          }
        }
      }
    }
  }

  private boolean matches(float pixel) {
    return pixel == value || (Math.abs(value) >= HUGE && pixel * Math.signum(value) >= HUGE);
  }

  /** Replaces the padding by NaN. */
  void mask(Grid f, Workers workers) {
    if (areasOnly) {
      workers.forEach(f.depth(), z -> maskAreas(f, z));
    } else {
      f.combine(f, (pixel, unused) -> matches((float) pixel) ? Double.NaN : pixel, workers);
    }
  }

  private void maskAreas(Grid f, int z) {
    // For each pixel, 1 + the dilations that it took to reach it; 0 if it is not reached.
    byte[][] steps = new byte[f.height()][f.width()];
    for (int y = 0; y < f.height(); y++) {
      for (int x = 0; x < f.width(); x++) {
        steps[y][x] = (byte) (f.get(x, y, z) == value && isAreaCentre(f, x, y, z) ? 1 : 0);
      }
    }
    for (int step = 1; step <= GROWTH; step++) {
      for (int y = 0; y < f.height(); y++) {
        for (int x = 0; x < f.width(); x++) {
          if (steps[y][x] == 0 && f.get(x, y, z) == value && isBeside(steps, x, y, step)) {
            steps[y][x] = (byte) (step + 1);
          }
        }
      }
    }
    for (int y = 0; y < f.height(); y++) {
      for (int x = 0; x < f.width(); x++) {
        f.row(y, z)[x] = steps[y][x] > 0 ? Float.NaN : f.row(y, z)[x];
      }
    }
  }

  private boolean isAreaCentre(Grid f, int x, int y, int z) {
    for (int j = Math.max(0, y - CORE); j <= Math.min(f.height() - 1, y + CORE); j++) {
      float[] row = f.row(j, z);
      for (int i = Math.max(0, x - CORE); i <= Math.min(row.length - 1, x + CORE); i++) {
        if (row[i] != value) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isBeside(byte[][] steps, int x, int y, int step) {
    for (int j = Math.max(0, y - 1); j <= Math.min(steps.length - 1, y + 1); j++) {
      for (int i = Math.max(0, x - 1); i <= Math.min(steps[j].length - 1, x + 1); i++) {
        if (steps[j][i] == step) {
          return true;
        }
      }
    }
    return false;
  }

  private interface Pair {
    void accept(double own, double next);
  }
}
