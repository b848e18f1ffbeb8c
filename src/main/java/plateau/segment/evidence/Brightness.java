package plateau.segment.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Resampling;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.CoarseSample;
import plateau.segment.Labels;
import plateau.segment.Scene;
import plateau.segment.Settings;
import plateau.segment.Smoothness;

/**
 * The evidence of brightness or of a stain. {@link Seeds} that stand out from the noise say where
 * objects are, and the cost is Chan-Vese's for the {@link LocalMeans} around them.
 */
public final class Brightness implements Evidence {
  /** The length term's strength for each pixel of radius, over the contrast. Fitted to nuclei. */
  private static final double PER_RADIUS = 0.0091;

  /** What the noise adds to that, in σ. Fitted to noisy nuclei. */
  private static final double SMOOTHING = 1.2;

  /** A tile's margin in radii. Chosen: it holds the objects that reach into the tile. */
  private static final double MARGIN = 3;

  /** The count is tried at a sensitivity this much higher and lower. Chosen: one notch. */
  private static final double NOTCH = 1.25;

  /** The share of the count that may hang on that. Fitted to the doubts of the tuning images. */
  private static final double UNSTEADY = 0.3;

  /** Chosen: added to the count, so that one object more or less among a few is no alarm. */
  private static final int FEW = 3;

  private final Search search;
  private final Census census;
  private final Scale scale;
  private final Settings settings;
  private final Workers workers;
  private final double range;
  private final double contrast;
  private final Criterion criterion;
  private final Doubt mayBeGround;
  private final DoubleUnaryOperator sigma;
  private final double strength;
  private final Labels seeds;
  private final Labels debris;
  private int count;
  private int nearTheBar;

  private Brightness(Look found, double range, Settings settings, Workers workers) {
    this.search = found.search;
    this.census = found.census;
    this.scale = census.scale;
    this.settings = settings;
    this.workers = workers;
    this.range = range;
    this.contrast = census.usual(seed -> seed.contrast);
    this.mayBeGround = VastRegion.doubt(scale, search, workers);
    this.criterion = new Criterion(census.seeds, search);
    this.sigma = search.noise.at(scale.blur);
    this.strength = strength(census.usual(seed -> seed.level), contrast);
    this.seeds = new Labels(scale.scene.whole);
    this.debris = new Labels(scale.scene.whole);
  }

  /**
   * Null if nothing stands out, and {@code ifEmpty} is then told how doubtful that is.
   *
   * @param light of the scene's pixels
   */
  public static Brightness of(
      Scene scene, Summary light, Settings settings, List<Doubt> ifEmpty, Workers workers) {
    Look found = new Look(scene, light, settings, workers);
    if (found.census != null && !found.census.seeds.isEmpty()) {
      return new Brightness(found, (double) light.max() - light.min(), settings, workers);
    }
    ifEmpty.add(
        new Doubt(
            Math.pow(found.nearestMiss, 2),
            1 / NOTCH,
            "Something nearly stands out from the noise. Raise sensitivity if there are faint objects."));
    ifEmpty.add(
        new Doubt(
            found.search.noise.mayBeTexture() ? 1 : 0,
            1,
            "The field is taken for smoothed noise, but it may be full of objects. Raise sensitivity if it is."));
    return null;
  }

  /** The strength of the ROF model that the length term acts like, for an object. */
  private double strength(double level, double height) {
    // So much smoothing would erase a spot.
    double noise = search.kind.resolved ? SMOOTHING * sigma.applyAsDouble(level) : 0;
    return (noise + PER_RADIUS * height * search.radius) / Smoothness.pull(scale.scene);
  }

  @Override
  public void forEachTile(int halo, BiConsumer<Piece, Function<Piece, Grid>> visitor) {
    for (Piece core : scale.tiles()) {
      Piece box = scale.grown(core, MARGIN * search.radius, halo);
      visitor.accept(core, costs(box, localMeans(core, box)));
    }
  }

  private LocalMeans localMeans(Piece core, Piece box) {
    Seeds tile =
        census.onlyTile == null
            ? new Seeds(scale, scale.read(box), search, workers)
            : census.onlyTile;
    List<Seed> kept = having(tile.best, standing -> standing >= 1);
    List<Seed> faint = having(tile.best, standing -> standing < 1);
    // What a low sensitivity drops is counted, and mere noise is not.
    faint.removeIf(seed -> seed.clearance < Math.min(1, search.sensitivity));
    count += kept.size();
    nearTheBar += having(tile.best, standing -> standing > 1 / NOTCH && standing < NOTCH).size();
    Grid inside = tile.within(kept, workers);
    if (search.kind.onPlainGround) {
      // A dim object that leans on a bright one has no peak of its own until that is taken away.
      Seeds rest = new Seeds(scale, scale.readWithout(box, inside), search, workers);
      List<Seed> alike = rest.best.stream().filter(criterion::isAlike).collect(Collectors.toList());
      inside.combine(
          rest.within(alike, workers),
          (first, second) -> Double.isNaN(first) ? second : first,
          workers);
    }
    scale.append(seeds, inside, box, core);
    scale.append(debris, tile.within(faint, workers), box, core);
    return new LocalMeans(
        tile, inside, search.radius / scale.cell[0], contrast, search.kind, workers);
  }

  private List<Seed> having(List<Seed> all, DoublePredicate test) {
    return all.stream()
        .filter(seed -> test.test(criterion.standing(seed)))
        .collect(Collectors.toList());
  }

  private Function<Piece, Grid> costs(Piece box, LocalMeans means) {
    Grid thresholds = means.threshold;
    // Each object is smoothed as its own noise and height ask for, though there is one μ.
    Grid weights = means.cut;
    weights.combine(thresholds, (cut, level) -> strength / strength(level, 2 * cut), workers);
    Resampling points = scale.points(box);
    double half = contrast / range / 2;
    return part -> {
      Grid cost = points.interpolate(thresholds, part, workers);
      Grid weight = points.interpolate(weights, part, workers);
      Grid pixels = CoarseSample.mean(scale.scene.read(part));
      workers.forEachRow(
          cost.rowCount(),
          r -> {
            float[] row = cost.row(r);
            for (int x = 0; x < row.length; x++) {
              double above = ((double) pixels.row(r)[x] - row[x]) / range;
              row[x] =
                  (float)
                      (weight.row(r)[x]
                          * settings.cost(
                              (above - half) * (above - half), (above + half) * (above + half)));
            }
          });
      return cost;
    };
  }

  @Override
  public double mu() {
    return Double.isNaN(settings.mu)
        ? Smoothness.recordable(2 * contrast * strength / (range * range))
        : settings.mu;
  }

  @Override
  public double gap() {
    return 2 * Math.pow(contrast / range, 2);
  }

  @Override
  public Labels seeds() {
    return seeds;
  }

  @Override
  public Labels debris() {
    return debris;
  }

  @Override
  public List<Doubt> doubts() {
    return Arrays.asList(
        mayBeGround,
        search.noise.mayBeSmoothed(),
        new Doubt(
            nearTheBar / (double) (count + FEW),
            UNSTEADY,
            "A small change of sensitivity changes the count much, as many objects barely stand out. Look at the outlines, and set sensitivity to suit them."));
  }

  @Override
  public ObjectKind kind() {
    return search.kind;
  }

  @Override
  public Scale picture() {
    return scale;
  }
}
