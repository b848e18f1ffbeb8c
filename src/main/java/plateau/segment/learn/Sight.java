package plateau.segment.learn;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.Quantiles;

/**
 * A plane or volume as a classifier sees it: freed of its exposure, and as {@link Features}. A
 * pixel's features do not depend on the tile that it is in, nor on any mask.
 */
final class Sight {
  /**
   * The unit of contrast is the median, since lamp and exposure change both alike, and a field with
   * few objects must look as a full one does. Only where the median is near 0 does this share of
   * the objects' own contrast take over. Fitted to sparse fields and dark ones.
   */
  private static final double OWN_CONTRAST = 0.2;

  /** Chosen: the quantile of the differences from the median that is taken for that contrast. */
  private static final double NEARLY_ALL = 0.995;

  /** Chosen: the largest edges of a tile in a plane and in a volume, and the smallest. */
  private static final int PLANE_TILE = 512;

  private static final int VOLUME_TILE = 256;
  private static final int SMALLEST_TILE = 16;

  /** Derived: the grids that are alive at once for the channel that is being blurred. */
  private static final int WORKING_GRIDS = 6;

  /** Chosen: the rest of the heap is for the image, the verdict and other files of a batch. */
  private static final double HEAP_SHARE = 0.25;

  final Piece piece;

  /** How many of its pixels make one of those that the classifier was taught on. */
  final double zoom;

  private final Hyperstack image;
  private final int[] channels;
  private final double[] scales;
  private final double[] medians;
  private final double[] units;

  /** {@code scales} are the classifier's. */
  Sight(
      Hyperstack image,
      int[] channels,
      Piece piece,
      double[] scales,
      double zoom,
      Workers workers) {
    this.image = image;
    this.channels = channels;
    this.piece = piece;
    this.zoom = zoom;
    this.scales = Arrays.stream(scales).map(scale -> scale * zoom).toArray();
    this.medians = new double[channels.length];
    this.units = new double[channels.length];
    Grid[][] samples = Tiles.read(image, channels, piece, workers);
    workers.forEach(channels.length, c -> expose(c, samples[c]));
  }

  private void expose(int c, Grid[] samples) {
    DoubleStream.Builder some = DoubleStream.builder();
    for (Grid sample : samples) {
      for (int r = 0; r < sample.rowCount(); r += 2) {
        for (int x = 0; x < sample.width(); x += 2) {
          some.add(sample.row(r)[x]);
        }
      }
    }
    double[] values = some.build().toArray();
    medians[c] = Quantiles.of(values, 0.5);
    Arrays.setAll(values, i -> Math.abs(values[i] - medians[c]));
    double contrast = Quantiles.of(values, NEARLY_ALL);
    if (contrast == 0) {
      contrast = Quantiles.of(values, 1);
    }
    units[c] = StrictMath.hypot(medians[c], OWN_CONTRAST * contrast);
  }

  int features() {
    return channels.length * Features.count(scales.length, piece.dimensions());
  }

  /** Boxes that cover a part of it, and whose features fit in memory. */
  List<Piece> tiles(Piece part) {
    int edge = piece.dimensions() == 3 ? VOLUME_TILE : PLANE_TILE;
    while (edge > SMALLEST_TILE && bytes(edge) > HEAP_SHARE * Memory.heap()) {
      edge /= 2;
    }
    Memory.require(bytes(edge), Memory.smallerPieces(piece.dimensions()));
    return part.split(new int[] {edge, edge, edge});
  }

  private double bytes(int edge) {
    int[] reach = Features.reach(scales, image.spacing());
    double outer = 1;
    double inner = 1;
    for (int axis = 0; axis < 3; axis++) {
      outer *= Math.min(piece.extent(axis), edge + 2 * reach[axis]);
      inner *= Math.min(piece.extent(axis), edge + 2);
    }
    return Float.BYTES * (WORKING_GRIDS * outer + channels.length * (scales.length + 3) * inner);
  }

  /** The features of each channel in one of the {@link #tiles}. */
  Tile look(Piece box, Workers workers) {
    Piece outer = box.grown(Features.reach(scales, image.spacing()), piece);
    Features[] all = new Features[channels.length];
    for (int c = 0; c < all.length; c++) {
      Grid values = image.read(channels[c], outer, workers);
      double median = medians[c];
      double factor = units[c] > 0 ? 1 / units[c] : 0;
      workers.forEachRow(values.rowCount(), r -> normalise(values.row(r), median, factor));
      all[c] = new Features(values, outer, box, scales, piece.dimensions(), workers);
    }
    return new Tile(box, all);
  }

  /** A missing pixel looks like the median. */
  private static void normalise(float[] row, double median, double factor) {
    for (int x = 0; x < row.length; x++) {
      float value = (float) ((row[x] - median) * factor);
      row[x] = Float.isNaN(value) ? 0 : value;
    }
  }

  /** The features of a box. */
  final class Tile {
    private final Piece box;
    private final Features[] channelFeatures;

    private Tile(Piece box, Features[] channelFeatures) {
      this.box = box;
      this.channelFeatures = channelFeatures;
    }

    /** Gives the features of a row of the box by its number, in arrays that the next call takes. */
    IntFunction<float[][]> rows() {
      int each = features() / channels.length;
      float[][] rows = new float[features()][box.extent(0)];
      Features.Reader[] readers =
          Arrays.stream(channelFeatures)
              .map(features -> features.new Reader(box.extent(0)))
              .toArray(Features.Reader[]::new);
      return r -> {
        int y = box.start(1) + r % box.extent(1);
        int z = box.start(2) + r / box.extent(1);
        for (int c = 0; c < readers.length; c++) {
          readers[c].fill(rows, c * each, box.start(0), y, z);
        }
        return rows;
      };
    }
  }
}
