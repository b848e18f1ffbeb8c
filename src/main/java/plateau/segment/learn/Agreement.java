package plateau.segment.learn;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import plateau.segment.Components;
import plateau.segment.Labels;

/** How well found objects agree with true ones, summed over any number of images. */
final class Agreement {
  /** Chosen: for {@link #softF1}, a match grows from none to a whole one between these overlaps. */
  private static final double POOR = 0.4;

  private static final double GOOD = 0.8;

  private double sharedPixels;
  private double pixels;
  private double matches;
  private double softMatches;
  private long objects;

  /** Both cover the same box. */
  void add(Labels found, Labels truth) {
    double[] foundSizes = Components.sizes(found);
    double[] trueSizes = Components.sizes(truth);
    Map<Long, Integer> overlaps = new HashMap<>();
    found.forEachRun(
        (start, end, y, z, label) ->
            truth.forEachRunAcross(
                start,
                end,
                y,
                z,
                (from, to, row, slice, other) ->
                    overlaps.merge((long) label << Integer.SIZE | other, to - from, Integer::sum)));
    overlaps.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            pair -> {
              double both =
                  foundSizes[(int) (pair.getKey() >> Integer.SIZE)]
                      + trueSizes[pair.getKey().intValue()];
              double overUnion = pair.getValue() / (both - pair.getValue());
              sharedPixels += pair.getValue();
              matches += overUnion > 0.5 ? 1 : 0;
              softMatches += Math.max(0, Math.min(1, (overUnion - POOR) / (GOOD - POOR)));
            });
    for (double[] sizes : Arrays.asList(foundSizes, trueSizes)) {
      pixels += Arrays.stream(sizes).sum();
      objects += Arrays.stream(sizes).filter(size -> size > 0).count();
    }
  }

  double dice() {
    return 2 * sharedPixels / Math.max(1, pixels);
  }

  /** Objects match if they overlap by more than half of their union. */
  double f1() {
    return 2 * matches / Math.max(1, objects);
  }

  /** Like {@link #f1}, but it also gains from a better outline, so it can choose between rules. */
  double softF1() {
    return 2 * softMatches / Math.max(1, objects);
  }
}
