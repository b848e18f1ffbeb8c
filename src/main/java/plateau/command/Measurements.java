package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Lengths;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.Labels;

/** The table of a segmentation: each label's size, centroid and mean intensity, all calibrated. */
final class Measurements {
  private static final int COUNT = 0;
  private static final int CENTROID = 1;
  private static final int INTENSITY = 4;

  private final Hyperstack input;
  private final boolean volumes;
  private final boolean shares;

  /** Of one cubic unit; NaN for no such column. */
  private final double millilitres;

  private final Table table;

  /**
   * With a known {@code unit}, volumes are also given in millilitres. With {@code shares}, so are
   * the sizes from those.
   */
  Measurements(Hyperstack input, String unit, boolean shares) {
    this.shares = shares;
    this.input = input;
    this.volumes = input.pieces().get(0).dimensions() == 3;
    List<String> columns = new ArrayList<>(Arrays.asList("Object", "Frame"));
    columns.addAll(
        volumes
            ? Arrays.asList("Voxels", "Volume", "X", "Y", "Z")
            : Arrays.asList("Slice", "Pixels", "Area", "X", "Y"));
    for (int c = 1; c <= input.channels(); c++) {
      columns.add(input.channels() == 1 ? "Mean" : "Mean" + c);
    }
    this.millilitres =
        volumes && unit != null ? Math.pow(100 * Lengths.metres(unit), 3) : Double.NaN;
    if (millilitres > 0) {
      columns.add("Millilitres");
    }
    if (shares) {
      columns.add(volumes ? "ShareVolume" : "ShareArea");
    }
    if (shares && millilitres > 0) {
      columns.add("ShareMillilitres");
    }
    this.table = new Table(columns);
  }

  Table table() {
    return table;
  }

  /** {@code totals} are the pixels of each label from 1 on, by their shares. */
  void add(Labels labels, double[] totals, Workers workers) {
    Piece piece = labels.piece();
    double[][] sums = new double[labels.count() + 1][INTENSITY + 2 * input.channels()];
    labels.forEachRun(
        (start, end, y, z, label) -> {
          // As in ImageJ, a pixel's centre is half a pixel from its corner.
          sums[label][COUNT] += end - start;
          sums[label][CENTROID] += (end - start) * (start + (double) end) / 2;
          sums[label][CENTROID + 1] += (end - start) * (y + 0.5);
          sums[label][CENTROID + 2] += (end - start) * (z + 0.5);
        });
    for (Piece band : labels.bands()) {
      for (int c = 0; c < input.channels(); c++) {
        Grid values = input.read(c, band, workers);
        int at = INTENSITY + 2 * c;
        labels.forEachRunIn(
            band,
            (start, end, y, z, label) -> addValues(sums[label], at, values.row(y, z), start, end));
      }
    }
    for (int label = 1; label < sums.length; label++) {
      if (sums[label][COUNT] > 0) {
        addRow(label, piece, sums[label], shares ? totals[label - 1] : 0);
      }
    }
  }

  private static void addValues(double[] sums, int at, float[] row, int start, int end) {
    for (int x = start; x < end; x++) {
      if (!Float.isNaN(row[x])) {
        sums[at] += row[x];
        sums[at + 1]++;
      }
    }
  }

  private void addRow(int label, Piece piece, double[] sums, double shared) {
    Spacing spacing = input.spacing();
    List<Object> row = new ArrayList<>(Arrays.asList(label, piece.frame() + 1));
    if (!volumes) {
      row.add(piece.start(2) + 1);
    }
    row.add((long) sums[COUNT]);
    double pixel = spacing.size(0) * spacing.size(1) * (volumes ? spacing.size(2) : 1);
    row.add(sums[COUNT] * pixel);
    for (int axis = 0; axis < piece.dimensions(); axis++) {
      row.add(sums[CENTROID + axis] / sums[COUNT] * spacing.size(axis));
    }
    for (int at = INTENSITY; at < sums.length; at += 2) {
      row.add(sums[at] / sums[at + 1]);
    }
    if (millilitres > 0) {
      row.add(sums[COUNT] * pixel * millilitres);
    }
    if (shares) {
      row.add(shared * pixel);
    }
    if (shares && millilitres > 0) {
      row.add(shared * pixel * millilitres);
    }
    table.add(row.toArray());
  }
}
