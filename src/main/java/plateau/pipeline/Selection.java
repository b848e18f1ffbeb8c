package plateau.pipeline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import plateau.grid.Grid;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.Region;

/** An area selection, which is the same in all slices and frames. */
final class Selection implements Region {
  /** Pixels around the selection that are solved too, so that its rim has true neighbours. */
  private static final int CONTEXT = 16;

  private final RandomAccessibleInterval<? extends BooleanType<?>> mask;
  private final RandomAccess<? extends BooleanType<?>> access;

  Selection(RandomAccessibleInterval<? extends BooleanType<?>> mask) {
    this.mask = mask;
    this.access = mask.randomAccess();
  }

  boolean contains(int x, int y) {
    return x >= mask.min(0)
        && x <= mask.max(0)
        && y >= mask.min(1)
        && y <= mask.max(1)
        && access.setPositionAndGet(x, y).get();
  }

  @Override
  public synchronized Grid read(Piece box, Workers workers) {
    Grid flags = new Grid(box.extent(0), box.extent(1), box.extent(2), Spacing.ISOTROPIC);
    for (int y = 0; y < flags.height(); y++) {
      for (int x = 0; x < flags.width(); x++) {
        flags.set(x, y, 0, contains(box.start(0) + x, box.start(1) + y) ? 1 : 0);
      }
      for (int z = 1; z < flags.depth(); z++) {
        System.arraycopy(flags.row(y, 0), 0, flags.row(y, z), 0, flags.width());
      }
    }
    return flags;
  }

  /** The part of a piece that the selection needs. */
  Piece around(Piece piece) {
    return within(piece).grown(new int[] {CONTEXT, CONTEXT, 0}, piece);
  }

  /** The part of a piece that the selection's bounds cover. */
  Piece within(Piece piece) {
    for (int axis = 0; axis < 2; axis++) {
      if (mask.max(axis) < 0 || mask.min(axis) >= piece.extent(axis)) {
        throw new InputException("The selection lies outside the image. Move it or remove it.");
      }
    }
    int[] start = {(int) mask.min(0), (int) mask.min(1), piece.start(2)};
    int[] extent = {(int) mask.dimension(0), (int) mask.dimension(1), piece.extent(2)};
    return new Piece(start, extent, piece.frame()).grown(new int[3], piece);
  }

  /** Such as "within a rectangular selection of …"; null if that is all of the image. */
  String asLimit(Piece piece) {
    long pixels = pixelsIn(piece);
    return pixels == area(piece) ? null : "within " + describe(pixels, piece);
  }

  /** The same for a command that takes all within its bounds. */
  String asBounds(Piece piece) {
    long pixels = area(within(piece));
    return pixels == area(piece)
        ? null
        : "within a selection's bounds of " + box(piece) + share(pixels, piece);
  }

  /** The same where it is a first contour. */
  String asStart(Piece piece) {
    return "starting from " + describe(pixelsIn(piece), piece);
  }

  private String describe(long pixels, Piece piece) {
    String shape =
        pixels == area(within(piece))
            ? "a rectangular selection of "
            : "a selection of " + pixels + " of the ";
    return shape + box(piece) + share(pixels, piece);
  }

  private String box(Piece piece) {
    Piece box = within(piece);
    return box.extent(0)
        + " x "
        + box.extent(1)
        + " pixels at x="
        + box.start(0)
        + ", y="
        + box.start(1);
  }

  /** Rounded down, so that no part reads as 100%. */
  private static String share(long pixels, Piece piece) {
    BigDecimal percent =
        BigDecimal.valueOf(100 * pixels)
            .divide(BigDecimal.valueOf(area(piece)), new MathContext(3, RoundingMode.DOWN));
    return " (" + percent.stripTrailingZeros().toPlainString() + "% of the image)";
  }

  private long pixelsIn(Piece piece) {
    Piece box = within(piece);
    long pixels = 0;
    for (int y = box.start(1); y < box.end(1); y++) {
      for (int x = box.start(0); x < box.end(0); x++) {
        pixels += contains(x, y) ? 1 : 0;
      }
    }
    return pixels;
  }

  private static long area(Piece piece) {
    return (long) piece.extent(0) * piece.extent(1);
  }

  /** Copies the selected pixels of a box into the whole plane or volume, and returns that. */
  Grid paste(Grid part, Piece box, Grid whole) {
    for (int y = box.start(1); y < box.end(1); y++) {
      for (int x = box.start(0); x < box.end(0); x++) {
        boolean selected = contains(x, y);
        for (int z = 0; selected && z < whole.depth(); z++) {
          whole.set(x, y, z, part.get(x - box.start(0), y - box.start(1), z));
        }
      }
    }
    return whole;
  }
}
