package plateau.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.segment.Shape;

/**
 * An object's size and centroid, and the ellipse or ellipsoid of that size with the proportions of
 * its moments.
 */
final class Ellipsoid {
  private final Piece box;
  private final Spacing spacing;
  private final double[] sums = new double[3];
  private final double[][] products = new double[3][3];
  private long pixels;

  Ellipsoid(Shape shape, Spacing spacing) {
    this.box = shape.bounds();
    this.spacing = spacing;
    shape.forEachRun(box, (start, end, y, z, label) -> add(start, end, y, z));
  }

  /** A run is a solid bar, with a spread of its own along each axis. */
  private void add(int start, int end, int y, int z) {
    double length = end - start;
    double[] middle = {start + length / 2, y + 0.5, z + 0.5};
    pixels += end - start;
    for (int i = 0; i < 3; i++) {
      sums[i] += length * middle[i];
      products[i][i] += length * (i == 0 ? length * length : 1) / 12;
      for (int j = 0; j < 3; j++) {
        products[i][j] += length * middle[i] * middle[j];
      }
    }
  }

  long pixels() {
    return pixels;
  }

  /** As in ImageJ, a pixel's centre is half a pixel from its corner. */
  double centroid(int axis) {
    return centroidInPixels(axis) * spacing.size(axis);
  }

  double centroidInPixels(int axis) {
    return (sums[axis] + (double) box.start(axis) * pixels) / pixels;
  }

  /** In pixel widths. */
  private double covariance(int i, int j) {
    double inPixels = (products[i][j] - sums[i] * sums[j] / pixels) / pixels;
    return inPixels * (spacing.size(i) / spacing.size(0)) * (spacing.size(j) / spacing.size(0));
  }

  /** The whole axes, longest first, for a calibrated area or volume. */
  double[] axes(int dimensions, double size) {
    double[] axes =
        Arrays.stream(dimensions == 2 ? planeVariances() : variances()).map(Math::sqrt).toArray();
    double product = Arrays.stream(axes).reduce(1, (a, b) -> a * b);
    double scale =
        dimensions == 2
            ? Math.sqrt(4 * size / Math.PI / product)
            : Math.cbrt(6 * size / Math.PI / product);
    return Arrays.stream(axes).map(axis -> axis * scale).toArray();
  }

  private double[] planeVariances() {
    double mean = (covariance(0, 0) + covariance(1, 1)) / 2;
    double half = Math.hypot(covariance(0, 0) - mean, covariance(0, 1));
    return new double[] {mean + half, mean - half};
  }

  /** The eigenvalues of a symmetric matrix are the roots of a cubic, which are cosines. */
  private double[] variances() {
    double mean = (covariance(0, 0) + covariance(1, 1) + covariance(2, 2)) / 3;
    double a = covariance(0, 0) - mean;
    double b = covariance(1, 1) - mean;
    double c = covariance(2, 2) - mean;
    double ab = covariance(0, 1);
    double ac = covariance(0, 2);
    double bc = covariance(1, 2);
    double spread = Math.sqrt((a * a + b * b + c * c + 2 * (ab * ab + ac * ac + bc * bc)) / 6);
    double determinant = a * b * c + 2 * ab * ac * bc - a * bc * bc - b * ac * ac - c * ab * ab;
    double cosine = spread == 0 ? 0 : determinant / (2 * spread * spread * spread);
    double angle = StrictMath.acos(Math.max(-1, Math.min(1, cosine))) / 3;
    return IntStream.range(0, 3)
        .mapToDouble(n -> mean + 2 * spread * StrictMath.cos(angle - n * 2 * Math.PI / 3))
        .toArray();
  }
}
