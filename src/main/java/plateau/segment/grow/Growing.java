package plateau.segment.grow;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.InputException;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.evidence.Doubt;
import plateau.segment.morphology.Surroundings;

/**
 * Grows a cell from each nucleus of a plane or volume, along the cheapest paths over a {@link
 * Terrain}. A compartment that holds no nucleus, such as a cell whose nucleus is out of view, grows
 * too, and is then left out, so that no neighbour swallows it.
 */
public final class Growing {
  /** The weight of a region's border, in scales of detail. Chosen: it closes the noise's holes. */
  static final double SMOOTHING = 0.7;

  /** As a share of the image's range. Chosen: anything less is rounding. */
  static final double LEAST_CONTRAST = 1e-4;

  /** Enough to tell two classes apart. */
  static final int BINS = 256;

  /**
   * Half of the widest neck that still parts compartments, in radii. Fitted to corneal endothelium.
   */
  private static final double NECK = 0.35;

  /** The least that is left of a compartment within that margin, in nuclei. Fitted to the same. */
  private static final double SMALLEST_CORE = 0.25;

  /** Chosen: a cell of less than so many times its nucleus has found no cytoplasm. */
  private static final double STUNTED = 1.15;

  /** Chosen: rounded and dead cells are stunted too, but fewer than this share. */
  private static final double MOST_STUNTED = 0.3;

  /** The most times the usual size that a cell reaches. Fitted: spread cells have up to 7. */
  private static final double GIANT = 10;

  /** Derived: the most grids that are alive at once. */
  private static final int GRIDS = 10;

  public final List<Doubt> doubts = new ArrayList<>();

  private final Nuclei nuclei;
  private final Grid image;
  private final Workers workers;

  /** In pixel widths. */
  private final double reach;

  /** There must be at least one nucleus. {@code reach} is in pixel widths, and may be infinite. */
  public Growing(Grid channel, Labels seeds, double reach, Workers workers) {
    Summary values = Summary.of(channel, workers);
    double range = values.isConstant() ? 1 : (double) values.max() - values.min();
    this.image = channel.map(value -> (value - values.min()) / range, workers);
    this.nuclei = new Nuclei(seeds, channel.spacing(), workers);
    this.reach = reach;
    this.workers = workers;
  }

  /** Refuses a plane or volume that is too large. */
  public static void requireMemory(Piece piece) {
    String remedy = Memory.smallerPieces(piece.dimensions());
    if (Geodesic.pixelsFor(piece) >= Integer.MAX_VALUE) {
      throw new InputException(
          "Cells can be grown in two billion pixels at most. To go on, " + remedy + ".");
    }
    Memory.require((double) GRIDS * Float.BYTES * Geodesic.pixelsFor(piece), remedy);
  }

  public Labels inCytoplasm(double sensitivity) {
    doubts.add(new Profile(image, nuclei).notFilling());
    return over(Cytoplasm.of(image, nuclei, sensitivity, workers));
  }

  public Labels toMembranes(double sensitivity) {
    doubts.add(new Profile(image, nuclei).notMembranes());
    return over(Membranes.of(image, nuclei, sensitivity, workers));
  }

  /** For cells in transmitted light, which cover a region and have dark lines between them. */
  public Labels within(Labels covered) {
    Grid valleys =
        Lines.valleys(Lines.smoothed(image, nuclei.detail, workers), nuclei.detail, workers);
    return over(
        Terrain.within(
            covered.under(nuclei.labels).map(Integer::signum), nuclei, workers, valleys));
  }

  private Labels over(Terrain terrain) {
    workers.progress(0.5);
    doubts.addAll(terrain.doubts);
    terrain.cost.combine(nuclei.distance, (cost, d) -> d > reach ? Double.NaN : cost, workers);
    terrain.cost.combine(image, (cost, f) -> Double.isNaN(f) ? f : cost, workers);
    Grid.release(image, nuclei.distance);
    int nobody = nuclei.labels.count() + 1;
    Labels seeds = vacant(terrain.clear).map(flag -> flag * nobody).under(nuclei.labels);
    Labels cells =
        Geodesic.grow(seeds, terrain.cost, workers.part(0.5, 1))
            .map(label -> label == nobody ? 0 : label);
    checkSizes(cells);
    return cells;
  }

  /** Label 1 for the cores of the compartments that hold no nucleus. */
  private Labels vacant(Labels clear) {
    Labels cores =
        Components.label(
            Surroundings.eroded(
                clear.under(nuclei.labels).map(Integer::signum),
                nuclei.spacing,
                NECK * nuclei.radius,
                workers));
    boolean[] held = Components.touching(nuclei.labels, cores);
    double[] sizes = Components.sizes(cores);
    return cores.map(core -> !held[core] && sizes[core] > SMALLEST_CORE * nuclei.pixels ? 1 : 0);
  }

  private void checkSizes(Labels cells) {
    double[] before = Components.sizes(nuclei.labels);
    double[] after = Components.sizes(cells);
    int[] present = IntStream.range(1, before.length).filter(label -> before[label] > 0).toArray();
    long stunted = IntStream.of(present).filter(n -> after[n] < STUNTED * before[n]).count();
    doubts.add(
        new Doubt(
            (double) stunted / present.length,
            MOST_STUNTED,
            "Many cells are hardly larger than their nuclei. Check that channel shows the cells, and cells says how; or raise sensitivity."));
    double[] sizes = IntStream.of(present).mapToDouble(label -> after[label]).toArray();
    doubts.add(
        new Doubt(
            Quantiles.of(sizes, 1) / Quantiles.of(sizes, 0.5),
            GIANT,
            "A cell is many times the usual size, and may have run into the background or into cells without a nucleus. Look at the outlines, and limit it with reach."));
  }
}
