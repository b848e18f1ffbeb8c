package plateau.denoise.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.grid.RowSum;
import plateau.noise.CosineTransform;

/** An orthonormal basis, which transforms a stack of rows: each column is one signal. */
final class Basis {
  /** By coefficient and then position. */
  private final float[][] vectors;

  Basis(double[][] vectors) {
    this.vectors = new float[vectors.length][vectors[0].length];
    for (int k = 0; k < vectors.length; k++) {
      for (int n = 0; n < vectors[k].length; n++) {
        this.vectors[k][n] = (float) vectors[k][n];
      }
    }
  }

  /** The DCT-II, from the lowest frequency up. */
  static Basis cosines(int size) {
    double[][] vectors = new double[size][size];
    for (int k = 0; k < size; k++) {
      for (int n = 0; n < size; n++) {
        vectors[k][n] =
            Math.sqrt((k == 0 ? 1.0 : 2.0) / size) * StrictMath.cos(Math.PI * (n + 0.5) * k / size);
      }
    }
    return new Basis(vectors);
  }

  /** The mean, and then the differences of halves, quarters and so on. Any size will do. */
  static Basis haar(int size) {
    double[][] vectors = new double[size][size];
    Arrays.fill(vectors[0], 1 / Math.sqrt(size));
    halve(vectors, 0, size);
    return new Basis(vectors);
  }

  /** Each cut lies at another position, which numbers its vector. */
  private static void halve(double[][] vectors, int from, int to) {
    if (to - from > 1) {
      int cut = (from + to) / 2;
      double ratio = (double) (to - cut) / (cut - from);
      Arrays.fill(vectors[cut], from, cut, Math.sqrt(ratio / (to - from)));
      Arrays.fill(vectors[cut], cut, to, -Math.sqrt(1 / ratio / (to - from)));
      halve(vectors, from, cut);
      halve(vectors, cut, to);
    }
  }

  int size() {
    return vectors.length;
  }

  /** Each coefficient's variance, for unit noise with the correlation ρ^(d²) at a distance d. */
  double[] spectrum(double rho) {
    return Arrays.stream(vectors)
        .map(vector -> IntStream.range(0, vector.length).mapToDouble(n -> vector[n]).toArray())
        .mapToDouble(vector -> CosineTransform.variance(vector, rho))
        .toArray();
  }

  void forward(float[][] signals, float[][] coefficients) {
    RowSum sum = new RowSum();
    for (int k = 0; k < vectors.length; k++) {
      start(sum, coefficients[k]);
      for (int n = 0; n < signals.length; n++) {
        add(sum, vectors[k][n], signals[n]);
      }
      sum.flush();
    }
  }

  void inverse(float[][] coefficients, float[][] signals) {
    RowSum sum = new RowSum();
    for (int n = 0; n < signals.length; n++) {
      start(sum, signals[n]);
      for (int k = 0; k < vectors.length; k++) {
        add(sum, vectors[k][n], coefficients[k]);
      }
      sum.flush();
    }
  }

  private static void start(RowSum sum, float[] row) {
    Arrays.fill(row, 0);
    sum.into(row);
  }

  private static void add(RowSum sum, float weight, float[] row) {
    if (weight != 0) {
      sum.add(weight, row);
    }
  }
}
