package plateau.segment.texture;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.Scene;
import plateau.segment.Settings;
import plateau.segment.Smoothness;
import plateau.segment.morphology.Surroundings;
import plateau.segment.solver.Border;
import plateau.segment.solver.Costs;

/**
 * Chan-Vese on the logarithm of the {@link Roughness}. The two means are the {@link Ground}'s and
 * that of the neighbourhood, so the border lies about halfway between them, but always clear of the
 * noise. The region is then drawn in by as much as the filters have spread it.
 */
public final class Texture implements Costs {
  /**
   * By how much a level must exceed the ground's. Fitted to cells in phase contrast, as all here.
   */
  private static final double LEAST_RISE = 0.5;

  /** The share of the neighbourhood's rise at which the border lies. */
  private static final double HEIGHT = 0.55;

  /** The σ of that neighbourhood, in scales. */
  private static final double NEIGHBOURHOOD = 3;

  /** A pixel counts for no more than one that is this far from the threshold. */
  private static final double MOST_SAY = 0.7;

  /** How far a rough place makes its surroundings rough, in scales. */
  private static final double SPREAD = 3.5;

  /** Derived: means this far to either side of the threshold make a level's excess its cost. */
  private static final double HALF_GAP = 0.25;

  /** Chosen: above this, {@link Border} would leave its fixed number of iterations. */
  private static final double HIGHEST_MU = 2;

  /** Costs are made in such tiles, so that their working grids stay small. */
  private static final int[] TILE = {512, 512, 1};

  /** Roughness is measured within each slice, so it spreads to no other. */
  private static final Spacing WITHIN_SLICES = Spacing.of(1, 1, Integer.MAX_VALUE);

  private final Scene scene;
  private final Ground ground;
  private final Settings settings;
  private final Workers workers;

  public Texture(Scene scene, Ground ground, Settings settings, Workers workers) {
    this.scene = scene;
    this.ground = ground;
    this.settings = settings;
    this.workers = workers;
  }

  /** Label 1 for what is covered. */
  public Labels region() {
    Labels missing = scene.missing();
    Labels rough = Border.of(this, scene, workers).under(missing);
    return Surroundings.eroded(rough, WITHIN_SLICES, SPREAD * ground.scale, workers)
        .without(missing);
  }

  @Override
  public void forEachTile(int halo, BiConsumer<Piece, Function<Piece, Grid>> visitor) {
    visitor.accept(scene.whole, this::costs);
  }

  private Grid costs(Piece box) {
    Grid costs = new Grid(box.extent(0), box.extent(1), box.extent(2), scene.image.spacing());
    int reach =
        Roughness.reach(ground.scale) + Gauss.halfKernel(NEIGHBOURHOOD * ground.scale).length;
    List<Piece> tiles = box.split(TILE);
    workers.forEach(
        tiles.size(),
        n -> {
          Piece core = tiles.get(n);
          Piece outer = core.grown(new int[] {reach, reach, 0}, scene.whole);
          int[] at = new int[3];
          Arrays.setAll(at, axis -> core.start(axis) - box.start(axis));
          costs.paste(costsOf(scene.read(outer), workers.alone()).crop(outer, core), at);
        });
    return costs;
  }

  private Grid costsOf(Grid[] channels, Workers one) {
    Roughness roughness = ground.roughness;
    double bare = Math.log(ground.sigma / roughness.range);
    double least = LEAST_RISE / settings.sensitivity;
    Grid costs = roughness.variance(roughness.scaled(channels, one), ground.scale, one);
    costs.combine(
        Roughness.mean(costs, NEIGHBOURHOOD * ground.scale, one),
        (own, around) -> {
          double threshold = bare + Math.max(least, HEIGHT * (Roughness.level(around) - bare));
          double above = Math.max(-MOST_SAY, Math.min(MOST_SAY, Roughness.level(own) - threshold));
          return settings.cost(
              (above - HALF_GAP) * (above - HALF_GAP), (above + HALF_GAP) * (above + HALF_GAP));
        },
        one);
    return costs;
  }

  @Override
  public double mu() {
    return Double.isNaN(settings.mu)
        ? Smoothness.recordable(Math.min(HIGHEST_MU, ground.scale) / Smoothness.pull(scene))
        : settings.mu;
  }

  @Override
  public double gap() {
    return 2 * MOST_SAY;
  }
}
