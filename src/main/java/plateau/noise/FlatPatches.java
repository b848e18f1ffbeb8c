package plateau.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * The unclipped patches with the least {@link Patch#structure}, in groups of similar brightness,
 * darkest first.
 */
final class FlatPatches {
  /**
   * A group is full at 2/16 of the patches or of their range of brightness. Chosen: enough points
   * for a {@link VarianceCurve}, each from many patches.
   */
  private static final int MOST_GROUPS = 16;

  /** Chosen: its flattest share is then eight patches, enough for a median. */
  private static final int SMALLEST_GROUP = 20;

  /**
   * The share of each group that is kept. Chosen: fewer would make the estimate noisier, and more
   * would let in edges.
   */
  private static final double FLAT_SHARE = 0.4;

  /**
   * A patch is clipped if more than this share of its pixels are at the ends of the range. Chosen:
   * less clipping lowers the variance only slightly.
   */
  private static final double CLIPPED_SHARE = 0.03;

  /**
   * If a smaller share of the patches is unclipped, all are kept. Chosen: photon counts are often
   * zero without being clipped.
   */
  private static final double FEWEST_UNCLIPPED = 0.2;

  /**
   * A group holds spots if its {@link Patch#peakedness} exceeds that of all darker groups by this
   * factor. Chosen: a margin above chance.
   */
  private static final double SPOT_PEAKEDNESS = 1.25;

  /** Chosen: the finest stride at which enlarged noise still has the energy of its model. */
  private static final int CHECKED_STRIDE = 2;

  final List<List<Patch>> groups = new ArrayList<>();

  /** The number of patches in each group before the flattest were selected. */
  final List<Integer> sizes = new ArrayList<>();

  /** All patches that have noise, however clipped or structured. */
  final List<Patch> unselected;

  FlatPatches(Grid[] tiles, Summary values, Workers workers) {
    Patch[][] byTile = new Patch[tiles.length][];
    workers.forEach(tiles.length, n -> byTile[n] = Patch.of(tiles[n]).toArray(new Patch[0]));
    unselected = Arrays.stream(byTile).flatMap(Arrays::stream).collect(Collectors.toList());
    List<Patch> unclipped = new ArrayList<>(unselected);
    unclipped.removeIf(patch -> patch.shareAt(values.min(), values.max()) > CLIPPED_SHARE);
    group(unclipped.size() >= FEWEST_UNCLIPPED * unselected.size() ? unclipped : unselected);
  }

  /**
   * A group ends when it has many patches or spans a wide range, so that rare bright areas get
   * groups of their own.
   */
  private void group(List<Patch> patches) {
    patches.sort(Comparator.comparingDouble(patch -> patch.mean));
    int count = patches.size();
    int start = 0;
    for (int end = 1; end <= count; end++) {
      double range = patches.get(count - 1).mean - patches.get(0).mean;
      double span = patches.get(end - 1).mean - patches.get(start).mean;
      boolean full = (end - start) * MOST_GROUPS >= 2 * count || span * MOST_GROUPS >= 2 * range;
      if (end == count || (full && Math.min(end - start, count - end) >= SMALLEST_GROUP)) {
        addFlattest(patches.subList(start, end));
        start = end;
      }
    }
  }

  private void addFlattest(List<Patch> group) {
    double[] structure = group.stream().mapToDouble(Patch::structure).toArray();
    double limit = Quantiles.of(structure, FLAT_SHARE);
    List<Patch> flat = new ArrayList<>();
    for (int n = 0; n < structure.length; n++) {
      if (structure[n] <= limit) {
        flat.add(group.get(n));
      }
    }
    groups.add(flat);
    sizes.add(group.size());
  }

  /**
   * Drops groups whose patches are bright only because each holds a small spot, since its energy
   * would pass for photon noise. Real photon noise gets closer to normal with brightness, so its
   * peakedness does not rise.
   */
  void dropSpots() {
    double darker = 0;
    for (int g = 0; g < groups.size(); g++) {
      List<Patch> group = groups.get(g);
      double peakedness =
          Quantiles.median(
              group.subList(0, Math.min(group.size(), SMALLEST_GROUP)), Patch::peakedness);
      if (g > 0 && peakedness > SPOT_PEAKEDNESS * darker) {
        groups.remove(g);
        sizes.remove(g--);
      } else {
        darker = Math.max(darker, peakedness);
      }
    }
  }

  /** How much patches of similar brightness differ: the interquartile range of their log energy. */
  double logIqr(int stride) {
    DoubleStream.Builder logs = DoubleStream.builder();
    for (List<Patch> group : groups) {
      double median = Quantiles.median(group, patch -> patch.energy(stride));
      group.forEach(patch -> logs.add(Math.log(patch.energy(stride) / median)));
    }
    double[] values = logs.build().toArray();
    return Quantiles.of(values, 0.75) - Quantiles.of(values, 0.25);
  }

  /** The σ of a law of variance against brightness, over the most that the patches allow. */
  double overstatement(DoubleUnaryOperator variance, Correlation correlation) {
    double share = correlation.energyShareAt(CHECKED_STRIDE);
    return Math.sqrt(
        Quantiles.median(
            all(), p -> share * variance.applyAsDouble(p.mean) / p.energy(CHECKED_STRIDE)));
  }

  List<Patch> all() {
    return groups.stream().flatMap(List::stream).collect(Collectors.toList());
  }
}
