package plateau.segment;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import plateau.grid.Grid;
import plateau.grid.Internal;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.morphology.DistanceMap;
import plateau.segment.morphology.Watershed;

/**
 * Separates touching objects by a {@link Watershed} on their distance map. Two lobes stay apart
 * only if the neck between them is clearly narrower than the smaller lobe. No pixel is given up to
 * a line.
 *
 * <p>Distances are in pixel widths. A lobe of height h stays if its neck is lower than h − max(0.6,
 * 0.07 h).
 */
public final class Splitter {
  /**
   * A lobe must rise above its neck by this share of its radius, and by more than pixels jitter.
   */
  private static final double PROMINENCE = 0.07;

  private static final double JITTER = 0.6;

  /** Derived: for each pixel of an object's box, three grids and the watershed's basins. */
  private static final double BYTES_IN_BOX = 4 * Float.BYTES;

  /** Derived: for each of its own pixels, at most a place among the necks and one in the lobes. */
  private static final double BYTES_IN_OBJECT = Long.BYTES + Integer.BYTES;

  private Splitter() {}

  /** The objects, cut at their necks and numbered anew. */
  public static Labels split(Labels objects, Spacing spacing, Workers workers) {
    return split(
        objects,
        spacing,
        (distance, box) -> new Watershed(distance, JITTER, PROMINENCE, workers),
        workers);
  }

  /** The same with any way to part an object, given its distance map in a box of the piece. */
  @Internal
  public static Labels split(
      Labels objects,
      Spacing spacing,
      BiFunction<Grid, Piece, Watershed> parting,
      Workers workers) {
    return splitMasks(
        objects,
        spacing,
        (mask, box) -> {
          DistanceMap.transform(mask);
          return parting.apply(mask, box);
        },
        workers);
  }

  /** The same, given a grid that is 1 in the object and 0 around it. */
  @Internal
  public static Labels splitMasks(
      Labels objects,
      Spacing spacing,
      BiFunction<Grid, Piece, Watershed> parting,
      Workers workers) {
    Piece piece = objects.piece();
    Piece frame = new Piece(new int[3], piece.extents(), 0);
    List<Shape> shapes = Shape.of(objects, 0, objects.rowCount());
    Labels[] parts = new Labels[shapes.size()];
    asMemoryAllows(shapes, frame, workers)
        .forEach(
            parts.length,
            n -> {
              Piece box = boxOf(shapes.get(n), frame);
              Grid mask = new Grid(box.extent(0), box.extent(1), box.extent(2), spacing);
              shapes
                  .get(n)
                  .forEachRun(
                      box, (start, end, y, z, label) -> Arrays.fill(mask.row(y, z), start, end, 1));
              parts[n] = parting.apply(mask, box).labels(box);
            });
    Labels lobes = new Labels(piece);
    int[] pixels = new int[piece.extent(0)];
    for (int r = 0; r < objects.rowCount(); r++) {
      Arrays.fill(pixels, 0);
      objects.forEachRun(
          r, r + 1, (start, end, y, z, label) -> paint(pixels, parts[label - 1], start, end, y, z));
      lobes.append(r, 0, pixels);
    }
    // Objects do not touch, so equal lobe numbers in two of them stay apart here.
    return Components.label(lobes);
  }

  private static Piece boxOf(Shape shape, Piece frame) {
    return shape.bounds().grown(new int[] {1, 1, 1}, frame);
  }

  /** An object is split in one piece, and large ones may fit only one at a time. */
  private static Workers asMemoryAllows(List<Shape> shapes, Piece frame, Workers workers) {
    double[] bytes =
        shapes.stream().mapToDouble(shape -> bytesFor(shape, frame)).sorted().toArray();
    int most = Math.min(workers.threads(), bytes.length);
    if (most == 0 || Memory.fits(Arrays.stream(bytes, bytes.length - most, bytes.length).sum())) {
      return workers;
    }
    Memory.require(bytes[bytes.length - 1], "leave out split, which needs each object whole");
    return workers.alone();
  }

  private static double bytesFor(Shape shape, Piece frame) {
    Piece box = boxOf(shape, frame);
    double[] pixels = {0};
    shape.forEachRun(box, (start, end, y, z, label) -> pixels[0] += end - start);
    return BYTES_IN_BOX * box.size() + BYTES_IN_OBJECT * pixels[0];
  }

  private static void paint(int[] pixels, Labels part, int start, int end, int y, int z) {
    Piece box = part.piece();
    int[] runs = part.runs((z - box.start(2)) * box.extent(1) + y - box.start(1));
    for (int n = 0; n < runs.length; n += Labels.RUN) {
      int from = runs[n] + box.start(0);
      if (from >= start && from < end) {
        Arrays.fill(pixels, from, runs[n + 1] + box.start(0), runs[n + 2]);
      }
    }
  }
}
