package plateau.quality;

import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * How close an image u is to a reference r, both in intensity units:
 *
 * <pre>MSE = mean((u − r)²),   PSNR = 10 log₁₀(peak²/MSE),   SNR = 10 log₁₀(var r / MSE)</pre>
 *
 * <p>It accumulates over planes or volumes. Pixels that are missing in either take no part.
 */
public final class Comparison {
  private final double peak;
  private final Ssim ssim;
  private long count;
  private double squaredError;
  private double variation;
  private double referenceMean;
  private double referenceSquares;

  /** {@code peak} is the data range that PSNR and SSIM refer to. */
  public Comparison(double peak) {
    this.peak = peak;
    this.ssim = new Ssim(peak);
  }

  public void add(Grid image, Grid reference, Workers workers) {
    Grid errors = image.copy();
    errors.combine(reference, (a, b) -> a - b, workers);
    Grid compared = reference.copy();
    compared.combine(errors, (value, error) -> Double.isNaN(error) ? error : value, workers);
    Summary error = Summary.of(errors, workers);
    long added = error.count();
    if (added > 0) {
      squaredError +=
          added * (Math.pow(error.deviation(errors, workers), 2) + Math.pow(error.mean(), 2));
      Summary values = Summary.of(compared, workers);
      double shift = values.mean() - referenceMean;
      referenceSquares += added * Math.pow(values.deviation(compared, workers), 2);
      referenceSquares += shift * shift * count * added / (count + added);
      count += added;
      referenceMean += shift * added / count;
    }
    variation += totalVariation(image, workers);
    ssim.add(image, reference, workers);
  }

  /** Σ|∇u| by forward differences scaled by the spacing, as in the ROF energy. */
  public static double totalVariation(Grid u, Workers workers) {
    return workers.sum(
        u.rowCount(),
        r -> {
          int y = r % u.height();
          int z = r / u.height();
          float[] row = u.row(r);
          float[] below = u.mirroredRow(y + 1, z);
          float[] behind = u.mirroredRow(y, z + 1);
          double sum = 0;
          for (int x = 0; x < row.length; x++) {
            sum +=
                Math.sqrt(
                    square(1, row[Grid.mirror(x + 1, row.length)], row[x])
                        + square(u.spacing().weight(1), below[x], row[x])
                        + square(u.spacing().weight(2), behind[x], row[x]));
          }
          return sum;
        });
  }

  private static double square(double weight, double next, double value) {
    double difference = weight * (next - value);
    return Double.isNaN(difference) ? 0 : difference * difference;
  }

  /** That of the image, not the reference. */
  public double totalVariation() {
    return variation;
  }

  public double mse() {
    return squaredError / count;
  }

  /** 10 log₁₀(peak² / MSE), in dB. */
  public double psnr() {
    return 10 * Math.log10(peak * peak / mse());
  }

  /** 10 log₁₀(variance of the reference / MSE), in dB. */
  public double snr() {
    return 10 * Math.log10(referenceSquares / squaredError);
  }

  /** NaN if no whole window fits. */
  public double ssim() {
    return ssim.mean();
  }
}
