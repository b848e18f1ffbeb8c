package plateau.segment.rules;

import java.util.Arrays;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.CoarseSample;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.Scene;
import plateau.segment.Splitter;
import plateau.segment.View;
import plateau.segment.morphology.Ball;
import plateau.segment.morphology.Watershed;

/** The steps of the clean-up that use the objects' brightness and their usual size. */
public final class ObjectSorter {
  /** Smaller holes, as a share of the usual size, are nucleoli, and would shatter a nucleus. */
  private static final double HOLE = 0.3;

  /** Blurs of the brightness and of the distance map, in usual radii. */
  private static final double LIGHT_BLUR = 0.08;

  private static final double DEPTH_BLUR = 0.05;

  /** A blob below this share of the usual peak is a ripple of the glow. */
  private static final double FAINTEST_BLOB = 0.42;

  /** The share of the blobs that may be debris, and so do not weigh more than the next. */
  private static final double DEBRIS = 0.01;

  public final ObjectKind kind;
  private final Scene seen;
  private final double givenSize;

  /** {@code seen} is what the energy saw, and {@code size} the usual number of pixels, or NaN. */
  ObjectSorter(ObjectKind kind, Scene seen, double size) {
    this.kind = kind;
    this.seen = seen;
    this.givenSize = size;
  }

  /** The number of pixels of the usual one of these objects, unless it was given. */
  public double usualSize(Labels objects) {
    return Double.isNaN(givenSize) ? Components.typicalSize(objects) : givenSize;
  }

  /** Closes small holes, and parts the objects by shape and brightness. */
  public Labels split(Labels objects, Workers workers) {
    Spacing spacing = seen.image.spacing();
    double size =
        Double.isNaN(givenSize)
            ? usualSize(Splitter.split(closed(objects, usualSize(objects)), spacing, workers))
            : givenSize;
    Scene lit = kind == ObjectKind.BLOBS ? seen.seenAs(View.PLAIN) : seen;
    Labels parts =
        Splitter.split(
            closed(objects, size),
            spacing,
            (distance, box) ->
                lobes(
                    distance,
                    CoarseSample.mean(lit.read(box.movedInto(seen.whole))),
                    size,
                    workers.alone()),
            workers);
    return parts.without(seen.missing());
  }

  private Labels closed(Labels objects, double size) {
    return Components.label(Components.fillHoles(objects, HOLE * size));
  }

  private Watershed lobes(Grid distance, Grid brightness, double size, Workers workers) {
    double radius = Ball.radius(size, seen.whole, distance.spacing());
    Grid smooth = Gauss.localMean(brightness, Math.max(0.7, LIGHT_BLUR * radius), workers);
    Summary range = Summary.of(smooth, workers);
    double span = (double) range.max() - range.min();
    Grid light =
        smooth.map(
            f -> span > 0 && !Double.isNaN(f) ? (f - range.min()) / span + 1e-6 : 1, workers);
    Grid depth = Gauss.blur(distance, Math.max(0.5, DEPTH_BLUR * radius), workers);
    Grid relief = depth.copy();
    relief.combine(light, (d, f) -> d * Math.pow(f, kind.lightPower), workers);
    relief.combine(distance, (height, d) -> d > 0 ? height : 0, workers);
    Watershed basins = new Watershed(relief, 0, 0, workers);
    basins.join(new Lobes(basins, depth, light, kind, size).join());
    return basins;
  }

  /** Drops the blobs that are far fainter than the usual one. Other kinds stay. */
  public Labels withoutRipples(Labels objects) {
    if (kind != ObjectKind.BLOBS) {
      return objects;
    }
    double[] peaks = new double[objects.count() + 1];
    for (Piece band : objects.bands()) {
      Grid heights = seen.read(band)[0];
      objects.forEachRunIn(
          band,
          (start, end, y, z, label) -> {
            for (int x = start; x < end; x++) {
              float height = heights.get(x, y, z);
              peaks[label] = height > peaks[label] ? height : peaks[label];
            }
          });
    }
    // Ripples can outnumber the blobs, so the bright ones count for more.
    double heaviest = Quantiles.of(peaks, 1 - DEBRIS);
    double usual =
        Quantiles.weightedMedian(
            peaks,
            Arrays.stream(peaks).map(peak -> Math.pow(Math.min(peak, heaviest), 2)).toArray());
    return Components.filter(
        objects.map(label -> peaks[label] >= FAINTEST_BLOB * usual ? label : 0), 1, false);
  }
}
