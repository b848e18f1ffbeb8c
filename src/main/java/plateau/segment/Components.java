package plateau.segment;

import static plateau.segment.Labels.RUN;

import java.util.Arrays;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.noise.Quantiles;
import plateau.segment.morphology.DisjointSets;

/** Connected components, and the clean-ups that need them. */
public final class Components {
  private Components() {}

  /**
   * Numbers the connected parts of each label from 1 in raster order. Pixels that touch at a corner
   * are connected, as in ImageJ's particle analyser.
   */
  public static Labels label(Labels mask) {
    return label(mask, 1);
  }

  /** The same where only pixels that share a side are connected. */
  @Internal
  public static Labels labelBySides(Labels mask) {
    return label(mask, 0);
  }

  /** {@code reach} is 1 to connect diagonal neighbours and 0 not to. */
  private static Labels label(Labels mask, int reach) {
    int height = mask.piece().extent(1);
    int[] firstRun = new int[mask.rowCount() + 1];
    for (int r = 0; r < mask.rowCount(); r++) {
      firstRun[r + 1] = Math.addExact(firstRun[r], mask.runs(r).length / RUN);
    }
    DisjointSets sets = new DisjointSets(firstRun[mask.rowCount()]);
    for (int r = 0; r < mask.rowCount(); r++) {
      int y = r % height;
      if (y > 0) {
        joinRows(mask, r, r - 1, reach, firstRun, sets);
      }
      for (int dy = -reach; r >= height && dy <= reach; dy++) {
        if (y + dy >= 0 && y + dy < height) {
          joinRows(mask, r, r - height + dy, reach, firstRun, sets);
        }
      }
    }
    int[] numbers = new int[firstRun[mask.rowCount()]];
    int count = 0;
    Labels labelled = new Labels(mask.piece());
    for (int r = 0; r < mask.rowCount(); r++) {
      int[] runs = mask.runs(r).clone();
      for (int run = firstRun[r]; run < firstRun[r + 1]; run++) {
        numbers[run] = sets.root(run) == run ? ++count : numbers[sets.root(run)];
        runs[(run - firstRun[r]) * RUN + 2] = numbers[run];
      }
      labelled.setRuns(r, runs);
    }
    return labelled;
  }

  private static void joinRows(
      Labels mask, int row, int other, int reach, int[] firstRun, DisjointSets sets) {
    int[] a = mask.runs(row);
    int[] b = mask.runs(other);
    int from = 0;
    for (int i = 0; i < a.length; i += RUN) {
      while (from < b.length && b[from + 1] + reach <= a[i]) {
        from += RUN;
      }
      for (int j = from; j < b.length && b[j] < a[i + 1] + reach; j += RUN) {
        if (a[i + 2] == b[j + 2]) {
          sets.join(firstRun[row] + i / RUN, firstRun[other] + j / RUN);
        }
      }
    }
  }

  /** A mask with the background that cannot reach the border turned into foreground. */
  public static Labels fillHoles(Labels mask) {
    return fillHoles(mask, Double.POSITIVE_INFINITY);
  }

  /** The same for holes of fewer than so many pixels. */
  @Internal
  public static Labels fillHoles(Labels mask, double mostPixels) {
    Labels gaps = labelBySides(mask.map(label -> label == 0 ? 1 : 0));
    boolean[] open = onBorder(gaps);
    double[] sizes = sizes(gaps);
    return gaps.map(gap -> gap == 0 || (!open[gap] && sizes[gap] < mostPixels) ? 1 : 0);
  }

  /** The number of pixels, by label. */
  @Internal
  public static double[] sizes(Labels objects) {
    double[] sizes = new double[objects.count() + 1];
    objects.forEachRun((start, end, y, z, label) -> sizes[label] += end - start);
    return sizes;
  }

  /**
   * The objects' median number of pixels. Each counts by its width, so that neither many specks nor
   * one clump decide.
   */
  @Internal
  public static double typicalSize(Labels objects) {
    double[] sizes = sizes(objects);
    return Quantiles.weightedMedian(sizes, Arrays.stream(sizes).map(Math::sqrt).toArray());
  }

  /** Drops small objects and, if asked, those on the border; the rest are numbered anew. */
  public static Labels filter(Labels objects, double fewestPixels, boolean dropOnBorder) {
    boolean[] onBorder = onBorder(objects);
    double[] sizes = sizes(objects);
    int[] numbers = new int[sizes.length];
    int count = 0;
    for (int label = 1; label < sizes.length; label++) {
      numbers[label] =
          sizes[label] >= fewestPixels && !(dropOnBorder && onBorder[label]) ? ++count : 0;
    }
    return objects.map(label -> numbers[label]);
  }

  /** By label: whether it overlaps an area, or shares a side with it. */
  @Internal
  public static boolean[] touching(Labels area, Labels objects) {
    boolean[] touches = new boolean[objects.count() + 1];
    objects.forEachRun(
        (start, end, y, z, label) -> {
          Labels.RunVisitor touch = (from, to, row, slice, other) -> touches[label] = true;
          area.forEachRunAcross(start - 1, end + 1, y, z, touch);
          area.forEachRunAcross(start, end, y - 1, z, touch);
          area.forEachRunAcross(start, end, y + 1, z, touch);
          area.forEachRunAcross(start, end, y, z - 1, touch);
          area.forEachRunAcross(start, end, y, z + 1, touch);
        });
    return touches;
  }

  /** By label: whether it touches the edge of the scene, or what the scene leaves out. */
  @Internal
  public static boolean[] onBorder(Labels objects, Scene scene) {
    boolean[] touches = onBorder(objects);
    if (scene.isLimited()) {
      boolean[] atMask = touching(scene.outside(), objects);
      for (int label = 0; label < touches.length; label++) {
        touches[label] |= atMask[label];
      }
    }
    return touches;
  }

  /** By label: whether it touches the edge of the piece. */
  @Internal
  public static boolean[] onBorder(Labels labels) {
    Piece piece = labels.piece();
    boolean[] touches = new boolean[labels.count() + 1];
    labels.forEachRun(
        (start, end, y, z, label) ->
            touches[label] |=
                start == 0
                    || end == piece.extent(0)
                    || y == 0
                    || y == piece.extent(1) - 1
                    || (piece.dimensions() == 3 && (z == 0 || z == piece.extent(2) - 1)));
    return touches;
  }
}
