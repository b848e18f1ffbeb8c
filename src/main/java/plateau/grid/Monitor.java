package plateau.grid;

/** Watches a computation and may stop it. Any thread may call these methods. */
public interface Monitor {
  Monitor NONE = new Monitor() {};

  /** Polled many times a second. */
  default boolean isCancelled() {
    return false;
  }

  /** The fraction of the work that is done, from 0 to 1. */
  default void progress(double fraction) {}

  /** Whether it is time for another {@link #contour}. */
  default boolean wantsContour() {
    return false;
  }

  /**
   * An evolving contour: the border of the positive pixels of {@code levelSet}, which covers {@code
   * piece}.
   */
  default void contour(Grid levelSet, Piece piece) {}
}
