package plateau.segment;

import java.util.ArrayList;
import java.util.List;
import plateau.grid.Internal;
import plateau.grid.Workers;
import plateau.segment.rules.ObjectKind;
import plateau.segment.rules.ObjectSorter;

/** The numbered objects of a two-phase partition, before any filter by size or place. */
@Internal
public final class Candidates {
  public final Labels labels;

  /** With fewer pixels an object is a speck, unless the user gives a size; 0 keeps all. */
  public final double speck;

  /** How many regions were left out, as they stand out too little. */
  public final int faint;

  /** From 0 to 1, with a warning from a half; NaN if the result was not checked. */
  public final double doubt;

  public final List<String> warnings = new ArrayList<>();

  private Candidates(Labels labels, double speck, int faint, double doubt) {
    this.labels = labels;
    this.speck = speck;
    this.faint = faint;
    this.doubt = doubt;
  }

  public static Candidates of(
      Partition partition, Scene scene, boolean fillHoles, boolean split, Workers workers) {
    ObjectSorter sorter = partition.sorter;
    Labels parts =
        Components.label(
            fillHoles
                ? Components.fillHoles(partition.labels).without(scene.outside())
                : partition.labels);
    if (split) {
      parts =
          sorter == null
              ? Splitter.split(parts, scene.image.spacing(), workers)
              : sorter.split(parts, workers);
    }
    double speck = 0;
    if (sorter != null && parts.count() > 0) {
      parts = sorter.withoutRipples(parts);
      if (split || sorter.kind != ObjectKind.BODIES) {
        speck = sorter.kind.speck * sorter.usualSize(parts);
      }
    }
    return new Candidates(parts, speck, 0, sorter == null ? Double.NaN : 0);
  }
}
