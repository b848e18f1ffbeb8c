package plateau.measure;

import java.util.Arrays;

/**
 * Finds the value of a given rank among more floats than can be kept, by a part of its bits in each
 * of three passes.
 */
final class Selector {
  static final int PASSES = 3;

  private static final int BITS = 11;

  private final long[] counts = new long[1 << BITS];
  private long rank;
  private long prefix;
  private int shift = (PASSES - 1) * BITS;

  /** A key that orders as its float does, from 0 up. */
  private static long key(float value) {
    int bits = Float.floatToRawIntBits(value);
    return Integer.toUnsignedLong(bits < 0 ? ~bits : bits ^ Integer.MIN_VALUE);
  }

  void add(float value) {
    long key = key(value) >> shift;
    if (key >> BITS == prefix) {
      counts[(int) key & (counts.length - 1)]++;
    }
  }

  /** {@code wanted} counts from 0, and is the same for each pass. */
  void endPass(long wanted) {
    int bin = 0;
    while (bin < counts.length - 1 && rank + counts[bin] <= wanted) {
      rank += counts[bin++];
    }
    prefix = prefix << BITS | bin;
    shift -= BITS;
    Arrays.fill(counts, 0);
  }

  float value() {
    int key = (int) prefix;
    return Float.intBitsToFloat(key < 0 ? key ^ Integer.MIN_VALUE : ~key);
  }
}
