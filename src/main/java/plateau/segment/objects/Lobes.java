package plateau.segment.objects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import plateau.grid.Grid;
import plateau.segment.evidence.ObjectKind;
import plateau.segment.morphology.Ball;
import plateau.segment.morphology.DisjointSets;
import plateau.segment.morphology.Moments;
import plateau.segment.morphology.Watershed;

/**
 * Joins the basins of one clump, the least distinct pair first. A pair is the more distinct, the
 * narrower its neck is than either lobe, the darker the neck, the more the lobes differ in
 * brightness, the rounder they are than their union, and the larger both are beside the usual
 * object.
 */
final class Lobes {
  /** The weights of the roundness and of a small lobe. Fitted with those of {@link ObjectKind}. */
  private static final double ROUNDING = 3.2;

  private static final double SMALLNESS = 0.22;

  private final Lobe[] lobes;
  private final DisjointSets sets;
  private final ObjectKind kind;
  private final double usualSize;
  private final Grid depth;
  private final Grid light;

  /** {@code depth} is the distance to the background, and {@code light} is above 0. */
  Lobes(Watershed basins, Grid depth, Grid light, ObjectKind kind, double usualSize) {
    this.lobes = new Lobe[basins.count()];
    this.sets = new DisjointSets(lobes.length);
    this.kind = kind;
    this.usualSize = usualSize;
    this.depth = depth;
    this.light = light;
    Arrays.setAll(lobes, n -> new Lobe());
    for (int i = 0; i < basins.basin.length; i++) {
      if (basins.basin[i] > 0) {
        addPixel(basins.basin, i);
      }
    }
  }

  private void addPixel(int[] basin, int i) {
    int width = depth.width();
    int[] at = {i % width, i / width % depth.height(), i / width / depth.height()};
    Lobe lobe = lobes[basin[i] - 1];
    lobe.shape.add(at[0], at[1], at[2]);
    lobe.body.add(value(depth, i), value(light, i));
    for (int axis = 0, stride = 1; axis < 3; stride *= depth.extent(axis++)) {
      int j = i + stride;
      if (at[axis] + 1 < depth.extent(axis) && basin[j] > 0 && basin[j] != basin[i]) {
        Part neck = lobe.necks.computeIfAbsent(basin[j] - 1, unused -> new Part());
        lobes[basin[j] - 1].necks.put(basin[i] - 1, neck);
        neck.add(
            Math.max(value(depth, i), value(depth, j)), Math.min(value(light, i), value(light, j)));
      }
    }
  }

  private static float value(Grid grid, int i) {
    return grid.row(i / grid.width())[i % grid.width()];
  }

  /** The basins that belong together. */
  DisjointSets join() {
    PriorityQueue<Pair> queue =
        new PriorityQueue<>(
            Comparator.<Pair>comparingDouble(pair -> pair.distinctness)
                .thenComparingInt(pair -> pair.first)
                .thenComparingInt(pair -> pair.second));
    for (int a = 0; a < lobes.length; a++) {
      offer(a, queue);
    }
    while (!queue.isEmpty()) {
      Pair pair = queue.poll();
      boolean current =
          sets.root(pair.first) == pair.first
              && sets.root(pair.second) == pair.second
              && pair.distinctness == distinctness(pair.first, pair.second);
      if (current) {
        merge(pair.first, pair.second);
        offer(pair.first, queue);
      }
    }
    return sets;
  }

  private void offer(int a, PriorityQueue<Pair> queue) {
    for (int b : lobes[a].necks.keySet()) {
      Pair pair = new Pair(Math.min(a, b), Math.max(a, b));
      if (pair.distinctness < kind.distinct) {
        queue.add(pair);
      }
    }
  }

  private double distinctness(int first, int second) {
    Lobe a = lobes[first];
    Lobe b = lobes[second];
    Part neck = a.necks.get(second);
    Moments both = new Moments();
    both.add(a.shape);
    both.add(b.shape);
    int dimensions = depth.dimensions();
    double roundness =
        (a.body.count * a.shape.roundness(dimensions)
                + b.body.count * b.shape.roundness(dimensions))
            / both.count();
    // What is thicker than the usual object is a larger kind, and no clump of usual ones.
    double solid =
        Ball.pixels(Math.max(a.body.radius, b.body.radius), depth.box(), depth.spacing());
    double smaller = Math.min(a.body.count, b.body.count) / usualSize;
    return 1
        - neck.radius / Math.min(a.body.radius, b.body.radius)
        + kind.dipWeight * (1 - neck.meanLight() / Math.min(a.body.meanLight(), b.body.meanLight()))
        + Math.abs(a.body.meanLight() - b.body.meanLight())
        + ROUNDING * (roundness - both.roundness(dimensions))
        + kind.sizeWeight * Math.log(both.count() / Math.max(usualSize, solid))
        + SMALLNESS * Math.log(Math.min(1, smaller));
  }

  private void merge(int first, int second) {
    Lobe a = lobes[first];
    Lobe b = lobes[second];
    sets.join(first, second);
    a.shape.add(b.shape);
    a.body.plus(b.body);
    a.necks.remove(second);
    b.necks.remove(first);
    b.necks.forEach(
        (other, neck) -> {
          lobes[other].necks.remove(second);
          lobes[other].necks.put(first, a.necks.merge(other, neck, Part::plus));
        });
  }

  private final class Pair {
    final int first;
    final int second;
    final double distinctness;

    Pair(int first, int second) {
      this.first = first;
      this.second = second;
      this.distinctness = distinctness(first, second);
    }
  }

  private static final class Lobe {
    final Moments shape = new Moments();
    final Part body = new Part();
    final Map<Integer, Part> necks = new HashMap<>();
  }

  /** The pixels of a lobe, or those along a neck. */
  private static final class Part {
    double count;
    double light;
    double radius;

    void add(double depth, double brightness) {
      count++;
      light += brightness;
      radius = Math.max(radius, depth);
    }

    Part plus(Part other) {
      count += other.count;
      light += other.light;
      radius = Math.max(radius, other.radius);
      return this;
    }

    double meanLight() {
      return light / count;
    }
  }
}
