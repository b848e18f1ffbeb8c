package plateau.imagej.roi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Sorts objects into layers in which none overlap, with smaller ones in the earlier layers. */
final class Layers {
  /** By number, for the objects that overlap any: those others, their own size, and their layer. */
  private final Map<Integer, Set<Integer>> rivals = new HashMap<>();

  private final Map<Integer, Long> sizes = new HashMap<>();
  private final Map<Integer, Integer> layers = new HashMap<>();

  /** Takes the stamps of each plane. */
  Layers(Collection<List<Stamp>> planes) {
    planes.forEach(this::findOverlaps);
    List<Integer> order = new ArrayList<>(rivals.keySet());
    order.sort(Comparator.<Integer, Long>comparing(sizes::get).thenComparing(number -> number));
    for (int number : order) {
      Set<Integer> taken = rivals.get(number).stream().map(layers::get).collect(Collectors.toSet());
      int layer = 0;
      while (taken.contains(layer)) {
        layer++;
      }
      layers.put(number, layer);
    }
  }

  private void findOverlaps(List<Stamp> plane) {
    List<Stamp> sorted = new ArrayList<>(plane);
    sorted.sort(Comparator.comparingInt(stamp -> stamp.visible.x));
    for (int n = 0; n < sorted.size(); n++) {
      Stamp first = sorted.get(n);
      int right = first.visible.x + first.visible.width;
      for (int m = n + 1; m < sorted.size() && sorted.get(m).visible.x < right; m++) {
        if (first.overlaps(sorted.get(m))) {
          note(first, sorted.get(m));
          note(sorted.get(m), first);
        }
      }
    }
  }

  private void note(Stamp stamp, Stamp rival) {
    rivals.computeIfAbsent(stamp.number, number -> new HashSet<>()).add(rival.number);
    sizes.merge(stamp.number, (long) stamp.visible.width * stamp.visible.height, Math::max);
  }

  int count() {
    return 1 + layers.values().stream().mapToInt(layer -> layer).max().orElse(0);
  }

  int of(Stamp stamp) {
    return layers.getOrDefault(stamp.number, 0);
  }
}
