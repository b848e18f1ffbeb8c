package plateau.segment;

import plateau.grid.Internal;
import plateau.grid.Spacing;
import plateau.grid.Workers;

/** What turns a two-phase mask into numbered objects: holes, splitting, and which to drop. */
@Internal
public final class CleanUp {
  private final boolean fillHoles;
  private final boolean split;
  private final double minSize;
  private final boolean dropBorder;

  /** {@code minSize} is an area or volume in the spacing's unit. */
  public CleanUp(boolean fillHoles, boolean split, double minSize, boolean dropBorder) {
    this.fillHoles = fillHoles;
    this.split = split;
    this.minSize = minSize;
    this.dropBorder = dropBorder;
  }

  public Labels objectsOf(Labels mask, Spacing spacing, Workers workers) {
    Labels parts = Components.label(fillHoles ? Components.fillHoles(mask) : mask);
    double pixelSize =
        spacing.size(0) * spacing.size(1) * (mask.piece().dimensions() == 3 ? spacing.size(2) : 1);
    return Components.filter(
        split ? Splitter.split(parts, spacing, workers) : parts, minSize / pixelSize, dropBorder);
  }
}
