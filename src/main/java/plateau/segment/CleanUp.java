package plateau.segment;

import java.util.function.DoubleConsumer;
import plateau.grid.Internal;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.rules.ObjectKind;
import plateau.segment.rules.ObjectSorter;

/** What turns a two-phase mask into numbered objects: holes, splitting, and which to drop. */
@Internal
public final class CleanUp {

  private final boolean fillHoles;
  private final boolean split;
  private final double smallest;
  private final boolean dropBorder;

  /** {@code smallest} is a calibrated area or volume; 0 leaves it to the objects' usual size. */
  public CleanUp(boolean fillHoles, boolean split, double smallest, boolean dropBorder) {
    this.fillHoles = fillHoles;
    this.split = split;
    this.smallest = smallest;
    this.dropBorder = dropBorder;
  }

  /** {@code chosenSize} is told the smallest size, if that was chosen here. */
  public Labels objectsOf(
      Partition partition, Scene scene, DoubleConsumer chosenSize, Workers workers) {
    Spacing spacing = scene.image.spacing();
    ObjectSorter sorter = partition.sorter;
    Labels outside = scene.outside();
    Labels parts =
        Components.label(
            fillHoles ? Components.fillHoles(partition.labels).without(outside) : partition.labels);
    if (split) {
      parts =
          sorter == null ? Splitter.split(parts, spacing, workers) : sorter.split(parts, workers);
    }
    double pixelSize =
        spacing.size(0) * spacing.size(1) * (scene.whole.dimensions() == 3 ? spacing.size(2) : 1);
    double least = smallest;
    if (sorter != null && parts.count() > 0) {
      parts = sorter.withoutRipples(parts);
      if (smallest == 0 && (split || sorter.kind != ObjectKind.BODIES)) {
        least = Smoothness.recordable(sorter.kind.speck * sorter.usualSize(parts) * pixelSize);
        chosenSize.accept(least);
      }
    }
    return Components.filter(
        dropBorder ? Components.awayFrom(outside, parts) : parts,
        Math.max(least / pixelSize, 1),
        dropBorder);
  }

  /** By label: whether dropping the objects on the border would drop it. */
  public static boolean[] onBorder(Labels objects, Scene scene) {
    boolean[] touches = Components.onBorder(objects);
    if (scene.isLimited()) {
      boolean[] atMask = Components.touching(scene.outside(), objects);
      for (int label = 0; label < touches.length; label++) {
        touches[label] |= atMask[label];
      }
    }
    return touches;
  }
}
