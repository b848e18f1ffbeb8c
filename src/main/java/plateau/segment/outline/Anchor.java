package plateau.segment.outline;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** The click that a box or a rough outline implies. */
final class Anchor {
  /** Chosen: the odds are averaged over this share of the radius, so that no speck decides. */
  private static final double BLUR = 0.25;

  /** Chosen: the log-odds that lying one radius deep is worth. */
  private static final double DEPTH = 2;

  private Anchor() {}

  /**
   * The pixel of a guess that is most like the rest of it, and deep in it; null if none is free.
   * {@code box} may be null.
   */
  static int[] of(Patch patch, Grid guess, Piece box, Workers workers) {
    Grid odds = guess.blank();
    Grid rest = guess.map(share -> 1 - share, workers);
    for (Grid channel : patch.channels) {
      new Likelihood(channel, guess, rest, Likelihood.FINE).addTo(odds, 1, channel, workers);
    }
    double radius = patch.radius(guess);
    Grid rating = Gauss.blur(odds, Math.max(1, BLUR * radius), workers);
    rating.combine(
        Paths.toBorder(guess, workers),
        (own, distance) -> own - DEPTH * distance / radius,
        workers);
    int[] best = null;
    double highest = Double.NEGATIVE_INFINITY;
    for (int r = 0; r < rating.rowCount(); r++) {
      for (int x = 0; x < rating.width(); x++) {
        if (rating.row(r)[x] > highest && guess.row(r)[x] > 0) {
          int[] pixel = patch.pixelOf(x, r % rating.height(), r / rating.height());
          if ((box == null || box.contains(pixel)) && !patch.isBarred(pixel)) {
            highest = rating.row(r)[x];
            best = pixel;
          }
        }
      }
    }
    return best;
  }
}
