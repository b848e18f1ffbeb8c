package plateau.denoise.series;

import java.util.Arrays;
import plateau.denoise.refine.Refinement;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Takes a tile apart into cubes, and puts their estimates together again. A tile is a grid whose
 * slices are frames, and a cube is one square block in all of them. Cubes overlap by half, and are
 * handed over as spectra: a row of cosine coefficients for each frame, the mean's first.
 */
final class Cubes {
  final int side;

  /** The variance of each coefficient for unit noise. */
  final float[] spectrum;

  private final Basis cosines;

  /** Half a sine period along each axis, so that a block's edges count less. */
  private final float[] window;

  /** A cube with one axis of the block across these rows, as the transform needs it. */
  private final float[][] lines;

  private final float[][] transformed;

  Cubes(int side, int frames, double[] correlation) {
    this.side = side;
    this.cosines = Basis.cosines(side);
    this.lines = new float[side][side * frames];
    this.transformed = new float[side][side * frames];
    this.spectrum = new float[side * side];
    this.window = new float[side];
    double[] alongX = cosines.spectrum(correlation[0]);
    double[] alongY = cosines.spectrum(correlation[1]);
    for (int c = 0; c < spectrum.length; c++) {
      spectrum[c] = (float) Math.max(Refinement.LEAST_POWER, alongX[c / side] * alongY[c % side]);
      window[c % side] = (float) StrictMath.sin(Math.PI * (c % side + 0.5) / side);
    }
  }

  float[][] newSpectra() {
    return new float[lines[0].length / side][side * side];
  }

  /** Calls a task with the first pixel of each block that lies within a tile. */
  void forEach(Grid tile, Workers workers, Task task) {
    for (int y = 0; y + side <= tile.height(); y += side / 2) {
      workers.checkCancelled();
      for (int x = 0; x + side <= tile.width(); x += side / 2) {
        task.run(x, y);
      }
    }
  }

  /** Coefficient {@code side} × i + j has the frequency i along X and j along Y. */
  void read(Grid tile, int x, int y, float[][] spectra) {
    for (int t = 0; t < spectra.length; t++) {
      for (int j = 0; j < side; j++) {
        System.arraycopy(tile.row(y + j, t), x, lines[j], t * side, side);
      }
    }
    transform(false);
    for (int t = 0; t < spectra.length; t++) {
      for (int i = 0; i < side; i++) {
        System.arraycopy(transformed[i], t * side, spectra[t], i * side, side);
      }
    }
  }

  /** Adds a cube's pixels to a tile of sums, times a weight and the window. */
  void add(float[][] spectra, float weight, int x, int y, Grid sums) {
    for (int t = 0; t < spectra.length; t++) {
      for (int i = 0; i < side; i++) {
        System.arraycopy(spectra[t], i * side, lines[i], t * side, side);
      }
    }
    transform(true);
    for (int t = 0; t < spectra.length; t++) {
      for (int j = 0; j < side; j++) {
        addWindowed(sums.row(y + j, t), x, weight * window[j], transformed[j], t * side);
      }
    }
  }

  /** Adds a weight times the window to a plane. */
  void add(float weight, int x, int y, Grid plane) {
    for (int j = 0; j < side; j++) {
      float[] row = plane.row(y + j);
      for (int i = 0; i < side; i++) {
        row[x + i] += weight * window[j] * window[i];
      }
    }
  }

  /** Divides each frame of the sums by the plane of their weights, which is used up. */
  static void normalise(Grid sums, Grid weights, Workers workers) {
    weights.combine(weights, (weight, unused) -> 1 / weight, workers);
    for (int r = 0; r < sums.rowCount(); r++) {
      Rows.multiply(sums.row(r), weights.row(r % sums.height()));
    }
  }

  /** Subtracts a cube's mean, which no filter may change, and returns its coefficient. */
  static float removeMean(float[][] spectra) {
    float mean = (float) (Arrays.stream(spectra).mapToDouble(row -> row[0]).sum() / spectra.length);
    addMean(spectra, -mean);
    return mean;
  }

  static void addMean(float[][] spectra, float mean) {
    for (float[] row : spectra) {
      row[0] += mean;
    }
  }

  private void addWindowed(float[] row, int x, float weight, float[] values, int from) {
    for (int i = 0; i < window.length; i++) {
      row[x + i] += weight * window[i] * values[from + i];
    }
  }

  /** From {@link #lines} to {@link #transformed}, with the block's two axes exchanged. */
  private void transform(boolean inverse) {
    for (int axis = 0; axis < 2; axis++) {
      if (inverse) {
        cosines.inverse(lines, transformed);
      } else {
        cosines.forward(lines, transformed);
      }
      for (int n = 0; axis == 0 && n < side * side; n++) {
        copyStrided(transformed[n / side], n % side, lines[n % side], n / side);
      }
    }
  }

  private void copyStrided(float[] from, int first, float[] to, int start) {
    for (int at = 0; at < from.length; at += side) {
      to[start + at] = from[first + at];
    }
  }

  /** Work on the cube whose block starts at a pixel. */
  interface Task {
    void run(int x, int y);
  }
}
