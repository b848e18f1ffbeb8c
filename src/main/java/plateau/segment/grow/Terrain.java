package plateau.segment.grow;

import java.util.ArrayList;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.evidence.Doubt;

/** What a channel says of where cells can grow. This is all in which kinds of stain differ. */
final class Terrain {
  /** What entering each pixel costs: 1 within a cell, more on its border, and NaN beyond cells. */
  final Grid cost;

  /** Label 1 for what lies within cells, or within the ground that membranes shut out. */
  final Labels clear;

  final List<Doubt> doubts = new ArrayList<>();

  Terrain(Grid cost, Labels clear) {
    this.cost = cost;
    this.clear = clear;
  }

  /**
   * For cells that fill a region, and are parted by lines in it. The cost is 1 + Σ (v / mean v)²
   * for each measure v of those lines. The measures are changed.
   */
  static Terrain within(Labels region, Nuclei nuclei, Workers workers, Grid... lines) {
    Grid cost = region.draw(region.piece(), nuclei.spacing);
    cost.combine(cost, (label, same) -> label == 0 ? Double.NaN : 1, workers);
    for (Grid line : lines) {
      line.combine(cost, (v, open) -> Double.isNaN(open) ? open : Math.max(0, v), workers);
      double mean = Summary.of(line, workers).mean();
      cost.combine(line, (sum, v) -> v > 0 ? sum + v * v / (mean * mean) : sum, workers);
    }
    return new Terrain(cost, region);
  }
}
