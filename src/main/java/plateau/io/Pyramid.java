package plateau.io;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.grid.Resampling;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;
import plateau.grid.Workers;
import plateau.io.raw.PixelRows;
import plateau.io.zarr.Ngff;
import plateau.io.zarr.ZarrArray;
import plateau.io.zarr.ZarrCodecs;

/**
 * The Zarr 2 arrays of an OME-Zarr image, each half as fine as the one before. Any set of chunks
 * can be written by itself and again, so the work can be spread over machines.
 */
public final class Pyramid implements Serializable {

  private static final long serialVersionUID = 1L;
  private static final int VOLUME_CHUNK = 64;
  private static final int PLANE_CHUNK = 512;
  private static final int COARSEST_EDGE = 256;

  /** X, Y and Z among the five axes. */
  private static final int[] SPATIAL = {0, 1, 3};

  private final long[] size;
  private final SampleType type;
  private final boolean flat;
  private final boolean labels;
  private final boolean blosc = ZarrCodecs.hasBlosc();
  private final int[][] factors;

  /** For a picture's size, type and spacing. With {@code planewise}, no chunk spans slices. */
  public Pyramid(Picture picture, boolean planewise) {
    this.flat = planewise || picture.pixels.dimension(3) == 1;
    this.size = picture.pixels.dimensionsAsLongArray();
    this.type = picture.type();
    this.labels = picture.labels;
    List<int[]> levels = new ArrayList<>(Collections.singleton(new int[] {1, 1, 1}));
    for (int[] last = levels.get(0);
        Math.max(size[0], size[1]) > (long) COARSEST_EDGE * last[0]; ) {
      // Z joins in once X has caught up with its spacing.
      boolean deep =
          size[3] > last[2] && !(picture.spacing[2] * last[2] > 1.5 * picture.spacing[0] * last[0]);
      last = new int[] {2 * last[0], 2 * last[1], deep ? 2 * last[2] : last[2]};
      levels.add(last);
    }
    this.factors = levels.toArray(new int[0][]);
  }

  public int chunkEdge() {
    return flat ? PLANE_CHUNK : VOLUME_CHUNK;
  }

  public int levels() {
    return factors.length;
  }

  /** How many of the finest pixels one pixel of a level spans along X, Y and Z. */
  @Internal
  public int[] factors(int level) {
    return factors[level];
  }

  private CellGrid grid(int level) {
    long[] extent = size.clone();
    int[] chunk = {1, 1, 1, 1, 1};
    for (int axis = 0; axis < 3; axis++) {
      int d = SPATIAL[axis];
      extent[d] = (size[d] + factors[level][axis] - 1) / factors[level][axis];
      chunk[d] = (int) Math.min(extent[d], (flat && axis == 2) ? 1 : chunkEdge());
    }
    return new CellGrid(extent, chunk);
  }

  public long chunkCount(int level) {
    return Arrays.stream(grid(level).getGridDimensions()).reduce(1, (a, b) -> a * b);
  }

  /** Writes the description of each array. */
  public void begin(Path folder) throws IOException {
    for (int level = 0; level < levels(); level++) {
      CellGrid grid = grid(level);
      Map<String, Object> array =
          Ngff.object(
              "zarr_format",
              2,
              "shape",
              Ngff.WRITTEN_ORDER.stream().mapToLong(grid::imgDimension).toArray(),
              "chunks",
              Ngff.WRITTEN_ORDER.stream().mapToInt(grid::cellDimension).toArray(),
              "dtype",
              (type.bytes == 1 ? "|" : "<") + type.kind + type.bytes,
              "compressor",
              blosc
                  ? Ngff.object(
                      "id", "blosc", "cname", "lz4", "clevel", 5, "shuffle", 1, "blocksize", 0)
                  : Ngff.object("id", "zlib", "level", 6),
              "fill_value",
              0,
              "order",
              "C",
              "dimension_separator",
              "/");
      array.put("filters", null);
      Ngff.writeJson(folder.resolve(level + "/.zarray"), array);
    }
  }

  /** Writes the finest chunks that an image covers. It must start and end at chunks' borders. */
  public void writeFinest(
      Path folder, RandomAccessibleInterval<? extends RealType<?>> pixels, Workers workers) {
    CellGrid grid = grid(0);
    CellGrid covered = new CellGrid(pixels.dimensionsAsLongArray(), grid.getCellDimensions());
    long count = Arrays.stream(covered.getGridDimensions()).reduce(1, (a, b) -> a * b);
    workers.forEach(
        Math.toIntExact(count),
        index -> {
          long[] min = new long[size.length];
          int[] extent = new int[size.length];
          covered.getCellDimensions(index, min, extent);
          Arrays.setAll(min, d -> min[d] + pixels.min(d));
          writeChunk(folder, 0, pixels, min, extent);
        });
  }

  /** Writes the chunks [from, to) of a level from the level before. */
  public void shrink(Path folder, int level, long from, long to, Workers workers)
      throws IOException {
    RandomAccessibleInterval<? extends RealType<?>> finer =
        new ZarrArray(folder.resolve(Integer.toString(level - 1))).chunks("TCZYX").image;
    Hyperstack source = Hyperstack.of(finer, Source.AXES, Spacing.ISOTROPIC, ValueScale.IDENTITY);
    int[] step = new int[3];
    Arrays.setAll(step, axis -> factors[level][axis] / factors[level - 1][axis]);
    workers.forEach(
        Math.toIntExact(to - from),
        index -> {
          long[] min = new long[size.length];
          int[] extent = new int[size.length];
          grid(level).getCellDimensions(from + index, min, extent);
          Grid coarse = shrunk(source, min, extent, step, workers.alone());
          RandomAccessibleInterval<FloatType> fiveAxes =
              Views.permute(
                  Views.addDimension(Views.addDimension(coarse.view(), 0, 0), 0, 0), 2, 3);
          writeChunk(folder, level, Views.translate(fiveAxes, min), min, extent);
        });
  }

  private Grid shrunk(Hyperstack source, long[] min, int[] extent, int[] step, Workers workers) {
    int[] start = new int[3];
    int[] span = new int[3];
    Arrays.setAll(start, axis -> (int) min[SPATIAL[axis]] * step[axis]);
    Arrays.setAll(
        span,
        axis -> Math.min(extent[SPATIAL[axis]] * step[axis], source.extent(axis) - start[axis]));
    Piece box = new Piece(start, span, (int) min[4]);
    Grid fine = source.read((int) min[2], box, workers);
    Resampling cells = new Resampling(box, Spacing.ISOTROPIC, step, true);
    if (labels) {
      Grid picked = cells.newCoarse();
      cells.pick(picked, fine, box, box);
      return picked;
    }
    Grid means = cells.cellMeans(fine);
    return type.kind == 'f' ? means : means.map(Math::rint, workers);
  }

  private void writeChunk(
      Path folder,
      int level,
      RandomAccessibleInterval<? extends RealType<?>> pixels,
      long[] min,
      int[] extent) {
    int[] chunk = grid(level).getCellDimensions();
    ByteBuffer data =
        ByteBuffer.allocate(chunk[0] * chunk[1] * chunk[3] * type.bytes)
            .order(ByteOrder.LITTLE_ENDIAN);
    PixelRows rows = new PixelRows(pixels, type, 0);
    for (int z = 0; z < extent[3]; z++) {
      for (int y = 0; y < extent[1]; y++) {
        rows.encode(
            new long[] {min[0], min[1] + y, min[2], min[3] + z, min[4]},
            extent[0],
            data,
            (z * chunk[1] + y) * chunk[0],
            1);
      }
    }
    String key =
        Ngff.WRITTEN_ORDER.stream()
            .map(d -> Long.toString(min[d] / chunk[d]))
            .collect(Collectors.joining("/", level + "/", ""));
    try {
      byte[] packed = ZarrCodecs.compress(data.array(), type.bytes, blosc);
      Path file = folder.resolve(key);
      Files.createDirectories(file.getParent());
      // A task may run twice at once, so a chunk appears whole or not at all.
      Path temporary = file.resolveSibling("." + UUID.randomUUID());
      Files.move(Files.write(temporary, packed), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
