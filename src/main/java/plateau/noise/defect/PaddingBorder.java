package plateau.noise.defect;

import java.util.stream.DoubleStream;
import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.noise.Quantiles;

/**
 * The border between the areas of one value and the rest of an image, which tells padding from a
 * background that is constant by nature. Padding ends in a clean step, with noise beyond it. A
 * clipped or dark background ends in specks, and a drawing has no noise.
 */
public final class PaddingBorder {
  private static final double MOST_SPECKS = 0.03;
  private static final double LEAST_NOISY = 0.4;

  /** The step at the rim, as a share of the distance from the value to the rest's median. */
  private static final double LEAST_STEP = 0.2;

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

  /** Looks at parts of an image that has areas of a value. */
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
        specks += missing >= 3 ? 1 : 0;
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
   * Whether the areas are padding. Areas above all else are saturation, unless they fill corners.
   */
  public boolean isPadding() {
    return length > 0
        && inner > length / SAMPLE_STRIDE
        && specks <= MOST_SPECKS * length
        && noisy > LEAST_NOISY * inner
        && (brighter > inner / 100 || filledCorners >= 2)
        && Quantiles.of(onBorder.build().toArray(), 0.5)
            > LEAST_STEP * Quantiles.of(elsewhere.build().toArray(), 0.5);
  }

  /** Whether it is as short as the outline of one field of view, and not of many objects. */
  public boolean isShort() {
    return length < 1.2 * perimeter;
  }
}
