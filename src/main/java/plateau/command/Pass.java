package plateau.command;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** One channel, or one group of coupled channels, with its plan. */
final class Pass {
  final int[] channels;
  final Restoration plan;

  private final Hyperstack input;

  /** Null for the whole image. */
  private final Selection area;

  Pass(Hyperstack input, int[] channels, Restoration plan, Selection area) {
    this.input = input;
    this.channels = channels;
    this.plan = plan;
    this.area = area;
  }

  /** The working memory for one plane or volume. */
  double bytes() {
    Piece piece = input.pieces().get(0);
    double perPixel = plan.bytesPerPixel(piece.dimensions());
    return channels.length
        * (area == null
            ? perPixel * piece.size()
            : perPixel * area.around(piece).size() + 2.0 * Float.BYTES * piece.size());
  }

  /** Writes the result and, unless {@code difference} is null, the input minus the result. */
  void run(Piece piece, Hyperstack output, Hyperstack difference, Workers workers) {
    Grid[] f = input.read(channels, piece, workers);
    Piece box = area == null ? piece : area.around(piece);
    Grid[] part = Arrays.stream(f).map(grid -> grid.crop(piece, box)).toArray(Grid[]::new);
    Grid[] u = plan.apply(part, plan.strength(), piece, workers);
    for (int c = 0; c < channels.length; c++) {
      Grid whole = area == null ? u[c] : f[c].copy();
      if (area != null) {
        area.paste(u[c], box, whole);
      }
      output.write(whole, channels[c], piece, workers);
      if (difference != null) {
        f[c].combine(whole, (before, after) -> before - after, workers);
        difference.write(f[c], channels[c], piece, workers);
      }
    }
  }
}
