package plateau.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.imglib2.KDTree;
import net.imglib2.RealPoint;
import net.imglib2.neighborsearch.RadiusNeighborSearchOnKDTree;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.measure.ObjectSet;
import plateau.segment.Labels;
import plateau.segment.Shape;
import plateau.track.Assignment.Offer;

/**
 * The objects of one frame, and what an earlier object gains by being each of them:
 *
 * <pre>IoU + 0.1 × (1 − distance / reach) × smaller size / larger size</pre>
 *
 * <p>The reach is half of the way to its own nearest neighbour, but from one to three diameters.
 */
final class Frame {
  /** Chosen: an overlap of a tenth outweighs any nearness. */
  private static final double NEARNESS = 0.1;

  /** In diameters. Chosen: spots that stand alone jump so far, and a cell beyond it is another. */
  private static final double FURTHEST = 3;

  /** By ascending label. */
  final List<Sighting> sightings = new ArrayList<>();

  private final ObjectSet objects;
  private final Spacing spacing;
  private final Sighting[] byLabel;

  /** Null if there are no objects. */
  private final RadiusNeighborSearchOnKDTree<Sighting> search;

  Frame(ObjectSet objects, Spacing spacing) {
    this.objects = objects;
    this.spacing = spacing;
    this.byLabel = new Sighting[objects.count() + 1];
    for (Labels layer : objects.layers) {
      for (Shape shape : Shape.of(layer, 0, layer.rowCount())) {
        byLabel[shape.label()] = new Sighting(shape, objects.piece(), spacing);
        sightings.add(byLabel[shape.label()]);
      }
    }
    sightings.sort(Comparator.comparingInt(one -> one.shape.label()));
    List<RealPoint> centres =
        sightings.stream().map(one -> point(one.centre)).collect(Collectors.toList());
    this.search =
        sightings.isEmpty()
            ? null
            : new RadiusNeighborSearchOnKDTree<>(new KDTree<>(sightings, centres));
    sightings.forEach(one -> one.reach = reachOf(one));
  }

  /** A tree is slow along an axis on which all points agree. */
  private RealPoint point(double[] place) {
    return new RealPoint(Arrays.copyOf(place, objects.piece().dimensions()));
  }

  private double reachOf(Sighting one) {
    double reach = FURTHEST * one.diameter;
    for (Sighting other : near(one.centre, 2 * reach)) {
      reach = other == one ? reach : Math.min(reach, other.distanceTo(one.centre) / 2);
    }
    return Math.max(one.diameter, reach);
  }

  private List<Sighting> near(double[] place, double radius) {
    List<Sighting> found = new ArrayList<>();
    if (search != null) {
      search.search(point(place), radius, false);
      for (int n = 0; n < search.numNeighbors(); n++) {
        found.add(search.getSampler(n).get());
      }
    }
    return found;
  }

  Sighting get(int label) {
    return byLabel[label];
  }

  /** The gains, by label, for an earlier object in a field that has moved by a shift. */
  List<Offer> offersTo(Sighting earlier, double[] shift) {
    double[] expected = earlier.expected(shift);
    Map<Integer, Double> gains = new TreeMap<>();
    overlaps(earlier, expected)
        .forEach(
            (label, both) -> gains.put(label, both / (earlier.pixels + get(label).pixels - both)));
    for (Sighting now : near(expected, earlier.reach)) {
      double likeness = Math.min(now.pixels, earlier.pixels) / Math.max(now.pixels, earlier.pixels);
      double nearness = 1 - now.distanceTo(expected) / earlier.reach;
      gains.merge(now.shape.label(), NEARNESS * nearness * likeness, Double::sum);
    }
    return gains.entrySet().stream()
        .map(gain -> new Offer(gain.getKey(), gain.getValue()))
        .collect(Collectors.toList());
  }

  /** The pixels that each label has in common with an earlier object at its expected place. */
  private Map<Integer, Double> overlaps(Sighting earlier, double[] expected) {
    int[] back = new int[3];
    Arrays.setAll(
        back, a -> (int) Math.round((earlier.centre[a] - expected[a]) * spacing.weight(a)));
    Map<Integer, Double> shared = new TreeMap<>();
    Labels.RunVisitor count =
        (start, end, y, z, label) -> shared.merge(label, (double) (end - start), Double::sum);
    for (Labels layer : objects.layers) {
      earlier.shape.forEachRun(
          new Piece(back, objects.piece().extents(), 0),
          (start, end, y, z, label) -> layer.forEachRunAcross(start, end, y, z, count));
    }
    return shared;
  }
}
