package plateau.segment;

import plateau.grid.Internal;

/** Drops candidates by their size and place, and counts each under the first rule it breaks. */
@Internal
public final class ObjectFilter {
  /** A size that is copied from a table, which has nine digits, keeps its own object. */
  private static final double ROUNDING = 1e-8;

  private final double smallest;
  private final double largest;
  private final boolean dropBorder;

  /**
   * The sizes are calibrated areas or volumes. At 0, {@code smallest} is the candidates' speck, and
   * {@code largest} is no limit.
   */
  public ObjectFilter(double smallest, double largest, boolean dropBorder) {
    this.smallest = smallest;
    this.largest = largest == 0 ? Double.POSITIVE_INFINITY : largest;
    this.dropBorder = dropBorder;
  }

  /** {@code onBorder} is by label, and {@code pixelSize} is one pixel's area or volume. */
  public Kept apply(Candidates candidates, boolean[] onBorder, double pixelSize) {
    Kept kept = new Kept();
    if (smallest == 0) {
      // It is recorded as an option, and there it may not be above the largest.
      kept.chosenSize = Math.min(Smoothness.recordable(candidates.speck * pixelSize), largest);
    }
    double fewest = Math.max(smallest, kept.chosenSize) / pixelSize * (1 - ROUNDING);
    double most = largest / pixelSize * (1 + ROUNDING);
    double[] sizes = Components.sizes(candidates.labels);
    int[] numbers = new int[sizes.length];
    kept.onBorder = new boolean[sizes.length];
    int count = 0;
    for (int label = 1; label < sizes.length; label++) {
      if (sizes[label] == 0) {
        continue;
      }
      if (sizes[label] < fewest) {
        kept.tooSmall++;
      } else if (sizes[label] > most) {
        kept.tooLarge++;
      } else if (dropBorder && onBorder[label]) {
        kept.droppedOnBorder++;
      } else {
        numbers[label] = ++count;
        kept.onBorder[count] = onBorder[label];
      }
    }
    kept.labels = candidates.labels.map(label -> numbers[label]);
    return kept;
  }

  /** The objects that are left, numbered anew, and how many are not. */
  public static final class Kept {
    public Labels labels;

    /** By the new labels. */
    public boolean[] onBorder;

    /** The smallest size, if that was chosen here; else 0. */
    public double chosenSize;

    public int tooSmall;
    public int tooLarge;
    public int droppedOnBorder;

    private Kept() {}
  }
}
