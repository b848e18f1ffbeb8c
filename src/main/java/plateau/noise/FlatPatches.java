package plateau.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/** The unclipped patches with the least structure, in groups of like brightness, darkest first. */
final class FlatPatches {
  private static final int MOST_GROUPS = 16;
  private static final int SMALLEST_GROUP = 20;
  private static final double QUIET_SHARE = 0.4;
  private static final double CLIPPED_SHARE = 0.03;
  private static final double SPOTTY = 1.25;

  /** Photon counts are often zero without being clipped; such patches stay if few others do. */
  private static final double FEWEST_UNCLIPPED = 0.2;

  final List<List<Patch>> groups = new ArrayList<>();

  /** How many patches each group stands for. */
  final List<Integer> sizes = new ArrayList<>();

  FlatPatches(Grid[] tiles, Summary values, Workers workers) {
    Patch[][] byTile = new Patch[tiles.length][];
    workers.forEach(tiles.length, n -> byTile[n] = Patch.of(tiles[n]).toArray(new Patch[0]));
    List<Patch> all = Arrays.stream(byTile).flatMap(Arrays::stream).collect(Collectors.toList());
    List<Patch> unclipped = new ArrayList<>(all);
    unclipped.removeIf(patch -> patch.shareAt(values.min(), values.max()) > CLIPPED_SHARE);
    group(unclipped.size() >= FEWEST_UNCLIPPED * all.size() ? unclipped : all);
  }

  /** Groups close when they are large or span a wide range, so rare bright areas get their own. */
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
    double limit = Quantiles.of(structure, QUIET_SHARE);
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
   * Drops groups that are bright only for a small spot in each patch, whose energy would pass for
   * photon noise. That grows more like normal noise with the brightness, never less.
   */
  void dropSpots() {
    double darker = 0;
    for (int g = 0; g < groups.size(); g++) {
      List<Patch> group = groups.get(g);
      double peakedness =
          Quantiles.median(
              group.subList(0, Math.min(group.size(), SMALLEST_GROUP)), Patch::peakedness);
      if (g > 0 && peakedness > SPOTTY * darker) {
        groups.remove(g);
        sizes.remove(g--);
      } else {
        darker = Math.max(darker, peakedness);
      }
    }
  }

  /** How much patches of like brightness differ: the interquartile range of their log energy. */
  double logIqr(int stride) {
    DoubleStream.Builder logs = DoubleStream.builder();
    for (List<Patch> group : groups) {
      double median = Quantiles.median(group, patch -> patch.energy(stride));
      group.forEach(patch -> logs.add(Math.log(patch.energy(stride) / median)));
    }
    double[] values = logs.build().toArray();
    return Quantiles.of(values, 0.75) - Quantiles.of(values, 0.25);
  }

  List<Patch> all() {
    return groups.stream().flatMap(List::stream).collect(Collectors.toList());
  }
}
