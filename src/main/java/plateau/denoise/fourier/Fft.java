package plateau.denoise.fourier;

import java.util.Arrays;

/**
 * The discrete Fourier transform Xₖ = Σⱼ xⱼ exp(−2πi jk/n) of many sequences at once, for lengths n
 * = 2ᵃ3ᵇ. Element j of all sequences is one row, so each butterfly is a loop that the JIT
 * vectorises. It is Gentleman and Sande's decimation in frequency, depth first so that the small
 * transforms stay in cache.
 */
final class Fft {
  private static final float SIN_THIRD = (float) (Math.sqrt(3) / 2);

  private final int length;
  private final float[] cos;
  private final float[] sin;

  /** Where the butterflies leave each frequency. */
  private final int[] place;

  Fft(int length) {
    this.length = length;
    this.cos = new float[length];
    this.sin = new float[length];
    this.place = new int[length];
    for (int k = 0; k < length; k++) {
      cos[k] = (float) StrictMath.cos(2 * Math.PI * k / length);
      sin[k] = (float) -StrictMath.sin(2 * Math.PI * k / length);
      int digits = k;
      for (int n = length; n > 1; n /= radix(n)) {
        place[k] += digits % radix(n) * (n / radix(n));
        digits /= radix(n);
      }
    }
  }

  /** The smallest length that can be transformed and is at least n. */
  static int lengthFor(int n) {
    int rest = n;
    while (rest % radix(rest) == 0) {
      rest /= radix(rest);
    }
    return rest == 1 ? n : lengthFor(n + 1);
  }

  /** The threes come last, where fewest of their factors are other than 1. */
  private static int radix(int n) {
    return n % 4 == 0 ? 4 : n % 2 == 0 ? 2 : 3;
  }

  /**
   * Transforms in place, and puts the rows in order by exchanging them. With the real and the
   * imaginary rows exchanged, it is the inverse times n.
   */
  void transform(float[][] re, float[][] im) {
    if (length > 1) {
      split(re, im, 0, length);
    }
    for (float[][] rows : Arrays.asList(re, im)) {
      float[][] scrambled = rows.clone();
      for (int k = 0; k < length; k++) {
        rows[k] = scrambled[place[k]];
      }
    }
  }

  private void split(float[][] re, float[][] im, int start, int n) {
    int radix = radix(n);
    int part = n / radix;
    for (int j = 0; j < part; j++) {
      int a = start + j;
      if (radix == 4) {
        fourPoints(re, im, a, a + part, a + 2 * part, a + 3 * part);
      } else if (radix == 3) {
        threePoints(re, im, a, a + part, a + 2 * part);
      } else {
        twoPoints(re, im, a, a + part);
      }
      for (int k = 1; j > 0 && k < radix; k++) {
        int turn = j * k * (length / n);
        rotate(re[a + k * part], im[a + k * part], cos[turn], sin[turn]);
      }
    }
    for (int first = start; part > 1 && first < start + n; first += part) {
      split(re, im, first, part);
    }
  }

  private static void twoPoints(float[][] re, float[][] im, int a, int b) {
    sumAndDifference(re[a], re[b]);
    sumAndDifference(im[a], im[b]);
  }

  private static void threePoints(float[][] re, float[][] im, int a, int b, int c) {
    twoPoints(re, im, b, c);
    mix(re[a], re[b], 1, -0.5f);
    mix(im[a], im[b], 1, -0.5f);
    mix(re[b], im[c], SIN_THIRD, -SIN_THIRD);
    mix(im[b], re[c], -SIN_THIRD, SIN_THIRD);
    exchange(re, c, im, c);
  }

  /** A factor of −i only decides which rows are added, and where they end up. */
  private static void fourPoints(float[][] re, float[][] im, int a, int b, int c, int d) {
    twoPoints(re, im, a, c);
    twoPoints(re, im, b, d);
    twoPoints(re, im, a, b);
    sumAndDifference(re[c], im[d]);
    sumAndDifference(im[c], re[d]);
    exchange(re, d, im, d);
    exchange(im, c, im, d);
    exchange(re, b, re, c);
    exchange(im, b, im, c);
  }

  private static void exchange(float[][] first, int i, float[][] second, int j) {
    float[] row = first[i];
    first[i] = second[j];
    second[j] = row;
  }

  private static void rotate(float[] re, float[] im, float cos, float sin) {
    for (int i = 0; i < re.length; i++) {
      float x = re[i];
      float y = im[i];
      re[i] = cos * x - sin * y;
      im[i] = sin * x + cos * y;
    }
  }

  /** (a, b) ← (a + b, a − b). */
  static void sumAndDifference(float[] a, float[] b) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float y = b[i];
      a[i] = x + y;
      b[i] = x - y;
    }
  }

  /** (a, b) ← (a + first × b, a + second × b). */
  private static void mix(float[] a, float[] b, float first, float second) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float y = b[i];
      a[i] = x + first * y;
      b[i] = x + second * y;
    }
  }
}
