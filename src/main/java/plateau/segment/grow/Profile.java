package plateau.segment.grow;

import plateau.grid.Grid;
import plateau.segment.evidence.Doubt;

/**
 * How a channel's brightness runs outwards from the nuclei, which shows whether it is the stain
 * that it is taken for: a filling stain fades, and a membrane stain rises.
 */
final class Profile {
  /** In radii. Chosen: the ring that has a cell's brightness, and where ground may begin. */
  static final double RING = 0.6;

  static final double FAR = 2;

  /** In σ of both zones. Fitted: membrane stains rise by 0.2 to 0.7, and the others fall by 1. */
  private static final double MOST_RISE = 0.1;

  private static final double MOST_FALL = 0.6;

  /** Fitted: nuclear stains stand out by 10 times their glow and more, and others by 1. */
  private static final double NUCLEAR = 4;

  /** From the ring to the zone beyond it, in σ of both. */
  private final double rise;

  /** How many times further the nuclei are above that zone than the ring is. */
  private final double nuclear;

  Profile(Grid image, Nuclei nuclei) {
    // By zone: the nuclei, their ring, and beyond it.
    double[] sums = new double[3];
    long[] counts = new long[3];
    double squares = 0;
    for (int r = 0; r < image.rowCount(); r++) {
      float[] row = image.row(r);
      float[] distances = nuclei.distance.row(r);
      for (int x = 0; x < row.length; x++) {
        if (distances[x] <= FAR * nuclei.radius && !Float.isNaN(row[x])) {
          int zone = distances[x] == 0 ? 0 : distances[x] <= RING * nuclei.radius ? 1 : 2;
          sums[zone] += row[x];
          counts[zone]++;
          squares += zone == 0 ? 0 : (double) row[x] * row[x];
        }
      }
    }
    long outside = counts[1] + counts[2];
    double deviation = Math.sqrt(squares / outside - Math.pow((sums[1] + sums[2]) / outside, 2));
    double ring = sums[1] / counts[1];
    double beyond = sums[2] / counts[2];
    this.rise = (beyond - ring) / deviation;
    this.nuclear = (sums[0] / counts[0] - beyond) / (ring - beyond);
  }

  Doubt notFilling() {
    return rise > 0
        ? new Doubt(
            rise,
            MOST_RISE,
            "This channel gets brighter away from the nuclei, as a membrane stain does. If it is one, set cells=membrane.")
        : new Doubt(
            nuclear,
            NUCLEAR,
            "This channel shows mostly the nuclei, so the cells may be no more than their glow. Check channel.");
  }

  Doubt notMembranes() {
    return new Doubt(
        -rise,
        MOST_FALL,
        "This channel fades away from the nuclei, as a cytoplasm stain does. If it is one, set cells=bright; or check channel.");
  }
}
