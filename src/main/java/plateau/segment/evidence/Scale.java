package plateau.segment.evidence;

import java.util.Arrays;
import java.util.List;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Resampling;
import plateau.grid.Rows;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.CoarseSample;
import plateau.segment.Labels;
import plateau.segment.Scene;
import plateau.segment.statistics.Polynomial;

/**
 * A scene's brightness at one width of Gaussian blur, on points that are as far apart as that
 * allows. It is read in tiles that do not depend on the scene's blocks, so neither does any result.
 */
public final class Scale {
  /** The least blur, in points. Chosen: with less, a result depends on where the points fall. */
  static final double FINEST = 0.7;

  /** The wider blur of {@link #edges} over this one. Chosen: a little over an octave. */
  private static final double WIDER = 2.3;

  /** A blur's flank ends at this share of its height. Derived: that is 2 σ out. */
  private static final double FLANK = 0.023;

  /** In a plane and in a volume, whose margins add more. Chosen: each then takes some 60 MB. */
  private static final int[] TILE_POINTS = {1 << 20, 1 << 19};

  private static final int BAND_PIXELS = 1 << 20;

  public final Scene scene;

  /** The σ of the blur, in pixel widths. */
  final double blur;

  /** The pixels of one point, along each axis. */
  final int[] cell = new int[3];

  /** The σ of the step between neighbouring points of {@link #edges}, for white noise of σ = 1. */
  final double stepNoise;

  private final Spacing spacing;
  private final Workers workers;

  /** {@code wanted} is the blur in pixel widths, which is raised to {@link #FINEST}. */
  Scale(Scene scene, double wanted, Workers workers) {
    this.scene = scene;
    this.blur = Math.max(FINEST, wanted);
    this.spacing = scene.image.spacing();
    this.workers = workers;
    // As a float, a whole quotient is not rounded down to the number below it.
    Arrays.setAll(
        cell,
        axis ->
            Math.max(
                1,
                Math.min(
                    scene.whole.extent(axis),
                    (int) (float) (blur * spacing.weight(axis) / FINEST))));
    this.stepNoise = stepsOfAnImpulse();
  }

  int pixelsPerPoint() {
    return cell[0] * cell[1] * cell[2];
  }

  /** The blur in points along X. */
  public double pointBlur() {
    return blur / cell[0];
  }

  /** Boxes of whole points that cover the scene. */
  public List<Piece> tiles() {
    int[] size = scene.whole.extents();
    int[] parts = {1, 1, 1};
    int most = TILE_POINTS[scene.whole.dimensions() - 2];
    while ((double) size[0] * size[1] * size[2] / pixelsPerPoint() > most) {
      int longest = 0;
      for (int axis = 1; axis < 3; axis++) {
        longest = size[axis] / cell[axis] > size[longest] / cell[longest] ? axis : longest;
      }
      int step = ++parts[longest] * cell[longest];
      size[longest] = (scene.whole.extent(longest) + step - 1) / step * cell[longest];
    }
    return scene.whole.split(size);
  }

  /** Refuses a step that would add so many grids like these to a heap that cannot hold them. */
  static void requireRoom(int grids, Grid like) {
    Memory.require(
        (double) grids * Float.BYTES * like.size(), Memory.smallerPieces(like.dimensions()));
  }

  /** A tile with a margin of whole points, of at least so many pixel widths and so many pixels. */
  Piece grown(Piece tile, double width, int pixels) {
    int[] margins = new int[3];
    Arrays.setAll(
        margins,
        axis ->
            cell[axis]
                * (int) Math.ceil(Math.max(pixels, width * spacing.weight(axis)) / cell[axis]));
    return tile.grown(margins, scene.whole);
  }

  /** A box in the middle of the scene that has about so many points at most. */
  Piece middle(int points) {
    Piece whole = scene.whole;
    int[] centre = new int[3];
    Arrays.setAll(centre, axis -> whole.start(axis) + whole.extent(axis) / 2);
    int side = (int) Math.pow(points, 1.0 / whole.dimensions());
    int[] margins = new int[3];
    Arrays.setAll(margins, axis -> side / 2 * cell[axis]);
    return new Piece(centre, new int[] {1, 1, 1}, whole.frame()).grown(margins, whole);
  }

  /** Adds the pixels of {@code core} whose points are not NaN in a grid that covers {@code box}. */
  void append(Labels labels, Grid flags, Piece box, Piece core) {
    int[] pixels = new int[core.extent(0)];
    int left = core.start(0) - box.start(0);
    for (int r = 0; r < core.extent(1) * core.extent(2); r++) {
      int y = core.start(1) - box.start(1) + r % core.extent(1);
      int z = core.start(2) - box.start(2) + r / core.extent(1);
      float[] row = flags.row(y / cell[1], z / cell[2]);
      for (int x = 0, point = left / cell[0]; x < pixels.length; x += cell[0], point++) {
        Arrays.fill(
            pixels, x, Math.min(pixels.length, x + cell[0]), Float.isNaN(row[point]) ? 0 : 1);
      }
      labels.append(labels.rowOf(core, r), core.start(0) - scene.whole.start(0), pixels);
    }
  }

  /** 1 at the points of a box whose middle pixel has a label, and else 0. */
  public Grid sample(Labels labels, Piece box) {
    Grid flags = points(box).newCoarse();
    int left = box.start(0) - scene.whole.start(0) + cell[0] / 2;
    labels.forEachRunIn(
        box,
        (start, end, y, z, label) -> {
          int from = Math.max(0, Math.floorDiv(start - left + cell[0] - 1, cell[0]));
          int to = Math.min(flags.width(), Math.floorDiv(end - left + cell[0] - 1, cell[0]));
          if (from < to && y % cell[1] == cell[1] / 2 && z % cell[2] == cell[2] / 2) {
            Arrays.fill(flags.row(y / cell[1], z / cell[2]), from, to, 1);
          }
        });
    return flags;
  }

  /** Between the pixels of a box and its points. */
  Resampling points(Piece box) {
    return new Resampling(box, spacing, cell, true);
  }

  /** The mean of each point's pixels that are not missing, before the blur. */
  Grid binned(Piece box) {
    Grid means = points(box).newCoarse();
    int rows = cell[1] * Math.max(1, BAND_PIXELS / (box.extent(0) * cell[1] * cell[2]));
    for (Piece band : box.split(new int[] {box.extent(0), rows, cell[2]})) {
      Grid pixels = CoarseSample.mean(scene.read(band));
      int top = (band.start(1) - box.start(1)) / cell[1];
      int slice = (band.start(2) - box.start(2)) / cell[2];
      workers.forEachRow(
          (band.extent(1) + cell[1] - 1) / cell[1], y -> bin(pixels, y, means.row(top + y, slice)));
    }
    return means;
  }

  private void bin(Grid pixels, int y, float[] means) {
    // Whole rows are added first, since that is vectorised.
    float[] columns = new float[pixels.width()];
    int end = Math.min(pixels.height(), (y + 1) * cell[1]);
    float share = 1f / ((end - y * cell[1]) * pixels.depth());
    for (int z = 0; z < pixels.depth(); z++) {
      for (int r = y * cell[1]; r < end; r++) {
        Rows.addScaled(columns, share, pixels.row(r, z));
      }
    }
    for (int point = 0; point < means.length; point++) {
      int from = point * cell[0];
      int to = Math.min(columns.length, from + cell[0]);
      double sum = 0;
      for (int x = from; x < to; x++) {
        sum += columns[x];
      }
      means[point] =
          (float)
              (Double.isNaN(sum)
                  ? meanOfPresent(pixels, from, to, y * cell[1], end)
                  : sum / (to - from));
    }
  }

  private static double meanOfPresent(Grid pixels, int left, int right, int top, int bottom) {
    double sum = 0;
    int count = 0;
    for (int z = 0; z < pixels.depth(); z++) {
      for (int y = top; y < bottom; y++) {
        float[] row = pixels.row(y, z);
        for (int x = left; x < right; x++) {
          if (!Float.isNaN(row[x])) {
            sum += row[x];
            count++;
          }
        }
      }
    }
    return sum / count;
  }

  /** The blurred brightness at the points of a box. */
  public Grid read(Piece box) {
    return Gauss.localMean(binned(box), pointBlur(), workers);
  }

  /** The same for a box from which some points were taken away {@link #without} their flanks. */
  Grid readWithout(Piece box, Grid taken) {
    return Gauss.localMean(without(binned(box), taken), pointBlur(), workers);
  }

  /** Makes missing the points that are not NaN in {@code taken}, and those that they blur into. */
  Grid without(Grid values, Grid taken) {
    values.combine(
        Gauss.blur(taken.map(value -> Double.isNaN(value) ? 0 : 1, workers), pointBlur(), workers),
        (value, share) -> share > FLANK ? Double.NaN : value,
        workers);
    return values;
  }

  /**
   * What a wider blur takes from the values. That keeps edges, and nothing of a slope or a smooth
   * hill.
   */
  Grid edges(Grid values) {
    // The mirrored border would turn a slope into an edge.
    return highPass(values.minus(Polynomial.trend(values)));
  }

  private Grid highPass(Grid values) {
    Grid edges = Gauss.localMean(values, WIDER * pointBlur(), workers);
    workers.forEachRow(
        edges.rowCount(), r -> Rows.setDifference(edges.row(r), 1, values.row(r), edges.row(r)));
    return edges;
  }

  private double stepsOfAnImpulse() {
    Spacing apart = spacing.times(cell);
    int[] half = new int[3];
    Arrays.setAll(
        half,
        axis ->
            axis < scene.whole.dimensions()
                ? Math.min(
                    scene.whole.extent(axis) / cell[axis] / 2 + 1,
                    (int) Math.ceil(6 * pointBlur() * apart.weight(axis)))
                : 0);
    Grid impulse = new Grid(2 * half[0] + 1, 2 * half[1] + 1, 2 * half[2] + 1, apart);
    impulse.set(half[0], half[1], half[2], 1);
    Grid response = highPass(Gauss.blur(impulse, pointBlur(), workers));
    double sum = 0;
    for (int r = 0; r < response.rowCount(); r++) {
      float[] row = response.row(r);
      for (int x = 1; x < row.length; x++) {
        sum += (row[x] - row[x - 1]) * (row[x] - row[x - 1]);
      }
    }
    return Math.sqrt(sum / pixelsPerPoint());
  }
}
