package plateau.segment.learn;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Memory;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.morphology.DistanceMap;

/** Divides a finished example into the zones that are sampled alike, by depth in each object. */
final class Zones {
  static final int FAR = 1;

  /** At least half as deep as its object's deepest pixel. */
  static final int CORE = 2;

  /** An object's outermost pixels. */
  static final int EDGE = 3;

  static final int RIM = 4;

  /** Background close to an object, which is harder to tell and far rarer. */
  static final int NEAR = 5;

  /** Chosen: how close that is, in pixel widths. */
  private static final double CLOSE = 4;

  /** Chosen: in slices that are more pixel widths apart, a whole cap would be edge. */
  private static final double THICKEST = 2;

  private Zones() {}

  static Labels of(Labels objects, Spacing spacing, Workers workers) {
    Memory.require(2.0 * Float.BYTES * objects.piece().size(), "teach on a selection or a crop");
    Grid labels = objects.draw(objects.piece(), spacing);
    Grid depth = labels.unset(workers);
    workers.forEachRow(depth.rowCount(), r -> clearEdges(labels, r, depth.row(r)));
    DistanceMap.transform(depth);
    float[] deepest = new float[objects.count() + 1];
    objects.forEachRun(
        (start, end, y, z, label) -> {
          for (int x = start; x < end; x++) {
            deepest[label] = Math.max(deepest[label], depth.get(x, y, z));
          }
        });
    depth.combine(
        labels,
        (d, label) ->
            label == 0
                ? d < CLOSE ? NEAR : FAR
                : 2 * d >= deepest[(int) label] ? CORE : d == 0 ? EDGE : RIM,
        workers);
    Labels zones = new Labels(objects.piece());
    zones.appendAll(depth, objects.piece(), zone -> (int) zone);
    return zones;
  }

  /** 0 where a neighbour has another label, and 1 elsewhere. */
  private static void clearEdges(Grid labels, int r, float[] out) {
    int y = r % labels.height();
    int z = r / labels.height();
    float[] row = labels.row(r);
    boolean thin = labels.spacing().weight(2) * THICKEST >= 1;
    Arrays.fill(out, 1);
    for (int side = -1; side <= 1; side += 2) {
      float[] beside = labels.mirroredRow(y + side, z);
      float[] slice = labels.mirroredRow(y, z + side);
      for (int x = 0; x < row.length; x++) {
        boolean across = slice[x] != row[x] && (thin || slice[x] * row[x] > 0);
        if (across || beside[x] != row[x] || row[Grid.mirror(x + side, row.length)] != row[x]) {
          out[x] = 0;
        }
      }
    }
  }
}
