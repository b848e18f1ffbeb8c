package plateau.segment.grow;

import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.evidence.Doubt;
import plateau.segment.solver.Border;
import plateau.segment.statistics.FineNoise;
import plateau.segment.statistics.Histogram;

/**
 * The terrain of a membrane stain. Crossing a ridge of height h costs 1 + 256 (h / usual)³, which
 * is so much that two cells meet on its crest however far their nuclei are from it.
 */
final class Membranes {
  /** Of the usual membrane. Fitted to corneal endothelium, as the next. */
  private static final double COST = 256;

  /** A ridge of this share of the usual height shuts a compartment. */
  private static final double WALL = 0.25;

  /** In radii. Chosen: this near to nuclei there are membranes, however bare the field is. */
  private static final double NEAR = 4;

  /** In σ of the smoothed noise. Chosen: the usual ridge of noise alone has 1.6. */
  private static final double PROMINENT = 2.5;

  private Membranes() {}

  static Terrain of(Grid image, Nuclei nuclei, double sensitivity, Workers workers) {
    Grid ridges =
        Lines.ridges(Lines.smoothed(image, nuclei.detail, workers), nuclei.detail, workers);
    Grid cost = ridges.copy();
    cost.combine(
        nuclei.distance, (h, d) -> d > 0 && d < NEAR * nuclei.radius ? h : Double.NaN, workers);
    double[] means = new Histogram(cost, Growing.BINS).bestMeans(2);
    double usual = means[1] > 0 ? means[1] : Double.POSITIVE_INFINITY;
    cost.combine(
        ridges, (unused, h) -> 1 + COST * (h / usual) * (h / usual) * (h / usual), workers);
    // A higher sensitivity takes fainter ridges for walls.
    ridges.combine(ridges, (h, same) -> Math.min(1, h * sensitivity / (WALL * usual) - 1), workers);
    Labels clear =
        Border.of(ridges, nuclei.labels.piece(), Growing.SMOOTHING * nuclei.detail, workers);
    Terrain terrain = new Terrain(cost, clear);
    terrain.doubts.add(
        new Doubt(
            means[1] > 0
                ? FineNoise.of(new Grid[] {image}) * Lines.noiseLeft(nuclei.detail) / usual
                : 1,
            1 / PROMINENT,
            "No membranes stand out in this channel, so the borders may follow the noise. Check channel, and cells."));
    return terrain;
  }
}
