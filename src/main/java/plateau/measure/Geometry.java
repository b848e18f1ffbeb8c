package plateau.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.Shape;

/**
 * The calibrated size, place and form of one object. Sizes are areas in a plane and volumes in a
 * volume.
 */
public final class Geometry {
  public final int label;
  public final long pixels;
  public final double size;
  public final double[] centroid;

  /** The pixel that holds the centroid, along X, Y and Z of its piece. */
  public final int[] centre;

  /** The perimeter or the surface. */
  public final double outline;

  /** The circularity or the sphericity: 1 for a disc or a ball, and less for any other form. */
  public final double roundness;

  /** Of its {@link Ellipsoid}, longest first. */
  public final double[] axes;

  /** The largest caliper diameter and, in a plane, the smallest. */
  public final double[] feret;

  /** Of its bounding box. */
  public final double[] corner;

  public final double[] extents;

  /** {@code surface} is null in a plane. */
  private Geometry(Shape shape, Spacing spacing, Surface surface) {
    int dimensions = surface == null ? 2 : 3;
    Ellipsoid moments = new Ellipsoid(shape, spacing);
    Piece box = shape.bounds();
    this.label = shape.label();
    this.pixels = moments.pixels();
    this.size = pixels * pixelSize(spacing, dimensions);
    this.centroid = IntStream.range(0, dimensions).mapToDouble(moments::centroid).toArray();
    this.centre = IntStream.range(0, 3).map(axis -> (int) moments.centroidInPixels(axis)).toArray();
    this.axes = moments.axes(dimensions, size);
    this.corner =
        IntStream.range(0, dimensions)
            .mapToDouble(axis -> box.start(axis) * spacing.size(axis))
            .toArray();
    this.extents =
        IntStream.range(0, dimensions)
            .mapToDouble(axis -> box.extent(axis) * spacing.size(axis))
            .toArray();
    this.outline = surface == null ? Perimeter.of(shape, spacing) : surface.of(shape);
    this.feret =
        surface == null
            ? Feret.ofPlane(shape, spacing)
            : new double[] {Feret.ofVolume(shape, spacing)};
    this.roundness =
        Math.min(
            1,
            surface == null
                ? 4 * Math.PI * size / (outline * outline)
                : Math.cbrt(36 * Math.PI * size * size) / outline);
  }

  public static double pixelSize(Spacing spacing, int dimensions) {
    return spacing.size(0) * spacing.size(1) * (dimensions == 3 ? spacing.size(2) : 1);
  }

  /** Of all objects, by ascending label. */
  public static List<Geometry> of(Labels labels, Spacing spacing, Workers workers) {
    Surface surface = labels.piece().dimensions() == 3 ? new Surface(spacing) : null;
    List<Shape> shapes = Shape.of(labels, 0, labels.rowCount());
    Geometry[] all = new Geometry[shapes.size()];
    workers.forEach(all.length, n -> all[n] = new Geometry(shapes.get(n), spacing, surface));
    return Arrays.asList(all);
  }
}
