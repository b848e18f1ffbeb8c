package plateau.command;

import plateau.grid.Hyperstack;
import plateau.grid.Piece;

/** When each plane or volume of a series was taken, from the first on. */
final class Timing {
  private final boolean series;

  /** Whether the series is a plain stack, whose slices are taken as separate frames. */
  private final boolean bySlice;

  private final double interval;
  private final String unit;

  /** Where the interval between frames is 0, it is not known, and time counts in frames. */
  Timing(Hyperstack input, double interval, String unit) {
    boolean known = interval > 0 && Double.isFinite(interval) && unit != null;
    this.series = input.pieces().size() > 1;
    this.bySlice = input.frames() == 1;
    this.interval = known ? interval : 1;
    this.unit = known ? unit : "frame";
  }

  /** Adds nothing for a single plane or volume. */
  void addTo(Columns columns, Piece piece) {
    if (series) {
      columns.add("Time", label -> interval * (bySlice ? piece.start(2) : piece.frame()));
      columns.add("TimeUnit", label -> unit);
    }
  }
}
