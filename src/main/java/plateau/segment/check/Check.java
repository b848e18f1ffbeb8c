package plateau.segment.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.Scene;
import plateau.segment.Settings;
import plateau.segment.evidence.Doubt;
import plateau.segment.evidence.Evidence;
import plateau.segment.evidence.Scale;
import plateau.segment.statistics.Histogram;

/**
 * Holds a result against its image: do the borders lie on edges, does the plain two-mean solution
 * agree, and are the objects as bright or dark as they were said to be? Of a large scene it looks
 * at the tile that has the most in it. Fitted: the limits, to the tuning images of all labelled
 * sets, with the right options and with none.
 */
public final class Check {
  /** How far the result may be from the two-mean solution. */
  private static final double DIFFERENT = 0.5;

  /** The least mean step across the borders, over the mean step beside them. */
  private static final double RIDGE = 1.3;

  /** How far beside them that is, in blurs. */
  private static final double BESIDE = 2.5;

  private final Grid values;
  private final Grid inside;

  private Check(Labels objects, Scale picture) {
    Piece tile =
        picture.tiles().stream()
            .max(Comparator.comparingLong(box -> rowsWith(objects, box)))
            .orElse(objects.piece());
    this.values = picture.read(tile);
    this.inside = picture.sample(objects, tile);
  }

  /** {@code scene} is as the user gave it. */
  public static List<Doubt> doubts(
      Labels objects, Evidence evidence, Scene scene, Settings settings, Workers workers) {
    Check check = new Check(objects, evidence.picture());
    List<Doubt> doubts = new ArrayList<>();
    // Filtered, the lit gaps between packed dark rods look brighter than bright rods do.
    if (!(evidence.kind().bandPassed && scene.isDark())) {
      doubts.addAll(Polarity.doubts(check.values, scene, settings, workers));
    }
    // Spots and rods lie on a glow, which is what two means find.
    if (evidence.kind().resolved) {
      doubts.add(
          new Doubt(
              check.disagreement(),
              DIFFERENT,
              "The result differs grossly from the plain division into bright and dark. Look at the outlines. Give bias=none for that division, mask to leave out a dish's rim or a glowing area, or diameter for the objects' width."));
      doubts.add(
          new Doubt(
              RIDGE,
              check.ridge((int) Math.round(BESIDE * evidence.picture().pointBlur())),
              "The borders do not lie on clear edges. Look at the outlines. Give diameter for the objects' width, or check objects and channel."));
    }
    return doubts;
  }

  /** The runs of pixels that start in a box. */
  private static long rowsWith(Labels objects, Piece box) {
    long[] count = {0};
    int left = box.start(0) - objects.piece().start(0);
    objects.forEachRunIn(
        box,
        (start, end, y, z, label) ->
            count[0] += end > left && start < left + box.extent(0) ? 1 : 0);
    return count[0];
  }

  /**
   * 1 less the Dice coefficient of the result and the two-mean solution, or the share of that
   * solution which the result lacks, if that is more, as it is when chromatin was taken for nuclei.
   */
  private double disagreement() {
    double threshold = Arrays.stream(new Histogram(values, 256).bestMeans(2)).average().orElse(0);
    double plain = 0;
    double found = 0;
    double shared = 0;
    for (int r = 0; r < values.rowCount(); r++) {
      float[] row = values.row(r);
      for (int x = 0; x < row.length; x++) {
        int bright = row[x] > threshold ? 1 : 0;
        plain += bright;
        found += inside.row(r)[x];
        shared += bright * inside.row(r)[x];
      }
    }
    return 1 - shared / Math.max(plain, (plain + found) / 2);
  }

  /**
   * The mean step down across the borders in the plane, over that of so many points to each side.
   */
  private double ridge(int beside) {
    double[] sums = new double[2];
    for (int z = 0; z < values.depth(); z++) {
      for (int y = 0; y < values.height(); y++) {
        for (int x = 0; x < values.width(); x++) {
          addBorder(sums, new int[] {x, y, z}, 0, beside);
          addBorder(sums, new int[] {x, y, z}, 1, beside);
        }
      }
    }
    return Math.max(0, sums[0]) / sums[1];
  }

  private void addBorder(double[] sums, int[] at, int axis, int beside) {
    if (at[axis] < beside || at[axis] + beside + 1 >= values.extent(axis)) {
      return;
    }
    double outwards = step(inside, at, axis, 0);
    if (outwards != 0) {
      double across = outwards * step(values, at, axis, 0);
      double sides =
          (Math.abs(step(values, at, axis, -beside)) + Math.abs(step(values, at, axis, beside)))
              / 2;
      if (!Double.isNaN(across + sides)) {
        sums[0] += across;
        sums[1] += sides;
      }
    }
  }

  /** A point's value less the next one's, after a shift along an axis of the plane. */
  private static double step(Grid grid, int[] at, int axis, int shift) {
    int x = at[0] + (1 - axis) * shift;
    int y = at[1] + axis * shift;
    return (double) grid.get(x, y, at[2]) - grid.get(x + 1 - axis, y + axis, at[2]);
  }
}
