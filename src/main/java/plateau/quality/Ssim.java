package plateau.quality;

import java.util.Arrays;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * The structural similarity of two images a and b: the mean over all windows of
 *
 * <pre>(2 μa μb + C₁)(2 σab + C₂) / ((μa² + μb² + C₁)(σa² + σb² + C₂))</pre>
 *
 * <p>C₁ = (0.01 peak)² and C₂ = (0.03 peak)², where the peak is the data range in intensity units.
 * The window is a Gaussian of σ = 1.5 and 11 pixels, and a cube in volumes of at least 11 slices.
 * Windows that leave the image or touch a missing pixel are left out.
 *
 * <p>Source: Wang, Bovik, Sheikh and Simoncelli, IEEE Trans. Image Process. 13 (2004).
 */
final class Ssim {
  private static final double SIGMA = 1.5;
  private static final int RADIUS = 5;
  private static final double LUMINANCE_FLOOR = 0.01 * 0.01;
  private static final double CONTRAST_FLOOR = 0.03 * 0.03;

  private final double peak;
  private double sum;
  private long count;

  Ssim(double peak) {
    this.peak = peak;
  }

  void add(Grid image, Grid reference, Workers workers) {
    // Centred values keep the variances accurate in floats.
    double centre = Summary.of(reference, workers).mean() / peak;
    Grid a = image.map(value -> value / peak - centre, workers);
    Grid b = reference.map(value -> value / peak - centre, workers);
    int deep = image.depth() > 2 * RADIUS ? RADIUS : 0;
    double[] window = {SIGMA, SIGMA, deep > 0 ? SIGMA : 0};
    Grid squares = a.copy();
    squares.combine(b, (p, q) -> p * p + q * q, workers);
    Grid products = a.copy();
    products.combine(b, (p, q) -> p * q, workers);
    Grid[] means =
        Arrays.stream(new Grid[] {a, b, squares, products})
            .map(grid -> Gauss.blur(grid, window, workers))
            .toArray(Grid[]::new);
    for (int z = deep; z < image.depth() - deep; z++) {
      for (int y = RADIUS; y < image.height() - RADIUS; y++) {
        addRow(
            centre, means[0].row(y, z), means[1].row(y, z), means[2].row(y, z), means[3].row(y, z));
      }
    }
  }

  private void addRow(double centre, float[] a, float[] b, float[] squares, float[] products) {
    for (int x = RADIUS; x < a.length - RADIUS; x++) {
      double variances = squares[x] - (double) a[x] * a[x] - (double) b[x] * b[x];
      double covariance = products[x] - (double) a[x] * b[x];
      double meanA = a[x] + centre;
      double meanB = b[x] + centre;
      double index =
          (2 * meanA * meanB + LUMINANCE_FLOOR)
              * (2 * covariance + CONTRAST_FLOOR)
              / ((meanA * meanA + meanB * meanB + LUMINANCE_FLOOR) * (variances + CONTRAST_FLOOR));
      if (!Double.isNaN(index)) {
        sum += index;
        count++;
      }
    }
  }

  double mean() {
    return sum / count;
  }
}
