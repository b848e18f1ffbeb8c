package plateau.grid;

/**
 * Adds weighted rows to a target row, four in each pass, which saves most loads and stores of the
 * target.
 */
@Internal
public final class RowSum {
  /**
   * Chosen: about the most arrays that Java 17 vectorises in one loop. It fixes the order of the
   * sums, and so the pixels.
   */
  public static final int TERMS = 4;

  private final float[] weights = new float[TERMS];
  private final float[][] rows = new float[TERMS][];
  private float[] out;
  private int count;

  public void into(float[] target) {
    out = target;
  }

  /** The row must stay unchanged until the next pass, when {@link #pending} returns to 0. */
  public void add(float weight, float[] row) {
    weights[count] = weight;
    rows[count++] = row;
    if (count == TERMS) {
      flush();
    }
  }

  public int pending() {
    return count;
  }

  public void flush() {
    if (count == 1) {
      Rows.addScaled(out, weights[0], rows[0]);
    } else if (count == 2) {
      addTwo(out, weights[0], rows[0], weights[1], rows[1]);
    } else if (count == 3) {
      // The JIT vectorises a loop of four terms but not of three, so one of weight 0 is added.
      addFour(out, weights[0], rows[0], weights[1], rows[1], weights[2], rows[2], 0, rows[2]);
    } else if (count == TERMS) {
      addFour(
          out, weights[0], rows[0], weights[1], rows[1], weights[2], rows[2], weights[3], rows[3]);
    }
    count = 0;
  }

  private static void addTwo(float[] out, float wa, float[] a, float wb, float[] b) {
    for (int i = 0; i < out.length; i++) {
      out[i] += wa * a[i] + wb * b[i];
    }
  }

  private static void addFour(
      float[] out,
      float wa,
      float[] a,
      float wb,
      float[] b,
      float wc,
      float[] c,
      float wd,
      float[] d) {
    for (int i = 0; i < out.length; i++) {
      out[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }
}
