package plateau.segment.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.Partition;
import plateau.segment.Scene;
import plateau.segment.Settings;

/**
 * The global method with constant means. For fixed means, the region with the least Chan-Vese
 * energy is the {@link Border} of the cost ν + λ₁(f − c₁)² − λ₂(f − c₂)², whatever the start, for
 * the image scaled to 0..1 by its {@code range}. With more phases each step from one phase to the
 * next brighter is such a problem, and a pixel's phase is the number of steps that it takes.
 */
public final class ConvexPhases {
  /** {@link Border#USUAL_STRENGTH} where the energy is to be as low as it can be. Chosen. */
  private static final double USUAL_STRENGTH_POLISHED = 0.3;

  /** The means have settled when they move by less than this share of the contrast. */
  private static final double SETTLED = 1e-3;

  private final Scene scene;
  private final BiFunction<Grid[], Piece, Grid[]> evened;
  private final Settings settings;
  private final double range;
  private final double mu;
  private final Workers workers;

  /** {@code evened} turns the channels of a box into those that the constant means refer to. */
  public ConvexPhases(
      Scene scene,
      BiFunction<Grid[], Piece, Grid[]> evened,
      Settings settings,
      double range,
      double mu,
      Workers workers) {
    this.scene = scene;
    this.evened = evened;
    this.settings = settings;
    this.range = range;
    this.mu = mu;
    this.workers = workers;
  }

  /** The reach of all steps together, with which blocks give the labels of the whole image. */
  public static int halo(boolean polish) {
    return Border.ITERATIONS + (polish ? IteratedConditionalModes.REACH : 0);
  }

  /** Alternates between the regions and their means, at most {@code limit} times. */
  public Partition solve(Centres start, int limit, Settings.Bias bias) {
    Centres centres = start;
    // The plain two-phase energy is the one that users compare between methods.
    boolean polish = bias == Settings.Bias.NONE && settings.phases == 2 && mu > 0;
    List<Centres> visited = new ArrayList<>();
    for (int round = 1; ; round++) {
      Labels labels = new Labels(scene.whole);
      Centres next = partition(centres, polish, labels, 0);
      visited.add(centres);
      // A few border pixels can trade places for ever, and then more rounds gain nothing.
      boolean settled =
          next.shiftFrom(centres) <= SETTLED * centres.smallestGap()
              || visited.stream().anyMatch(earlier -> next.shiftFrom(earlier) == 0);
      if (settled || round >= limit) {
        return new Partition(labels, mu, bias, round, settled);
      }
      centres = next;
      workers.progress(round / (round + 3.0));
    }
  }

  /** The regions for fixed means, of which the darkest gets the label {@code first}. */
  public Labels once(Centres centres, int first) {
    Labels labels = new Labels(scene.whole);
    partition(centres, false, labels, first);
    return labels;
  }

  private Centres partition(Centres centres, boolean polish, Labels labels, int first) {
    int halo = halo(polish);
    PhaseSums totals = new PhaseSums(centres.means.length, centres.means[0].length);
    Piece whole = scene.whole;
    scene.forEachBlock(
        new int[] {halo, halo, halo},
        (block, outer, core) -> {
          Grid[] channels = evened.apply(block, outer);
          Grid all =
              phases(channels, centres, polish ? USUAL_STRENGTH_POLISHED : Border.USUAL_STRENGTH);
          if (polish) {
            IteratedConditionalModes.descend(
                all, cost(channels, centres.means[1], centres.means[0]), outer, workers);
          }
          Grid phase = all.crop(outer, core);
          Grid[] inner = Arrays.stream(channels).map(c -> c.crop(outer, core)).toArray(Grid[]::new);
          int[] pixels = new int[phase.width()];
          for (int r = 0; r < phase.rowCount(); r++) {
            float[] row = phase.row(r);
            for (int x = 0; x < pixels.length; x++) {
              pixels[x] = Float.isNaN(row[x]) ? -1 : (int) row[x];
            }
            totals.add(inner, r, pixels);
            if (first > 0) {
              Arrays.setAll(pixels, x -> pixels[x] < 0 ? 0 : pixels[x] + first);
            }
            labels.append(labels.rowOf(core, r), core.start(0) - whole.start(0), pixels);
          }
        });
    return totals.centres(centres);
  }

  /** Each pixel's phase, or NaN. */
  private Grid phases(Grid[] channels, Centres centres, double usual) {
    Grid count = null;
    for (int k = 0; k + 1 < centres.means.length; k++) {
      Grid taken =
          smoothed(cost(channels, centres.means[k + 1], centres.means[k]), centres.gap(k), usual);
      Grid before = count;
      workers.forEachRow(
          taken.rowCount(), r -> countSteps(taken.row(r), before == null ? null : before.row(r)));
      count = taken;
    }
    return count;
  }

  private static void countSteps(float[] smoothedCost, float[] before) {
    for (int x = 0; x < smoothedCost.length; x++) {
      float step = smoothedCost[x] < 0 ? 1 : smoothedCost[x] >= 0 ? 0 : Float.NaN;
      smoothedCost[x] = before == null ? step : step + before[x];
    }
  }

  private Grid smoothed(Grid cost, double gap, double usual) {
    double strength = mu * range * range / (2 * gap);
    if (mu == 0 || gap == 0) {
      return cost;
    }
    return Border.relaxed(cost, gap, strength, usual, workers);
  }

  /** The cost of the brighter phase less that of the darker, in units of μ. */
  private Grid cost(Grid[] channels, double[] inside, double[] outside) {
    Grid cost = channels[0].blank(workers);
    double scale = 1 / (range * range * channels.length);
    double unit = mu > 0 ? 1 / mu : 1;
    workers.forEachRow(
        cost.rowCount(),
        r -> {
          float[] row = cost.row(r);
          for (int x = 0; x < row.length; x++) {
            double toInside = 0;
            double toOutside = 0;
            for (int c = 0; c < channels.length; c++) {
              double value = channels[c].row(r)[x];
              toInside += (value - inside[c]) * (value - inside[c]);
              toOutside += (value - outside[c]) * (value - outside[c]);
            }
            row[x] = (float) (unit * settings.cost(scale * toInside, scale * toOutside));
          }
        });
    return cost;
  }
}
