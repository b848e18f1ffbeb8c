package plateau.noise.defect;

import java.util.stream.DoubleStream;
import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.noise.Quantiles;

/**
 * Tells padding from a naturally constant background, by the border between the areas of one value
 * and the rest of the image. Padding ends in a clean step, with noise beyond it. A clipped or dark
 * background ends in isolated specks, and a drawing has no noise.
 */
public final class PaddingBorder {
  /**
   * A pixel with this many of its four sides on the areas is a speck. Derived: one more than a
   * straight or diagonal border gives.
   */
  private static final int SPECK_SIDES = 3;

  /** As a share of the border's pixels. Chosen: allows for the corners of a mask. */
  private static final double MOST_SPECKS = 0.03;

  /**
   * The share of inner pixels that must differ from both the left and the upper neighbour. Chosen:
   * low enough for coarsely quantised noise; a drawing has few.
   */
  private static final double LEAST_NOISY = 0.4;

  /**
   * The median step at the border, over the median distance of inner pixels from the value. Chosen:
   * a clipped signal fades into the value, and has next to no step.
   */
  private static final double LEAST_STEP = 0.2;

  /**
   * The areas are not saturation if over one in this many inner pixels is brighter. Chosen: more
   * than hot pixels account for.
   */
  private static final int INNER_PER_BRIGHTER = 100;

  /**
   * Bright areas are padding if they fill this many corners. Chosen: saturation can reach one by
   * chance.
   */
  private static final int FEWEST_CORNERS = 2;

  /**
   * Over the samples' perimeter. Chosen: a convex field of view has at most 1, and the rest allows
   * for a ragged edge.
   */
  private static final double LONGEST_BORDER = 1.2;

  /**
   * Between the inner pixels that are sampled along X. Chosen: saves time, and a prime is out of
   * step with periodic patterns.
   */
  private static final int SAMPLE_STRIDE = 17;

  private final double value;
  private final DoubleStream.Builder onBorder = DoubleStream.builder();
  private final DoubleStream.Builder elsewhere = DoubleStream.builder();
  private long length;
  private long specks;
  private long inner;
  private long noisy;
  private long brighter;
  private long perimeter;
  private int filledCorners;

  /** Measures the border in samples of an image that has constant areas of a value. */
  public PaddingBorder(double value, Grid[] samples, Workers workers) {
    this.value = value;
    Padding padding = Padding.of(value, samples);
    for (Grid sample : samples) {
      Grid f = sample.copy();
      padding.mask(f, workers);
      for (int r = 0; r < f.rowCount(); r++) {
        if (r % f.height() > 0 && r % f.height() < f.height() - 1) {
          add(f.row(r - 1), f.row(r), f.row(r + 1));
        } else {
          filledCorners +=
              (Float.isNaN(f.row(r)[0]) ? 1 : 0) + (Float.isNaN(f.row(r)[f.width() - 1]) ? 1 : 0);
        }
      }
      perimeter += 2L * (f.width() + f.height()) * f.depth();
    }
  }

  private void add(float[] above, float[] row, float[] below) {
    for (int x = 1; x < row.length - 1; x++) {
      if (Float.isNaN(row[x])) {
        continue;
      }
      int missing =
          missing(above[x]) + missing(below[x]) + missing(row[x - 1]) + missing(row[x + 1]);
      if (missing > 0) {
        length++;
        specks += missing >= SPECK_SIDES ? 1 : 0;
        onBorder.add(Math.abs(row[x] - value));
      } else if (x % SAMPLE_STRIDE == 1) {
        inner++;
        noisy += row[x] != row[x - 1] && row[x] != above[x] ? 1 : 0;
        brighter += row[x] > value ? 1 : 0;
        elsewhere.add(Math.abs(row[x] - value));
      }
    }
  }

  private static int missing(float pixel) {
    return Float.isNaN(pixel) ? 1 : 0;
  }

  /**
   * Whether the areas are padding. Areas brighter than all else count as saturation, unless they
   * fill corners.
   */
  public boolean isPadding() {
    return length > 0
        && inner > length / SAMPLE_STRIDE
        && specks <= MOST_SPECKS * length
        && noisy > LEAST_NOISY * inner
        && (brighter > inner / INNER_PER_BRIGHTER || filledCorners >= FEWEST_CORNERS)
        && Quantiles.of(onBorder.build().toArray(), 0.5)
            > LEAST_STEP * Quantiles.of(elsewhere.build().toArray(), 0.5);
  }

  /**
   * Whether the border is short enough to outline one field of view, as opposed to many objects.
   */
  public boolean isShort() {
    return length < LONGEST_BORDER * perimeter;
  }
}
