package plateau.pipeline;

import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Region;

/**
 * Tells searches apart by all that they read. The pixels themselves are asked, since no host hears
 * of every edit to another slice or to a mask.
 */
final class Fingerprint {
  private static final int BAND_PIXELS = 1 << 20;

  /** 2⁶⁴ over the golden ratio. It is odd, so that no step of the hash loses a difference. */
  private static final long MIXER = 0x9e3779b97f4a7c15L;

  private Fingerprint() {}

  /** All but the pixels, which takes no time. */
  static List<Object> ofSetting(ObjectSearch search) {
    Hyperstack input = search.workspace.input;
    return Arrays.asList(
        search.options,
        String.valueOf(search.classifying),
        search.settings.colour,
        search.mask == null,
        search.workspace.selection == null,
        Layout.sizeOf(input),
        input.channels(),
        input.image().getType().getClass(),
        input.scale().shown(0),
        input.scale().shown(1),
        input.spacing().size(0),
        input.spacing().size(1),
        input.spacing().size(2));
  }

  /** A hash of the image, the mask and the selection. */
  static long ofPixels(ObjectSearch search, Workers workers) {
    Workspace workspace = search.workspace;
    Hyperstack input = workspace.input;
    long hash = 0;
    for (Piece piece : input.pieces()) {
      for (int c : workspace.channels()) {
        hash = add(hash, (box, threads) -> input.read(c, box, threads), piece, workers);
      }
      if (search.mask != null) {
        hash = add(hash, (box, threads) -> search.mask.read(0, box, threads), piece, workers);
      }
    }
    Piece plane = new Piece(new int[3], new int[] {input.extent(0), input.extent(1), 1}, 0);
    return workspace.selection == null ? hash : add(hash, workspace.selection, plane, workers);
  }

  private static long add(long before, Region values, Piece piece, Workers workers) {
    long hash = before;
    int width = piece.extent(0);
    for (Piece band : piece.split(new int[] {width, Math.max(1, BAND_PIXELS / width), 1})) {
      Grid grid = values.read(band, workers);
      for (int r = 0; r < grid.rowCount(); r++) {
        float[] row = grid.row(r);
        for (int x = 0; x < width; x++) {
          hash = (hash ^ Float.floatToIntBits(row[x])) * MIXER;
          hash ^= hash >>> Integer.SIZE;
        }
      }
    }
    return hash;
  }
}
