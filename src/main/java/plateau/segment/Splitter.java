package plateau.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;

/**
 * Separates touching objects by a watershed on their distance map. Two lobes stay apart only if the
 * neck between them is clearly narrower than the smaller lobe. No pixel is given up to a line.
 *
 * <p>Distances are in pixel widths. A lobe of height h stays if its neck is lower than h − max(0.6,
 * 0.07 h). Source: the watershed by flooding of Vincent and Soille, IEEE Trans. Pattern Anal. Mach.
 * Intell. 13 (1991).
 */
public final class Splitter {
  /**
   * A lobe must rise above its neck by this share of its radius, and by more than pixels jitter.
   */
  private static final double PROMINENCE = 0.07;

  private static final double JITTER = 0.6;

  private final Grid distance;

  /** For each pixel, 1 + the rank of the peak that it drains to; 0 until it is reached. */
  private final int[] basin;

  private final List<Float> peaks = new ArrayList<>();
  private DisjointSets lobes;

  private Splitter(Shape shape, Piece box, Spacing spacing) {
    this.distance = new Grid(box.extent(0), box.extent(1), box.extent(2), spacing);
    this.basin = new int[Math.toIntExact(box.size())];
    shape.forEachRun(
        box, (start, end, y, z, label) -> Arrays.fill(distance.row(y, z), start, end, 1));
    DistanceMap.transform(distance);
  }

  /** The objects, cut at their necks and numbered anew. */
  public static Labels split(Labels objects, Spacing spacing, Workers workers) {
    Piece piece = objects.piece();
    Piece frame = new Piece(new int[3], piece.extents(), 0);
    List<Shape> shapes = Shape.of(objects, 0, objects.rowCount());
    Labels[] parts = new Labels[shapes.size()];
    workers.forEach(
        parts.length,
        n -> {
          Piece box = shapes.get(n).bounds().grown(new int[] {1, 1, 1}, frame);
          parts[n] = new Splitter(shapes.get(n), box, spacing).flood(box, workers);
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

  private Labels flood(Piece box, Workers workers) {
    // The bits of a positive float sort as it does, so one sort of longs orders the pixels.
    long[] order =
        IntStream.range(0, basin.length)
            .filter(i -> height(i) > 0)
            .mapToLong(i -> (long) Float.floatToIntBits(height(i)) << 32 | i)
            .sorted()
            .toArray();
    lobes = new DisjointSets(order.length);
    for (int n = order.length - 1; n >= 0; n--) {
      reach((int) order[n]);
      if (n % 65536 == 0) {
        workers.checkCancelled();
      }
    }
    Labels part = new Labels(box);
    int[] pixels = new int[distance.width()];
    for (int r = 0; r < distance.rowCount(); r++) {
      int first = r * pixels.length;
      Arrays.setAll(pixels, x -> basin[first + x] == 0 ? 0 : 1 + lobes.root(basin[first + x] - 1));
      part.append(r, 0, pixels);
    }
    return part;
  }

  private float height(int i) {
    return distance.row(i / distance.width())[i % distance.width()];
  }

  /** A pixel drains up its steepest slope, and joins the lobes around it that barely stand out. */
  private void reach(int i) {
    int width = distance.width();
    int height = distance.height();
    int deep = distance.dimensions() - 2;
    double steepest = -1;
    int highest = -1;
    for (int n = 13 - 9 * deep - 4; n <= 13 + 9 * deep + 4; n++) {
      int x = i % width + n % 3 - 1;
      int y = i / width % height + n / 3 % 3 - 1;
      int z = i / width / height + n / 9 - 1;
      int j = (z * height + y) * width + x;
      if ((x | y | z) >= 0 && x < width && y < height && z < distance.depth() && basin[j] > 0) {
        double slope = (height(j) - height(i)) / stepLength(n);
        if (slope > steepest) {
          steepest = slope;
          basin[i] = basin[j];
        }
        highest = highest < 0 ? basin[j] - 1 : meet(highest, basin[j] - 1, height(i));
      }
    }
    if (highest < 0) {
      peaks.add(height(i));
      basin[i] = peaks.size();
    }
  }

  private double stepLength(int neighbour) {
    double dx = neighbour % 3 - 1;
    double dy = (neighbour / 3 % 3 - 1) / distance.spacing().weight(1);
    double dz = (neighbour / 9 - 1) / distance.spacing().weight(2);
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** Two lobes meet at a level. Returns the higher, which has the lower number. */
  private int meet(int a, int b, float level) {
    int higher = Math.min(lobes.root(a), lobes.root(b));
    int lower = Math.max(lobes.root(a), lobes.root(b));
    float peak = peaks.get(lower);
    if (peak - level < Math.max(JITTER, PROMINENCE * peak)) {
      lobes.join(higher, lower);
    }
    return higher;
  }
}
