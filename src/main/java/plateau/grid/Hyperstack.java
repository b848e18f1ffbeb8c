package plateau.grid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/**
 * An imglib2 image with the meaning of its axes and values. This is the one place that splits an
 * image into the planes or volumes that are solved independently, and converts pixel types.
 */
public final class Hyperstack {
  private static final String AXES = "XYZCT";
  private static final int CHANNEL = 3;
  private static final int TIME = 4;

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final String axes;
  private final Spacing spacing;
  private final ValueScale scale;
  private final boolean planewise;

  /** Null for none. */
  private final Filter filter;

  private Hyperstack(
      RandomAccessibleInterval<? extends RealType<?>> image,
      String axes,
      Spacing spacing,
      ValueScale scale,
      boolean planewise,
      Filter filter) {
    this.filter = filter;
    this.image = image;
    this.axes = axes;
    this.spacing = spacing;
    this.scale = scale;
    this.planewise = planewise;
  }

  /**
   * Describes an image.
   *
   * @param axes one letter of XYZCT for each dimension; null stands for X, XY or XYZ
   */
  public static Hyperstack of(
      RandomAccessibleInterval<? extends RealType<?>> image,
      String axes,
      Spacing spacing,
      ValueScale scale) {
    int n = image.numDimensions();
    String letters = axes == null ? AXES.substring(0, Math.min(n, 3)) : axes;
    letters = letters.toUpperCase(Locale.ROOT);
    long named = letters.chars().filter(c -> AXES.indexOf(c) >= 0).distinct().count();
    if (letters.length() != n || named != n || letters.indexOf('X') < 0) {
      throw new InputException(
          "The image has "
              + n
              + " dimensions, which the axes \""
              + letters
              + "\" do not describe. Set axes to one letter of X, Y, Z, C and T for each.");
    }
    if (image.size() <= 0) {
      throw new InputException("The image has no pixels. Give one of at least 1 x 1.");
    }
    return new Hyperstack(image, letters, spacing, scale, false, null);
  }

  /** The same image, with each slice as a piece of its own. */
  public Hyperstack planewise() {
    return new Hyperstack(image, axes, spacing, scale, true, filter);
  }

  /** Another image with the same axes, spacing and pieces. */
  public Hyperstack with(RandomAccessibleInterval<? extends RealType<?>> other, ValueScale values) {
    return new Hyperstack(other, axes, spacing, values, planewise, null);
  }

  /** The same image, read through a filter; null reads it as it is. */
  @Internal
  public Hyperstack through(Filter other) {
    return new Hyperstack(image, axes, spacing, scale, planewise, other);
  }

  /** Null if it is read as it is. */
  @Internal
  public Filter filter() {
    return filter;
  }

  public RandomAccessibleInterval<? extends RealType<?>> image() {
    return image;
  }

  public Spacing spacing() {
    return spacing;
  }

  public ValueScale scale() {
    return scale;
  }

  /** The number of pixels along X (axis 0), Y (1) or Z (2). */
  public int extent(int axis) {
    int d = dimension(axis);
    return d < 0 ? 1 : Math.toIntExact(image.dimension(d));
  }

  public int channels() {
    return extent(CHANNEL);
  }

  public int frames() {
    return extent(TIME);
  }

  /** Whether the pixel type holds whole numbers only. */
  public boolean isInteger() {
    return image.getType() instanceof IntegerType;
  }

  public boolean isEightBit() {
    return image.getType() instanceof UnsignedByteType;
  }

  /** The summary of all of a channel, read a plane at a time. */
  public Summary summarise(int channel, Workers workers) {
    return Summary.merge(
        planewise().pieces().stream()
            .map(plane -> Summary.of(read(channel, plane, workers), workers))
            .toArray(Summary[]::new));
  }

  /** The planes or volumes that are independent of each other, by frame and then slice. */
  public List<Piece> pieces() {
    int depth = planewise ? 1 : extent(2);
    List<Piece> pieces = new ArrayList<>();
    for (int t = 0; t < frames(); t++) {
      for (int z = 0; z < extent(2); z += depth) {
        pieces.add(new Piece(new int[] {0, 0, z}, new int[] {extent(0), extent(1), depth}, t));
      }
    }
    return pieces;
  }

  /** The same columns and rows of all slices and frames as a box has, as a view. */
  public Hyperstack crop(Piece box) {
    long[] min = image.minAsLongArray();
    long[] max = image.maxAsLongArray();
    for (int axis = 0; axis < 2; axis++) {
      int d = dimension(axis);
      if (d >= 0) {
        min[d] += box.start(axis);
        max[d] = min[d] + box.extent(axis) - 1;
      }
    }
    return with(Views.interval(image, min, max), scale).through(filter);
  }

  /** The bytes that an image of this size takes with a pixel type and a number of channels. */
  public double bytes(RealType<?> type, int channelCount) {
    return (double) image.size() / channels() * channelCount * type.getBitsPerPixel() / 8;
  }

  /** Zeros of the same size, origin, pixel type and value scale. */
  public Hyperstack blank(Allocator allocator) {
    RealType<?> type = image.getType();
    return type instanceof NativeType
        ? with(allocateLike(type, allocator), scale)
        : blank(new FloatType(), channels(), allocator);
  }

  /** Uncalibrated zeros of the same size and origin, with the given type and channel count. */
  public <T extends RealType<T> & NativeType<T>> Hyperstack blank(
      T type, int channelCount, Allocator allocator) {
    return with(allocate(type, channelCount, allocator), ValueScale.IDENTITY);
  }

  /**
   * Float zeros in memory, of one frame and another size, at the same origin. An axis that this
   * lacks stays 1 long.
   */
  @Internal
  public Hyperstack floats(int[] extents, int channelCount) {
    int[] byAxis = {extents[0], extents[1], extents[2], channelCount, 1};
    long[] size = axes.chars().mapToLong(letter -> byAxis[AXES.indexOf(letter)]).toArray();
    RandomAccessibleInterval<FloatType> zeros = Allocator.MEMORY.create(new FloatType(), size);
    return with(Views.translate(zeros, image.minAsLongArray()), ValueScale.IDENTITY);
  }

  @SuppressWarnings("unchecked") // The caller has checked that the type is native as well as real.
  private <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> allocateLike(
      RealType<?> type, Allocator allocator) {
    return allocate(((T) type).createVariable(), channels(), allocator);
  }

  private <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> allocate(
      T type, int channelCount, Allocator allocator) {
    long[] size = image.dimensionsAsLongArray();
    if (dimension(CHANNEL) >= 0) {
      size[dimension(CHANNEL)] = channelCount;
    }
    RandomAccessibleInterval<T> created = allocator.create(type, size);
    return Views.isZeroMin(image) ? created : Views.translate(created, image.minAsLongArray());
  }

  /**
   * Copies calibrated values. Infinities become NaN, as both are missing data. A box with its halo
   * may reach beyond the border, and sees the image mirrored there.
   */
  public Grid read(int channel, Piece piece, Workers workers) {
    if (filter != null) {
      return filter.read(through(null), channel, piece, workers);
    }
    Grid values = Grid.unset(piece.extent(0), piece.extent(1), piece.extent(2), spacing, workers);
    long[] last = rowStart(channel, piece, values.rowCount() - 1);
    last[dimension(0)] += piece.extent(0) - 1;
    // For a box inside the image, imglib2 leaves the out-of-bounds checks out.
    Interval box = new FinalInterval(rowStart(channel, piece, 0), last);
    workers.forEachRange(
        values.rowCount(),
        (from, to) -> {
          int next = copyRows(channel, piece, values, from, to);
          if (next < to) {
            readRows(channel, piece, box, values, next, to);
          }
        });
    return values;
  }

  /** Copies rows straight from their storage. Returns the first for which that is not possible. */
  private int copyRows(int channel, Piece piece, Grid values, int from, int to) {
    DirectRows direct = directRows();
    int r = from;
    while (r < to && direct != null && direct.read(rowStart(channel, piece, r), values.row(r))) {
      r++;
    }
    return r;
  }

  private void readRows(int channel, Piece piece, Interval box, Grid values, int from, int to) {
    RandomAccess<? extends RealType<?>> access = Views.extendMirrorDouble(image).randomAccess(box);
    for (int r = from; r < to; r = copyRows(channel, piece, values, r + 1, to)) {
      access.setPosition(rowStart(channel, piece, r));
      readRow(access, values.row(r));
    }
  }

  /** Gives a result the pixels back that the filter had read as missing. */
  @Internal
  public void restoreMissing(Grid result, int channel, Piece piece, Workers workers) {
    if (filter != null && Summary.of(result, workers).count() < result.size()) {
      result.combine(
          through(null).read(channel, piece, workers),
          (made, own) -> Double.isNaN(made) ? own : made,
          workers);
    }
  }

  /** {@link #read(int, Piece, Workers)} for each of several channels. */
  public Grid[] read(int[] channels, Piece piece, Workers workers) {
    return Arrays.stream(channels).mapToObj(c -> read(c, piece, workers)).toArray(Grid[]::new);
  }

  /** Null if the pixels have to be taken one by one. */
  private DirectRows directRows() {
    return scale == ValueScale.IDENTITY && dimension(0) == 0 ? DirectRows.of(image) : null;
  }

  private void readRow(RandomAccess<? extends RealType<?>> access, float[] row) {
    int alongX = dimension(0);
    for (int x = 0; x < row.length; x++) {
      float value = (float) scale.shown(access.get().getRealDouble());
      row[x] = Float.isFinite(value) ? value : Float.NaN;
      access.fwd(alongX);
    }
  }

  /**
   * Stores calibrated values, rounded and clamped if the type is an integer. Where the grid has
   * NaN, an integer pixel keeps its value.
   */
  public void write(Grid values, int channel, Piece piece, Workers workers) {
    // Types narrower than a byte share words between rows.
    boolean packed = image.getType().getBitsPerPixel() % 8 != 0;
    (packed ? workers.alone() : workers)
        .forEachRange(
            values.rowCount(),
            (from, to) -> {
              RandomAccess<? extends RealType<?>> access = image.randomAccess();
              DirectRows direct = directRows();
              for (int r = from; r < to; r++) {
                long[] start = rowStart(channel, piece, r);
                if (direct == null || !direct.write(start, values.row(r))) {
                  access.setPosition(start);
                  writeRow(values.row(r), access);
                }
              }
            });
  }

  private void writeRow(float[] row, RandomAccess<? extends RealType<?>> access) {
    int alongX = dimension(0);
    boolean integer = isInteger();
    double min = image.getType().getMinValue();
    double max = image.getType().getMaxValue();
    for (float value : row) {
      if (!integer) {
        access.get().setReal(scale.stored(value));
      } else if (!Float.isNaN(value)) {
        double stored = Math.floor(scale.stored(value) + 0.5);
        access.get().setReal(stored < min ? min : stored > max ? max : stored);
      }
      access.fwd(alongX);
    }
  }

  private long[] rowStart(int channel, Piece piece, int row) {
    int height = piece.extent(1);
    int[] offsets = {
      piece.start(0),
      piece.start(1) + row % height,
      piece.start(2) + row / height,
      channel,
      piece.frame()
    };
    long[] position = image.minAsLongArray();
    for (int d = 0; d < position.length; d++) {
      position[d] += offsets[AXES.indexOf(axes.charAt(d))];
    }
    return position;
  }

  private int dimension(int axis) {
    return axes.indexOf(AXES.charAt(axis));
  }

  /** Changes what is read. A pixel's value must not depend on the box that it is read in. */
  @Internal
  public interface Filter extends Serializable {
    Grid read(Hyperstack unfiltered, int channel, Piece box, Workers workers);
  }
}
