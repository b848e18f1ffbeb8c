package plateau.segment.objects;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.CoarseSample;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.Scene;
import plateau.segment.Splitter;
import plateau.segment.View;
import plateau.segment.evidence.Evidence;
import plateau.segment.evidence.ObjectKind;
import plateau.segment.morphology.Ball;
import plateau.segment.morphology.Watershed;

/** Splits touching objects by their shape, their brightness and the usual size. */
public final class Parting {
  /** Smaller holes, as a share of the usual size, are closed. Chosen: they are nucleoli. */
  private static final double HOLE = 0.3;

  /** The blur of the brightness and of the distance map, in usual radii. Fitted to nuclei. */
  private static final double BLUR = 0.09;

  private final ObjectKind kind;
  private final Scene seen;
  private final double radius;
  private final double size;

  public Parting(Evidence evidence, Labels objects, Workers workers) {
    this.kind = evidence.kind();
    Scene picture = evidence.picture().scene;
    // The filter that brings rods out hides the dips between them.
    this.seen = kind.bandPassed ? picture.seenAs(View.PLAIN) : picture;
    Labels roughly =
        Splitter.split(
            closed(objects, Components.typicalSize(objects)), seen.image.spacing(), workers);
    this.size = Components.typicalSize(roughly);
    this.radius = Ball.radius(size, seen.whole, seen.image.spacing());
  }

  /** Closes small holes, and parts the objects. */
  public Labels split(Labels objects, Workers workers) {
    return Splitter.split(
            closed(objects, size),
            seen.image.spacing(),
            (distance, box) ->
                lobes(
                    distance,
                    CoarseSample.mean(seen.read(box.movedInto(seen.whole))),
                    workers.alone()),
            workers)
        .without(seen.missing());
  }

  private static Labels closed(Labels objects, double size) {
    return Components.label(Components.fillHoles(objects, HOLE * size));
  }

  private Watershed lobes(Grid distance, Grid brightness, Workers workers) {
    double blur = BLUR * radius;
    Grid light = Gauss.localMean(brightness, blur, workers);
    Summary range = Summary.of(light, workers);
    double span = (double) range.max() - range.min();
    // A large object's grids are few enough to fit only if they are changed in place.
    light.combine(
        light,
        (f, unused) -> span > 0 && !Double.isNaN(f) ? (f - range.min()) / span + 1e-6 : 1,
        workers);
    Grid depth = Gauss.blur(distance, blur, workers);
    Grid relief = distance;
    relief.combine(depth, (d, height) -> d > 0 ? height : 0, workers);
    relief.combine(light, (d, f) -> d * Math.pow(f, kind.lightPower), workers);
    Watershed basins = new Watershed(relief, 0, 0, workers);
    basins.join(new Lobes(basins, depth, light, kind, size).join());
    return basins;
  }
}
