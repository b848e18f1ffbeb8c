package plateau.denoise;

import plateau.grid.Grid;
import plateau.grid.Internal;

/** A result of the tuned solver and how far it can be trusted. */
public final class Solution {
  private final Grid[] channels;
  private final int iterations;
  private final double bound;
  private final boolean converged;

  @Internal
  public Solution(Grid[] channels, int iterations, double bound, boolean converged) {
    this.channels = channels;
    this.iterations = iterations;
    this.bound = bound;
    this.converged = converged;
  }

  /** Copies of the input, for when there is nothing to do. */
  @Internal
  public static Solution unchanged(Grid... input) {
    Grid[] copies = new Grid[input.length];
    for (int c = 0; c < input.length; c++) {
      copies[c] = input[c].copy();
    }
    return new Solution(copies, 0, 0, true);
  }

  public Grid[] channels() {
    return channels.clone();
  }

  /** The first, and usually only, channel. */
  public Grid image() {
    return channels[0];
  }

  /** Iterations at full resolution. */
  public int iterations() {
    return iterations;
  }

  /**
   * The RMS distance to the exact minimiser is at most this, in intensity units. NaN for energies
   * that are not strongly convex, where the duality gap bounds no distance.
   */
  public double bound() {
    return bound;
  }

  /** False if the iteration limit came before the tolerance. */
  public boolean converged() {
    return converged;
  }

  @Internal
  public Solution withBound(double other) {
    return new Solution(channels, iterations, other, converged);
  }
}
