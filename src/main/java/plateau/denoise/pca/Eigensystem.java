package plateau.denoise.pca;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix: Householder reflections make it
 * tridiagonal, and QR steps with Wilkinson's shift diagonal.
 *
 * <p>Source: Golub and Van Loan, Matrix Computations, section 8.3.
 */
public final class Eigensystem {
  /** Derived: the rounding of a double; an entry so much smaller than the matrix counts as 0. */
  private static final double NEGLIGIBLE = 0x1p-52;

  /** Largest first. */
  final double[] values;

  /** One for each value, of length 1. */
  final double[][] vectors;

  private final int size;
  private final double[] diagonal;

  /** Entry k lies between k and k + 1. */
  private final double[] beside;

  /** The transformations so far, applied to the rows of the identity. */
  private final double[][] rows;

  /** The matrix is destroyed. Its entries must be finite. */
  Eigensystem(double[][] matrix) {
    this.size = matrix.length;
    this.diagonal = new double[size];
    this.beside = new double[size];
    this.rows = new double[size][size];
    for (int k = 0; k < size; k++) {
      rows[k][k] = 1;
    }
    for (int k = 0; k < size; k++) {
      diagonal[k] = matrix[k][k];
      beside[k] = k + 1 < size ? reflectBelow(matrix, k) : 0;
    }
    diagonalise();
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -diagonal[k]))
            .mapToInt(Integer::intValue)
            .toArray();
    this.values = Arrays.stream(order).mapToDouble(k -> diagonal[k]).toArray();
    this.vectors = Arrays.stream(order).mapToObj(k -> rows[k]).toArray(double[][]::new);
  }

  /** The combinations of some rows that hold most of their energy first, each of length 1. */
  public static double[][] principalAxes(double[][] rows) {
    return new Eigensystem(Vectors.gram(rows)).vectors;
  }

  /** Clears column k below its first subdiagonal entry, and returns what that becomes. */
  private double reflectBelow(double[][] matrix, int k) {
    double[] normal = matrix[k];
    Arrays.fill(normal, 0, k + 1, 0);
    double length = Math.copySign(Math.sqrt(Vectors.dot(normal, normal)), normal[k + 1]);
    double half = length * (length + normal[k + 1]);
    if (half < Double.MIN_NORMAL) {
      return 0;
    }
    normal[k + 1] += length;
    double[] image = new double[size];
    double[] ofRows = new double[size];
    for (int i = k + 1; i < size; i++) {
      Vectors.add(image, normal[i] / half, matrix[i]);
      Vectors.add(ofRows, normal[i] / half, rows[i]);
    }
    Vectors.add(image, -Vectors.dot(image, normal) / (2 * half), normal);
    for (int i = k + 1; i < size; i++) {
      Vectors.add(matrix[i], -normal[i], image);
      Vectors.add(matrix[i], -image[i], normal);
      Vectors.add(rows[i], -normal[i], ofRows);
    }
    return -length;
  }

  private void diagonalise() {
    double small = 0;
    for (int k = 0; k < size; k++) {
      small = Math.max(small, NEGLIGIBLE * (Math.abs(diagonal[k]) + Math.abs(beside[k])));
    }
    for (int last = size - 1; last > 0; ) {
      int first = last;
      while (first > 0 && Math.abs(beside[first - 1]) > small) {
        first--;
      }
      if (first == last) {
        last--;
      } else {
        step(first, last);
      }
    }
  }

  /** One implicit QR step on an unreduced block, which chases a bulge down it. */
  private void step(int first, int last) {
    double gap = (diagonal[last - 1] - diagonal[last]) / 2;
    double square = beside[last - 1] * beside[last - 1];
    double shift =
        diagonal[last] - square / (gap + Math.copySign(Math.sqrt(gap * gap + square), gap));
    double x = diagonal[first] - shift;
    double bulge = beside[first];
    for (int k = first; k < last; k++) {
      double length = Math.sqrt(x * x + bulge * bulge);
      double cos = length > 0 ? x / length : 1;
      double sin = length > 0 ? bulge / length : 0;
      if (k > first) {
        beside[k - 1] = length;
      }
      double turn = (diagonal[k + 1] - diagonal[k]) * sin + 2 * cos * beside[k];
      diagonal[k] += sin * turn;
      diagonal[k + 1] -= sin * turn;
      beside[k] = cos * turn - beside[k];
      x = beside[k];
      if (k + 1 < last) {
        bulge = sin * beside[k + 1];
        beside[k + 1] *= cos;
      }
      Vectors.rotate(rows[k], rows[k + 1], cos, sin);
    }
  }
}
