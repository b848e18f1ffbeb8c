package plateau.grid;

/**
 * Arithmetic on whole rows, in place on the first argument. Each loop is short and uses one index,
 * which is what the JIT needs to vectorise it.
 */
public final class Rows {
  private Rows() {}

  /** a ← factor × a + offset. */
  public static void affine(float[] a, float factor, float offset) {
    for (int i = 0; i < a.length; i++) {
      a[i] = factor * a[i] + offset;
    }
  }

  /** a ← a + factor × b. */
  public static void addScaled(float[] a, float factor, float[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] += factor * b[i];
    }
  }

  /** a ← a + factor × (b − c). */
  public static void addDifference(float[] a, float factor, float[] b, float[] c) {
    for (int i = 0; i < a.length; i++) {
      a[i] += factor * (b[i] - c[i]);
    }
  }

  /** a ← factor × (b − c). */
  public static void setDifference(float[] a, float factor, float[] b, float[] c) {
    for (int i = 0; i < a.length; i++) {
      a[i] = factor * (b[i] - c[i]);
    }
  }

  /** a ← a + factor × b × c. */
  public static void addProduct(float[] a, float factor, float[] b, float[] c) {
    for (int i = 0; i < a.length; i++) {
      a[i] += factor * b[i] * c[i];
    }
  }

  /** a ← a × b. */
  public static void multiply(float[] a, float[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= b[i];
    }
  }

  /** a ← max(a, floor), up to rounding, without the handling of NaN that makes max slow. */
  @Internal
  public static void raise(float[] a, float floor) {
    for (int i = 0; i < a.length; i++) {
      float lack = floor - a[i];
      a[i] += 0.5f * (lack + Math.abs(lack));
    }
  }

  /** a[i] ← b[i − 1], with {@code first} at the start. */
  public static void shiftRight(float[] a, float[] b, float first) {
    System.arraycopy(b, 0, a, 1, a.length - 1);
    a[0] = first;
  }

  /** a[i] ← b[i + 1], with {@code last} at the end. */
  @Internal
  public static void shiftLeft(float[] a, float[] b, float last) {
    System.arraycopy(b, 1, a, 0, a.length - 1);
    a[a.length - 1] = last;
  }

  /** The JIT does not vectorise a sum, so four run side by side. */
  public static double sum(float[] a) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i];
      s1 += a[i + 1];
      s2 += a[i + 2];
      s3 += a[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
