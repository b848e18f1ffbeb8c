package plateau.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import plateau.grid.Piece;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.Shape;

/**
 * The objects of a plane as polygons along their pixels' edges, which are valid as Simple Features:
 * no outline touches itself, so pixels that only share a corner are in different polygons.
 */
public final class Polygons {
  private Polygons() {}

  /**
   * By label: its polygons. Each is an outer outline and then its holes, and an outline is the X
   * and Y of its corners, with the object on the left hand if Y points up.
   */
  public static Map<Integer, List<List<List<int[]>>>> of(Labels plane) {
    Labels parts = Components.labelBySides(plane);
    int[] owners = new int[parts.count() + 1];
    parts.forEachRun((start, end, y, z, part) -> owners[part] = plane.at(start, y, z));
    Map<Integer, List<List<List<int[]>>>> polygons = new TreeMap<>();
    for (Shape part : Shape.of(parts, 0, parts.rowCount())) {
      Piece box = part.bounds();
      List<List<int[]>> outlines = Outlines.of(part);
      for (List<int[]> corners : outlines) {
        corners.replaceAll(at -> new int[] {box.start(0) + at[0], box.start(1) + at[1]});
        Collections.reverse(corners);
      }
      polygons.computeIfAbsent(owners[part.label()], label -> new ArrayList<>()).add(outlines);
    }
    return polygons;
  }
}
