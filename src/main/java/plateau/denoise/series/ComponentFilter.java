package plateau.denoise.series;

import java.util.Arrays;
import plateau.denoise.pca.Eigensystem;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * A Wiener filter of each cube in its own time courses, the principal components of the pilot. A
 * still scene has one, and a cell that lights up adds a second, so few coefficients hold it all.
 * With Q the pilot's coefficient and v the noise's variance, that of the data is multiplied by
 *
 * <pre>G = Q² / (Q² + 0.7 v)</pre>
 */
final class ComponentFilter {
  /** Fitted: blocks of 8 pixels gained 0.6 dB less on generated still and active series. */
  static final int SIDE = 16;

  /** The factor on v, as the pilot's weak coefficients are too small. Fitted: to real movies. */
  private static final float NOISE_FACTOR = 0.7f;

  /** The frequencies along each axis that decide the components. Chosen: the rest add nothing. */
  private static final int LOW_FREQUENCIES = SIDE / 2;

  /** Added to Q². Chosen: negligible, and keeps gains out of the slow denormal floats. */
  private static final float FLOOR = 1e-9f;

  /**
   * The largest share of the matched frames in the result. Chosen: their errors differ from this
   * filter's, so even where time does not help, a mixture is better than either.
   */
  private static final float MOST_MATCHED = 0.6f;

  private final Tile tile;
  private final Grid pilot;
  private final Cubes cubes;
  private final float[][] spectra;
  private final float[][] signal;
  private final float[][] coefficients;
  private final float[] gains = new float[SIDE * SIDE];
  private final double[][] coarse;
  private final Grid sums;
  private final Grid weights;

  private ComponentFilter(Tile tile, Grid pilot, Workers workers) {
    this.tile = tile;
    this.pilot = pilot;
    this.cubes = new Cubes(SIDE, pilot.depth(), tile.correlation);
    this.spectra = cubes.newSpectra();
    this.signal = cubes.newSpectra();
    this.coefficients = cubes.newSpectra();
    this.coarse = new double[pilot.depth()][LOW_FREQUENCIES * LOW_FREQUENCIES];
    this.sums = pilot.blank(workers);
    this.weights = tile.newPlane();
  }

  /** The final estimate of a tile. */
  static Grid apply(Tile tile, Workers workers) {
    SparsePilot first = new SparsePilot(tile, workers);
    ComponentFilter filter = new ComponentFilter(tile, first.estimate, workers);
    filter.cubes.forEach(filter.sums, workers, filter::filterCube);
    Cubes.normalise(filter.sums, filter.weights, workers);
    for (int r = 0; r < filter.sums.rowCount(); r++) {
      float[] share = first.matchedShare.row(r);
      SparsePilot.ramp(share, 1 / MOST_MATCHED, 0);
      Rows.affine(share, MOST_MATCHED, 0);
      tile.blendInMatched(filter.sums, r, share);
    }
    Grid.release(first.estimate, first.matchedShare);
    return filter.sums;
  }

  private void filterCube(int x, int y) {
    cubes.read(pilot, x, y, spectra);
    Cubes.removeMean(spectra);
    Basis courses = components();
    courses.forward(spectra, signal);
    cubes.read(tile.data, x, y, spectra);
    float mean = Cubes.removeMean(spectra);
    courses.forward(spectra, coefficients);
    float noise = NOISE_FACTOR * tile.variance(x, y, SIDE);
    Arrays.fill(gains, 0);
    for (int k = 0; k < courses.size(); k++) {
      shrink(coefficients[k], signal[k], cubes.spectrum, noise, gains);
    }
    courses.inverse(coefficients, spectra);
    Cubes.addMean(spectra, mean);
    // The inverse of the error that the filter expects.
    float weight = (float) (1 / Math.sqrt(1 + Rows.sum(gains)));
    cubes.add(spectra, weight, x, y, sums);
    cubes.add(weight, x, y, weights);
  }

  private Basis components() {
    for (int t = 0; t < coarse.length; t++) {
      for (int c = 0; c < coarse[t].length; c++) {
        coarse[t][c] = spectra[t][c / LOW_FREQUENCIES * SIDE + c % LOW_FREQUENCIES];
      }
    }
    return new Basis(Eigensystem.principalAxes(coarse));
  }

  private static void shrink(
      float[] data, float[] pilot, float[] spectrum, float noise, float[] gains) {
    for (int c = 0; c < data.length; c++) {
      float power = pilot[c] * pilot[c] + FLOOR;
      float gain = power / (power + noise * spectrum[c]);
      data[c] *= gain;
      gains[c] += gain;
    }
  }
}
