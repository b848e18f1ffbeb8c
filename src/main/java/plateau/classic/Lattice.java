package plateau.classic;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.InputException;
import plateau.grid.Mirror;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * An image as one array of doubles, with its finite differences. A neighbour beyond the border, or
 * across a missing pixel, is the pixel itself, as in {@link Grid#mirrored}.
 */
public final class Lattice {
  private static final int CHUNK = 8192;

  /** The data, with 0 at missing pixels. */
  public final double[] f;

  public final int axes;
  final Summary summary;
  final Workers workers;

  private final Grid shape;
  private final int[] strides;
  private final Mirror[] ghosts = new Mirror[3];
  private final double[] weights = new double[3];

  /** Bit a: the pixel has a next neighbour along axis a. Bit 3 + a: a previous one. */
  private final byte[] links;

  public Lattice(Grid image, Workers workers) {
    if (image.size() > Integer.MAX_VALUE - CHUNK) {
      throw new InputException(
          "The classic schemes take up to 2^31 pixels at once. Use mode=2d, or TV Denoise.");
    }
    this.shape = image;
    this.workers = workers;
    this.axes = image.dimensions();
    this.summary = Summary.of(image, workers);
    this.strides = new int[] {1, image.width(), image.width() * image.height()};
    this.f = new double[(int) image.size()];
    this.links = new byte[f.length];
    Arrays.setAll(weights, image.spacing()::weight);
    Arrays.setAll(ghosts, axis -> new Mirror(image.extent(axis), 1));
    workers.forEachRow(image.rowCount(), this::load);
  }

  private void load(int row) {
    int y = row % shape.height();
    int z = row / shape.height();
    for (int x = 0; x < shape.width(); x++) {
      if (exists(x, y, z)) {
        int i = row * shape.width() + x;
        f[i] = shape.get(x, y, z);
        links[i] = (byte) (linked(x, y, z, 1) | linked(x, y, z, -1) << 3);
      }
    }
  }

  /** A bit for each axis along which a step leads to another pixel, and not to this one's ghost. */
  private int linked(int x, int y, int z, int step) {
    int toX = ghosts[0].source(x + step);
    int toY = ghosts[1].source(y + step);
    int toZ = ghosts[2].source(z + step);
    return (toX != x && exists(toX, y, z) ? 1 : 0)
        | (toY != y && exists(x, toY, z) ? 2 : 0)
        | (toZ != z && exists(x, y, toZ) ? 4 : 0);
  }

  private boolean exists(int x, int y, int z) {
    return !Float.isNaN(shape.get(x, y, z));
  }

  /** Values as a grid, with NaN where the image has it. */
  public Grid toGrid(double[] values) {
    Grid grid = shape.copy();
    workers.forEachRow(
        grid.rowCount(),
        r -> {
          float[] row = grid.row(r);
          for (int x = 0; x < row.length; x++) {
            row[x] = Float.isNaN(row[x]) ? row[x] : (float) values[r * row.length + x];
          }
        });
    return grid;
  }

  /** The data's standard deviation. */
  double deviation() {
    return summary.deviation(shape, workers);
  }

  public boolean isMissing(int i) {
    return Float.isNaN(shape.row(i / shape.width())[i % shape.width()]);
  }

  /** Zeros. Allocating takes long for a large image and cannot be stopped, so it asks first. */
  public double[] newArray() {
    workers.checkCancelled();
    return new double[f.length];
  }

  public double[] copy(double[] values) {
    workers.checkCancelled();
    return values.clone();
  }

  /** One array of zeros for each axis. */
  double[][] newField() {
    double[][] field = new double[axes][];
    Arrays.setAll(field, axis -> newArray());
    return field;
  }

  public int next(int i, int axis) {
    return i + (links[i] >> axis & 1) * strides[axis];
  }

  public int previous(int i, int axis) {
    return i - (links[i] >> (3 + axis) & 1) * strides[axis];
  }

  /** Pixel width over the axis's spacing: 1/h. */
  public double weight(int axis) {
    return weights[axis];
  }

  public double forward(double[] u, int i, int axis) {
    return weights[axis] * (u[next(i, axis)] - u[i]);
  }

  double backward(double[] u, int i, int axis) {
    return weights[axis] * (u[i] - u[previous(i, axis)]);
  }

  public double central(double[] u, int i, int axis) {
    return weights[axis] * (u[next(i, axis)] - u[previous(i, axis)]) / 2;
  }

  /** |∇u|² by forward differences. */
  public double gradientSquared(double[] u, int i) {
    double dx = forward(u, i, 0);
    double dy = forward(u, i, 1);
    double dz = axes == 3 ? forward(u, i, 2) : 0;
    return dx * dx + dy * dy + dz * dz;
  }

  /** The negative adjoint of the forward gradient, for a flux that is 0 where a link is missing. */
  double divergence(double[][] flux, int i) {
    double sum = 0;
    for (int a = 0; a < axes; a++) {
      int previous = previous(i, a);
      sum += weights[a] * (flux[a][i] - (previous == i ? 0 : flux[a][previous]));
    }
    return sum;
  }

  /** ‖∇‖², at most: 8 in a plane of square pixels. */
  double normSquared() {
    return Arrays.stream(weights, 0, axes).map(weight -> 4 * weight * weight).sum();
  }

  /** Covers all pixels with ranges of indices, on all threads. */
  public void forEach(Workers.RangeTask task) {
    workers.forEach(chunks(), n -> task.run(n * CHUNK, Math.min(f.length, (n + 1) * CHUNK)));
  }

  /** Covers one colour of a checkerboard with ranges, of which every second pixel is meant. */
  void forEachOfColour(int colour, Workers.RangeTask task) {
    int width = shape.width();
    int height = shape.height();
    workers.forEachRow(
        shape.rowCount(),
        r -> task.run(r * width + ((r % height + r / height + colour) & 1), (r + 1) * width));
  }

  /** The sum over ranges, in an order that does not depend on the threads. */
  public double sum(RangeFunction function) {
    return Arrays.stream(evaluate(function)).sum();
  }

  public double max(RangeFunction function) {
    return Arrays.stream(evaluate(function)).max().orElse(0);
  }

  private double[] evaluate(RangeFunction function) {
    double[] values = new double[chunks()];
    forEach((from, to) -> values[from / CHUNK] = function.over(from, to));
    return values;
  }

  private int chunks() {
    return (f.length + CHUNK - 1) / CHUNK;
  }

  /** A number from the pixels [from, to). */
  public interface RangeFunction {
    double over(int from, int to);
  }
}
