package plateau.segment.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.morphology.Surroundings;

/**
 * Divides the objects that a line crosses, in all their slices. The largest part keeps the number,
 * and the line's pixels go to the nearest part, so no area is lost.
 */
public final class Cut {
  /** Chosen: a line that grazes a jagged border leaves crumbs, up to this share of an object. */
  private static final double CRUMB = 0.01;

  private final Spacing spacing;
  private Labels labels;
  private int highest;

  /** New parts are numbered from above {@code highest}. */
  public Cut(Labels labels, int highest, Spacing spacing) {
    this.labels = labels;
    this.highest = highest;
    this.spacing = spacing;
  }

  /** Cuts from each point of a slice to the next, and tells whether that divided anything. */
  public boolean along(List<int[]> points, Workers workers) {
    List<int[]> line = new ArrayList<>();
    for (int[] pixel : Stroke.through(points)) {
      if (!line.isEmpty()) {
        // Pixels that touch at a corner are connected, so a line must have no gap there.
        line.add(new int[] {pixel[0], line.get(line.size() - 1)[1], pixel[2]});
      }
      line.add(pixel);
    }
    int before = highest;
    int slice = points.get(0)[2] - labels.piece().start(2);
    for (int number :
        line.stream().mapToInt(at -> labels.at(at[0], at[1], slice)).distinct().toArray()) {
      if (number > 0) {
        divide(number, line, workers);
      }
    }
    return highest > before;
  }

  private void divide(int number, List<int[]> line, Workers workers) {
    Labels object = labels.map(label -> label == number ? 1 : 0).trimmed();
    Labels wall = wall(line, object.piece()).without(object.map(label -> 1 - label));
    Labels parts = Components.label(object.without(wall));
    double[] sizes = Components.sizes(parts);
    boolean[] atWall = Components.touching(wall, parts);
    double crumb = Math.max(1, CRUMB * Arrays.stream(sizes).sum());
    List<Integer> large =
        IntStream.range(1, sizes.length)
            .filter(part -> atWall[part] && sizes[part] > crumb)
            .boxed()
            .sorted(Comparator.comparingDouble(part -> -sizes[part]))
            .collect(Collectors.toList());
    if (large.size() > 1) {
      Labels ranked = parts.map(part -> large.indexOf(part) + 1);
      Labels filled = ranked.under(Surroundings.rings(ranked, spacing, Integer.MAX_VALUE, workers));
      int first = highest;
      Labels newcomers =
          filled
              .without(object.map(label -> 1 - label))
              .map(rank -> rank > 1 ? first + rank - 1 : 0);
      labels = labels.under(newcomers.crop(labels.piece()));
      highest += large.size() - 1;
    }
  }

  /** The line in every slice of a box. */
  private Labels wall(List<int[]> line, Piece box) {
    Grid wall = new Grid(box.extent(0), box.extent(1), box.extent(2), spacing);
    for (int[] pixel : line) {
      for (int z = 0; z < box.extent(2) && box.contains(pixel[0], pixel[1]); z++) {
        wall.set(pixel[0] - box.start(0), pixel[1] - box.start(1), z, 1);
      }
    }
    return Labels.where(wall, box, value -> value > 0);
  }

  public Labels labels() {
    return labels;
  }

  /** The highest number that is now taken. */
  public int highest() {
    return highest;
  }
}
