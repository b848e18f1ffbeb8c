package plateau.noise.map;

import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Resampling;
import plateau.grid.Workers;
import plateau.noise.CosineTransform;

/** The spectra of 8 × 8 blocks on a lattice of cells, from all slices and frames of a channel. */
public final class Probes {
  static final int SIDE = CosineTransform.SIDE;

  /** Chosen: budgets of time. An image of 512² or 256³ is still probed every 8 or 14 pixels. */
  private static final int MOST_CELLS = 6000;

  private static final int MOST_BLOCKS = 8000;

  /** Chosen: with more of its pixels at its lowest or highest value, a block is clipped. */
  private static final int MOST_ALIKE = 16;

  final Piece area;
  final int[] cell;

  /** Zeros, one for each cell. */
  final Grid lattice;

  /** The blocks of cell n are from n × this on. */
  final int perCell;

  /** By position in the transform, and block. All are NaN for a block that tells nothing. */
  final float[][] coefficients;

  final Hyperstack image;

  /** A smaller image than a block is mirrored to fill it. */
  public Probes(Hyperstack image, int channel, Workers workers) {
    this.image = image;
    this.area =
        new Piece(new int[3], new int[] {image.extent(0), image.extent(1), image.extent(2)}, 0);
    this.cell = Resampling.cellsFor(area, image.spacing(), SIDE, MOST_CELLS);
    this.lattice = new Resampling(area, image.spacing(), cell, true).newCoarse();
    long planes = (long) cell[2] * image.frames();
    this.perCell = (int) Math.max(1, Math.min(planes, MOST_BLOCKS / lattice.size()));
    this.coefficients = new float[CosineTransform.AREA][perCell * (int) lattice.size()];
    workers.forEach(lattice.rowCount() * perCell, n -> readRow(channel, n / perCell, n % perCell));
    CosineTransform.apply(coefficients, false);
  }

  /** Whether an image has room for enough blocks to tell anything. */
  public static boolean fitInto(Hyperstack image) {
    return Math.min(image.extent(0), image.extent(1)) >= 4 * SIDE;
  }

  int count() {
    return coefficients[0].length;
  }

  /** The cells of a row of the lattice take their n-th block from one strip of the image. */
  private void readRow(int channel, int row, int n) {
    int z = row / lattice.height();
    int slices = Math.min(cell[2], area.extent(2) - z * cell[2]);
    long plane = (2L * n + 1) * slices * image.frames() / (2L * perCell);
    int[] start = {0, startOf(1, row % lattice.height()), z * cell[2] + (int) (plane % slices)};
    Piece strip =
        new Piece(
            start, new int[] {Math.max(SIDE, area.extent(0)), SIDE, 1}, (int) (plane / slices));
    Grid pixels = image.read(channel, strip, Workers.SERIAL);
    for (int x = 0; x < lattice.width(); x++) {
      int left = startOf(0, x);
      int block = (row * lattice.width() + x) * perCell + n;
      for (int c = 0; c < coefficients.length; c++) {
        coefficients[c][block] = pixels.row(c / SIDE)[left + c % SIDE];
      }
      if (isClipped(pixels, left)) {
        coefficients[0][block] = Float.NaN;
      }
    }
  }

  /** Of the block in the middle of a cell, as far as the image allows. */
  private int startOf(int axis, int index) {
    int centred = index * cell[axis] + (cell[axis] - SIDE) / 2;
    return Math.max(0, Math.min(area.extent(axis) - SIDE, centred));
  }

  private static boolean isClipped(Grid strip, int left) {
    float lowest = Float.POSITIVE_INFINITY;
    float highest = Float.NEGATIVE_INFINITY;
    int atLowest = 0;
    int atHighest = 0;
    for (int c = 0; c < CosineTransform.AREA; c++) {
      float value = strip.row(c / SIDE)[left + c % SIDE];
      if (value <= lowest) {
        atLowest = value == lowest ? atLowest + 1 : 1;
        lowest = value;
      }
      if (value >= highest) {
        atHighest = value == highest ? atHighest + 1 : 1;
        highest = value;
      }
    }
    return Math.max(atLowest, atHighest) > MOST_ALIKE;
  }
}
