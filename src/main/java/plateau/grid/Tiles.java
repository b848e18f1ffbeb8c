package plateau.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A bounded number of small boxes spread evenly over all slices and frames of an image. Decisions
 * made on them cost the same for any size of image, and hold for all of a series.
 */
public final class Tiles {
  private static final int[] PLANE_TILE = {64, 64, 1};
  private static final int[] VOLUME_TILE = {48, 48, 12};
  private static final long PIXEL_BUDGET = 400_000;
  private static final int MOST_TILES = 256;

  /** The golden ratio's fraction: its multiples fill an interval evenly and hit no period. */
  private static final double GOLDEN = 0.6180339887498949;

  private Tiles() {}

  /** Tiles of the usual size, by channel and then tile. */
  public static Grid[][] read(Hyperstack image, int[] channels, Workers workers) {
    return read(image, channels, 0, workers);
  }

  /** Tiles that are larger by a margin on each side, given in pixel widths. */
  public static Grid[][] read(Hyperstack image, int[] channels, int margin, Workers workers) {
    return read(image, channels, MOST_TILES, margin, workers);
  }

  /** No more than so many tiles, with a margin in pixel widths. */
  @Internal
  public static Grid[][] read(
      Hyperstack image, int[] channels, int most, int margin, Workers workers) {
    return read(image, channels, boxes(image, image.pieces(), most, margin), workers);
  }

  /** Tiles of one piece alone. */
  public static Grid[][] read(Hyperstack image, int[] channels, Piece piece, Workers workers) {
    return read(image, channels, boxes(image, piece), workers);
  }

  /** Where the tiles of the usual size lie, from all pieces. */
  @Internal
  public static List<Piece> boxes(Hyperstack image) {
    return boxes(image, MOST_TILES);
  }

  /** The same for no more than so many. */
  @Internal
  public static List<Piece> boxes(Hyperstack image, int most) {
    return boxes(image, image.pieces(), most, 0);
  }

  /** Where no more than so many tiles of another size lie, from all pieces. */
  @Internal
  public static List<Piece> boxes(Hyperstack image, int[] size, int most) {
    return boxes(image.pieces(), size, most, Long.MAX_VALUE);
  }

  /** Where those of one piece lie. */
  @Internal
  public static List<Piece> boxes(Hyperstack image, Piece piece) {
    return boxes(image, Collections.singletonList(piece), MOST_TILES, 0);
  }

  private static Grid[][] read(
      Hyperstack image, int[] channels, List<Piece> boxes, Workers workers) {
    Grid[][] tiles = new Grid[channels.length][boxes.size()];
    for (int n = 0; n < boxes.size(); n++) {
      for (int c = 0; c < channels.length; c++) {
        tiles[c][n] = image.read(channels[c], boxes.get(n), workers.alone());
      }
    }
    return tiles;
  }

  private static List<Piece> boxes(Hyperstack image, List<Piece> pieces, int most, int margin) {
    int[] usual = pieces.get(0).extent(2) > 1 ? VOLUME_TILE : PLANE_TILE;
    int[] size = new int[3];
    Arrays.setAll(
        size,
        axis -> usual[axis] + 2 * Math.round(margin * Math.min(1, image.spacing().weight(axis))));
    return boxes(pieces, size, most, PIXEL_BUDGET);
  }

  private static List<Piece> boxes(List<Piece> pieces, int[] wanted, int most, long budget) {
    Piece first = pieces.get(0);
    int[] size = new int[3];
    long[] across = new long[3];
    for (int axis = 0; axis < 3; axis++) {
      size[axis] = Math.min(wanted[axis], first.extent(axis));
      across[axis] = (first.extent(axis) + size[axis] * 2L / 3) / size[axis];
    }
    long perPiece = across[0] * across[1] * across[2];
    long total = perPiece * pieces.size();
    long count = Math.min(total, Math.max(4, budget / ((long) size[0] * size[1] * size[2])));
    count = Math.min(count, most);
    List<Piece> boxes = new ArrayList<>();
    for (long n = 0; n < count; n++) {
      long from = n * total / count;
      long index = from + (long) ((n + 1) * GOLDEN % 1 * ((n + 1) * total / count - from));
      Piece piece = pieces.get((int) (index / perPiece));
      int[] start = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        int slack = piece.extent(axis) - size[axis];
        long offset =
            across[axis] == 1 ? slack / 2 : index % across[axis] * slack / (across[axis] - 1);
        start[axis] = piece.start(axis) + (int) offset;
        index /= across[axis];
      }
      boxes.add(new Piece(start, size, piece.frame()));
    }
    return boxes;
  }
}
