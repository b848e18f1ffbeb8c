package plateau.segment.learn;

/**
 * How the background and the objects of an image look to a classifier: the mean and the deviation
 * of each standardised feature in either. The sums are whole numbers, so their order is free.
 */
final class Looks {
  /** Chosen: every so many pixels of every so many rows are enough. */
  static final int STRIDE = 4;

  private static final float STEPS = 1024;

  /** Chosen: fewer pixels say too little to be held against an image. */
  private static final int FEWEST = 30;

  private final long[] counts = new long[2];
  private final long[][] sums;
  private final long[][] squares;

  Looks(int features) {
    this.sums = new long[2][features];
    this.squares = new long[2][features];
  }

  /** Adds the pixels of a row from {@code first} on, whose log-odds are NaN if they are missing. */
  synchronized void add(float[][] features, float[] odds, int first) {
    for (int x = first; x < odds.length; x += STRIDE) {
      if (!Float.isNaN(odds[x])) {
        int side = odds[x] > 0 ? 1 : 0;
        counts[side]++;
        for (int n = 0; n < features.length; n++) {
          long value = (long) (STEPS * features[n][x]);
          sums[side][n] += value;
          squares[side][n] += value * value;
        }
      }
    }
  }

  /** For background and then objects: the means and then the deviations; empty for too few. */
  synchronized float[][] moments() {
    float[][] moments = new float[2][];
    for (int side = 0; side < 2; side++) {
      int features = counts[side] < FEWEST ? 0 : sums[side].length;
      moments[side] = new float[2 * features];
      for (int n = 0; n < features; n++) {
        double mean = (double) sums[side][n] / counts[side];
        double variance = (double) squares[side][n] / counts[side] - mean * mean;
        moments[side][n] = (float) (mean / STEPS);
        moments[side][features + n] = (float) (Math.sqrt(Math.max(0, variance)) / STEPS);
      }
    }
    return moments;
  }

  /**
   * The Fréchet distance between two sets of moments, for one feature on average; NaN if either is
   * empty.
   */
  static double distance(float[] some, float[] others) {
    double sum = 0;
    for (int n = 0; n < Math.min(some.length, others.length); n++) {
      sum += (some[n] - others[n]) * (some[n] - others[n]);
    }
    return Math.sqrt(2 * sum / Math.min(some.length, others.length));
  }
}
