package plateau.segment.grow;

import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.morphology.Ball;
import plateau.segment.morphology.DistanceMap;

/** The nuclei of a plane or volume. Their usual radius is the yardstick for all that grows. */
final class Nuclei {
  /** In pixel widths. Chosen: a mere mark stands for a nucleus of this radius. */
  private static final double SMALLEST_RADIUS = 3;

  /** The finest detail that parts cells, in radii. Fitted to cells in phase contrast. */
  private static final double DETAIL = 0.14;

  final Labels labels;
  final Spacing spacing;

  /** These three are in pixel widths. */
  final double radius;

  final double detail;

  /** From each pixel to the nearest nucleus. */
  final Grid distance;

  /** Of the usual nucleus. */
  final double pixels;

  Nuclei(Labels labels, Spacing spacing, Workers workers) {
    this.labels = labels;
    this.spacing = spacing;
    this.radius =
        Math.max(
            SMALLEST_RADIUS, Ball.radius(Components.typicalSize(labels), labels.piece(), spacing));
    this.pixels = Ball.pixels(radius, labels.piece(), spacing);
    this.detail = Math.max(1, DETAIL * radius);
    this.distance = labels.draw(labels.piece(), spacing);
    distance.combine(distance, (label, same) -> label == 0 ? 1 : 0, workers);
    DistanceMap.transform(distance);
  }
}
