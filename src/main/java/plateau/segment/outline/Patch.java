package plateau.segment.outline;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Resampling;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.CoarseSample;
import plateau.segment.Labels;

/**
 * The part of an image around one object, binned to a bounded number of points. So the work does
 * not grow with the image, and hardly with the object.
 */
final class Patch {
  /** Derived: the pixels, their blur, and the solver's grids. */
  private static final double BYTES_PER_PIXEL = 10 * Float.BYTES;

  /** Fitted to the tuning images: the σ of the blur, in pixel widths. */
  private static final double BLUR = 0.7;

  /** Chosen: this share of the points lies beyond each end of the scale, by so many samples. */
  private static final double TAIL = 0.002;

  private static final int MOST_SAMPLES = 20_000;

  final Piece box;

  /** By channel: the lightly blurred points, scaled to about 0..1. */
  final Grid[] channels;

  /** Their mean. */
  final Grid brightness;

  /** The channels at full size. */
  final Grid[] pixels;

  /** The pixels that no object can have: those that are missing, or another object's. */
  final Labels barred;

  private final Canvas canvas;
  private final int[] cell;
  private final Resampling points;
  private final Spacing spacing;
  private final Workers workers;

  Patch(Canvas canvas, Piece box, long mostPoints, Workers workers) {
    Memory.require(box.size() * BYTES_PER_PIXEL * canvas.channels.length, "draw a smaller box");
    this.canvas = canvas;
    this.box = box;
    this.spacing = canvas.image.spacing();
    this.workers = workers;
    this.cell = Resampling.cellsFor(box, spacing, 1, mostPoints);
    this.points = new Resampling(box, spacing, cell, true);
    this.pixels = canvas.image.read(canvas.channels, box, workers);
    this.channels = new Grid[pixels.length];
    Labels missing = new Labels(box);
    for (int c = 0; c < pixels.length; c++) {
      Summary summary = Summary.of(pixels[c], workers);
      if (summary.count() < box.size()) {
        missing = missing.under(Labels.where(pixels[c], box, Double::isNaN));
        double mean = summary.count() == 0 ? 0 : summary.mean();
        pixels[c] = pixels[c].map(value -> Double.isNaN(value) ? mean : value, workers);
      }
      pixels[c] = Gauss.blur(pixels[c], BLUR, workers);
      channels[c] = binned(pixels[c]);
      scale(c);
    }
    this.brightness = CoarseSample.mean(channels);
    this.barred = canvas.taken.crop(box).under(missing);
  }

  boolean isBinned() {
    return cell[0] * cell[1] * cell[2] > 1;
  }

  private Grid binned(Grid fine) {
    return isBinned() ? points.cellMeans(fine) : fine;
  }

  private void scale(int c) {
    DoubleStream.Builder some = DoubleStream.builder();
    Grid grid = channels[c];
    for (long i = 0; i < grid.size(); i += 1 + grid.size() / MOST_SAMPLES) {
      some.add(grid.row((int) (i / grid.width()))[(int) (i % grid.width())]);
    }
    double[] values = some.build().toArray();
    double low = Quantiles.of(values, TAIL);
    double range = Quantiles.of(values, 1 - TAIL) - low;
    for (Grid each : isBinned() ? new Grid[] {grid, pixels[c]} : new Grid[] {grid}) {
      workers.forEachRow(
          each.rowCount(),
          r -> {
            float[] row = each.row(r);
            for (int x = 0; x < row.length; x++) {
              row[x] = range > 0 ? (float) ((row[x] - low) / range) : 0;
            }
          });
    }
  }

  /** That of the disc or ball of a region's size, in the widths of points, and at least 1.5. */
  double radius(Grid region) {
    return Math.max(1.5, canvas.radius(Weights.sum(region) * box.size() / region.size()) / cell[0]);
  }

  /** X, Y and Z of a pixel in the middle of a point. */
  int[] pixelOf(int... point) {
    int[] pixel = new int[3];
    Arrays.setAll(pixel, axis -> Math.min(box.end(axis) - 1, (int) position(axis, point[axis])));
    return pixel;
  }

  boolean isBarred(int[] pixel) {
    return barred.at(pixel[0] - box.start(0), pixel[1] - box.start(1), pixel[2] - box.start(2)) > 0;
  }

  /** Where a point's centre lies in the image, along an axis. */
  double position(int axis, int index) {
    return box.start(axis) + (index + 0.5) * cell[axis] - 0.5;
  }

  /** The share of each point that any of the labels cover. */
  Grid share(Labels labels) {
    return binned(labels.crop(box).map(label -> label > 0 ? 1 : 0).draw(box, spacing));
  }

  /** 1 at the points that hold any pixel of some labels of its box. */
  Grid touched(Labels labels) {
    Grid marks = brightness.blank();
    labels.forEachRun(
        (start, end, y, z, label) ->
            Arrays.fill(
                marks.row(y / cell[1], z / cell[2]), start / cell[0], (end - 1) / cell[0] + 1, 1));
    return marks;
  }

  /** Label 1 for those of some pixels that lie in its box. */
  Labels labelsOf(List<int[]> marked) {
    Labels labels = new Labels(box);
    Map<Integer, int[]> rows = new HashMap<>();
    for (int[] pixel : marked) {
      if (box.contains(pixel)) {
        int row = (pixel[2] - box.start(2)) * box.extent(1) + pixel[1] - box.start(1);
        rows.computeIfAbsent(row, unused -> new int[box.extent(0)])[pixel[0] - box.start(0)] = 1;
      }
    }
    rows.forEach((row, values) -> labels.append(row, 0, values));
    return labels;
  }

  /** A value for each pixel, from those of the points. */
  Grid enlarged(Grid coarse) {
    return isBinned() ? points.interpolate(coarse, box, workers) : coarse;
  }
}
