package plateau.denoise.series;

import java.util.Arrays;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;
import plateau.noise.CosineTransform;

/**
 * A first estimate of a tile, from whichever description of each cube needs the fewest numbers.
 * Haar's basis along time suits steps, and cosines suit slow change; in both, what exceeds the
 * noise is kept. What moves fast is shortest frame by frame, and there the estimate is that of the
 * matched frames. So it is at a flash, which the others lose.
 */
final class SparsePilot {
  /** Chosen: the usual block of a sliding cosine transform. */
  private static final int SIDE = 8;

  /** In σ. Fitted: to generated series of 7 and 20 photons; noise exceeds it once in 700 times. */
  private static final float THRESHOLD = 3.2f;

  /**
   * A factor on the count of the matched frames, whose estimate is better than thresholding.
   * Fitted: the largest at which two fast real movies came out no worse than frame by frame.
   */
  private static final double MATCHED_COST = 0.5;

  /** A description's share falls with this power of its count. Fitted: to the same series. */
  private static final int PREFERENCE = 3;

  /** The σ, in pixels, of the blur that finds a flash. Chosen: about that of a small spot. */
  private static final double FLASH_BLUR = 1.5;

  /** In σ of that blur's noise: where a flash starts to count. One more, and it counts in full. */
  private static final float FLASH_THRESHOLD = 3;

  /** A factor on a flash's blurred mask. Chosen: restores the peak that the blur lowers. */
  private static final float FLASH_BOOST = 3;

  final Grid estimate;

  /** The share of the matched frames in it, at each pixel and frame. */
  final Grid matchedShare;

  private final Tile tile;
  private final Cubes cubes;
  private final Basis[] bases;
  private final float[][] spectra;
  private final float[][][] coefficients;
  private final float[][] mixture;
  private final Grid weights;
  private final Grid shares;

  SparsePilot(Tile tile, Workers workers) {
    int frames = tile.data.depth();
    this.tile = tile;
    this.cubes = new Cubes(SIDE, frames, tile.correlation);
    this.bases = new Basis[] {Basis.haar(frames), Basis.cosines(frames)};
    this.spectra = cubes.newSpectra();
    this.mixture = cubes.newSpectra();
    this.coefficients = new float[][][] {cubes.newSpectra(), cubes.newSpectra()};
    this.estimate = tile.data.blank(workers);
    this.weights = tile.newPlane();
    this.shares = tile.newPlane();
    cubes.forEach(estimate, workers, this::estimateCube);
    shares.combine(weights, (share, weight) -> share / weight, workers);
    Cubes.normalise(estimate, weights, workers);
    for (int r = 0; r < estimate.rowCount(); r++) {
      Rows.addProduct(estimate.row(r), 1, shares.row(r % shares.height()), tile.matched.row(r));
    }
    this.matchedShare = flashes(workers);
    for (int r = 0; r < estimate.rowCount(); r++) {
      tile.blendInMatched(estimate, r, matchedShare.row(r));
      Rows.addScaled(matchedShare.row(r), 1, shares.row(r % shares.height()));
    }
  }

  private void estimateCube(int x, int y) {
    cubes.read(tile.data, x, y, spectra);
    float mean = Cubes.removeMean(spectra);
    float least = THRESHOLD * THRESHOLD * tile.variance(x, y, SIDE);
    double[] votes = new double[bases.length + 1];
    for (int b = 0; b < bases.length; b++) {
      bases[b].forward(spectra, coefficients[b]);
      votes[b] = vote(1 + keepLarge(coefficients[b], least));
    }
    // Frame by frame, each mean is one number, whatever its size.
    Arrays.stream(spectra).forEach(row -> row[0] = 0);
    votes[bases.length] = vote(MATCHED_COST * (spectra.length + keepLarge(spectra, least)));
    double total = votes[0] + votes[1] + votes[2];
    Arrays.stream(mixture).forEach(row -> Arrays.fill(row, 0));
    for (int b = 0; b < bases.length; b++) {
      bases[b].inverse(coefficients[b], spectra);
      Cubes.addMean(spectra, mean);
      for (int t = 0; t < spectra.length; t++) {
        Rows.addScaled(mixture[t], (float) (votes[b] / total), spectra[t]);
      }
    }
    // The noise that an estimate keeps is in proportion to its count.
    float weight = (float) StrictMath.pow(total, 1.0 / PREFERENCE);
    cubes.add(mixture, weight, x, y, estimate);
    cubes.add(weight, x, y, weights);
    cubes.add(weight * (float) (votes[bases.length] / total), x, y, shares);
  }

  private static double vote(double count) {
    return StrictMath.pow(count, -PREFERENCE);
  }

  /** Zeroes the coefficients whose squares are below a level of noise, and counts the others. */
  private int keepLarge(float[][] rows, float least) {
    int count = 0;
    for (float[] row : rows) {
      for (int c = 0; c < row.length; c++) {
        if (row[c] * row[c] > least * cubes.spectrum[c]) {
          count++;
        } else {
          row[c] = 0;
        }
      }
    }
    return count;
  }

  /** From 0 to 1: where the data differ from the estimate by more than noise can. */
  private Grid flashes(Workers workers) {
    double[] sigmas = {FLASH_BLUR, FLASH_BLUR, 0};
    Grid residual = tile.data.minus(estimate);
    Grid mask = Gauss.blur(residual, sigmas, workers);
    double noise = Math.sqrt(blurredNoise(tile.correlation[0]) * blurredNoise(tile.correlation[1]));
    for (int r = 0; r < mask.rowCount(); r++) {
      ramp(mask.row(r), (float) (1 / noise), FLASH_THRESHOLD);
    }
    // The blur widens the mask, so that a flash's flanks are kept with its peak.
    Grid widened = Gauss.blur(mask, sigmas, workers);
    for (int r = 0; r < mask.rowCount(); r++) {
      ramp(widened.row(r), FLASH_BOOST, 0);
    }
    Grid.release(residual, mask);
    return widened;
  }

  /** The variance of unit noise after that blur along one axis. */
  private static double blurredNoise(double rho) {
    float[] half = Gauss.halfKernel(FLASH_BLUR);
    double[] kernel = new double[2 * half.length - 1];
    Arrays.setAll(kernel, n -> half[Math.abs(n + 1 - half.length)]);
    return CosineTransform.variance(kernel, rho);
  }

  /** a ← factor × |a| − start, limited to the range from 0 to 1. */
  static void ramp(float[] a, float factor, float start) {
    for (int i = 0; i < a.length; i++) {
      float value = factor * Math.abs(a[i]) - start;
      a[i] = 0.5f * (1 + Math.abs(value) - Math.abs(value - 1));
    }
  }
}
