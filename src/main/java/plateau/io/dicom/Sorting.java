package plateau.io.dicom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Sorts the planes of a series into images, and those into slices, time points and kinds. */
final class Sorting {
  private static final double EXACT = 1e-3;

  private Sorting() {}

  /** The largest image comes first. */
  static List<Stack> images(List<Plane> planes, Set<String> warnings) {
    List<Plane> sorted = new ArrayList<>(planes);
    sorted.sort(Comparator.comparingDouble(plane -> plane.set.hint(Tag.INSTANCE_NUMBER)));
    holdMosaicsStill(sorted, warnings);
    List<List<Plane>> groups = new ArrayList<>();
    for (Plane plane : sorted) {
      List<Plane> group =
          groups.stream().filter(others -> others.get(0).isLike(plane)).findFirst().orElse(null);
      if (group == null) {
        group = new ArrayList<>();
        groups.add(group);
      }
      group.add(plane);
    }
    groups.sort(Comparator.comparingInt(group -> -group.size()));
    return groups.stream().flatMap(group -> byKind(group).stream()).collect(Collectors.toList());
  }

  /** A scanner that follows the head gives each volume a place of its own. */
  private static void holdMosaicsStill(List<Plane> planes, Set<String> warnings) {
    Map<String, Plane> firsts = new HashMap<>();
    for (Plane tile : planes) {
      if (tile.area[2] < tile.stored.width && tile.isPlaced()) {
        Plane first =
            firsts.computeIfAbsent(Arrays.toString(tile.area) + tile.stored.width, key -> tile);
        if (tile.distanceTo(first) > Plane.ROUNDING) {
          warnings.add(
              "The volumes of this series lie at different places. All are given that of the first.");
        }
        tile.position = first.position;
        tile.orientation = first.orientation;
      }
    }
  }

  /**
   * Kinds that cover the same slices and times are the channels of one image, and any others are
   * images of their own.
   */
  private static List<Stack> byKind(List<Plane> planes) {
    List<List<Plane>> all = slices(planes);
    if (all.size() == planes.size()) {
      return Collections.singletonList(new Stack(Collections.singletonList(all)));
    }
    List<Plane> sorted = new ArrayList<>(planes);
    sorted.sort(
        Comparator.<Plane, Boolean>comparing(plane -> !plane.kind().startsWith("magnitude"))
            .thenComparingDouble(Plane::echoTime));
    Map<String, List<Plane>> kinds =
        sorted.stream()
            .collect(Collectors.groupingBy(Plane::kind, LinkedHashMap::new, Collectors.toList()));
    List<List<List<Plane>>> channels =
        kinds.values().stream().map(Sorting::slices).collect(Collectors.toList());
    boolean alike =
        channels.stream()
                .allMatch(
                    slices ->
                        slices.size() == all.size()
                            && slices.get(0).size() == channels.get(0).get(0).size())
            && planes.get(0).values.channels == 1;
    return alike
        ? Collections.singletonList(new Stack(channels))
        : channels.stream()
            .map(slices -> new Stack(Collections.singletonList(slices)))
            .collect(Collectors.toList());
  }

  /** By slice and then time. A single file keeps its own direction. */
  private static List<List<Plane>> slices(List<Plane> planes) {
    Plane first = planes.get(0);
    if (!planes.stream().allMatch(Plane::hasOwnPlace)) {
      return first.set.has(Tag.FRAME_TIME) || first.set.has(Tag.FRAME_TIMES)
          ? Collections.singletonList(planes)
          : planes.stream().map(Collections::singletonList).collect(Collectors.toList());
    }
    double[] normal = first.normal();
    boolean oneFile = planes.stream().allMatch(plane -> plane.stored == first.stored);
    double direction =
        oneFile && planes.get(planes.size() - 1).depth(normal) < first.depth(normal) ? -1 : 1;
    List<Plane> sorted = new ArrayList<>(planes);
    sorted.sort(Comparator.comparingDouble(plane -> direction * plane.depth(normal)));
    double reach =
        first.sliceDistance() > 0 ? Math.min(Plane.ROUNDING, first.sliceDistance() / 4) : EXACT;
    List<List<Plane>> slices = cluster(sorted, normal, reach);
    // Thick slices can overlap by so much that they are closer than positions are rounded.
    if (slices.stream()
        .anyMatch(
            slice ->
                Math.abs(slice.get(slice.size() - 1).depth(normal) - slice.get(0).depth(normal))
                    > reach)) {
      slices = cluster(sorted, normal, Math.min(reach, EXACT));
    }
    slices.forEach(slice -> slice.sort(Plane.BY_TIME));
    return slices;
  }

  private static List<List<Plane>> cluster(List<Plane> sorted, double[] normal, double reach) {
    List<List<Plane>> slices = new ArrayList<>();
    for (int n = 0; n < sorted.size(); n++) {
      if (n == 0
          || Math.abs(sorted.get(n).depth(normal) - sorted.get(n - 1).depth(normal)) > reach) {
        slices.add(new ArrayList<>());
      }
      slices.get(slices.size() - 1).add(sorted.get(n));
    }
    return slices;
  }
}
