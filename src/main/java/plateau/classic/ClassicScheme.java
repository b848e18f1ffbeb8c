package plateau.classic;

import java.util.Locale;
import plateau.grid.Grid;
import plateau.grid.InputException;

/** An iteration that starts at u = f and tends to the minimiser of ½‖u − f‖² + w Σ penalty. */
public abstract class ClassicScheme {
  /** By default a scheme stops when no pixel would move more than this many strengths further. */
  private static final double SETTLED = 0.05;

  final Lattice lattice;
  final double[] f;
  final double[] u;
  double strength;

  private boolean converged;

  ClassicScheme(Lattice lattice, double strength) {
    this.lattice = lattice;
    this.f = lattice.f;
    this.u = lattice.copy(f);
    this.strength = strength;
  }

  /** One iteration, counted from 0. */
  abstract void step(int iteration);

  /** The regulariser at one pixel. */
  abstract double penalty(int i);

  /** About what share of the remaining error one iteration removes. */
  abstract double rate();

  /** A scheme that cycles through several stencils settles only from one cycle to the next. */
  int cycle() {
    return 1;
  }

  /** A tolerance that suits this scheme's pace and does not depend on the data's offset. */
  public double defaultTolerance() {
    return SETTLED * rate() * strength / lattice.summary.magnitude();
  }

  /**
   * Iterates, and returns the number of iterations.
   *
   * @param tolerance stop when the largest change in an iteration, over max|f|, is at most this. 0
   *     runs to the limit.
   * @param history is told of each iteration; null spares computing the energy
   */
  public int run(double tolerance, int limit, History history) {
    double[] before = lattice.copy(u);
    int done = 0;
    while (!converged && done < limit) {
      step(done++);
      if (done % cycle() == 0 && (tolerance > 0 || history != null)) {
        double change = largestChange(before) / cycle() / lattice.summary.magnitude();
        converged = tolerance > 0 && change <= tolerance;
        if (history != null) {
          history.add(done, energy(), change);
        }
      }
      lattice.workers.progress((double) done / limit);
    }
    converged |= tolerance == 0;
    return done;
  }

  /** Also brings {@code before} up to date. */
  private double largestChange(double[] before) {
    return lattice.max(
        (from, to) -> {
          double largest = 0;
          for (int i = from; i < to; i++) {
            double change = Math.abs(u[i] - before[i]);
            largest = change > largest ? change : largest;
            before[i] = u[i];
          }
          return largest;
        });
  }

  public double energy() {
    return lattice.sum(
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += (u[i] - f[i]) * (u[i] - f[i]) / 2 + strength * penalty(i);
          }
          return sum;
        });
  }

  /** False if the limit came before the tolerance. */
  public boolean converged() {
    return converged;
  }

  /** w, which the noise-constrained scheme finds as it goes. */
  public double strength() {
    return strength;
  }

  public Grid result() {
    return lattice.toGrid(u);
  }

  /** The step if it is below the limit of stability, and {@code fallback} if it is NaN. */
  static double stableStep(double step, double limit, double fallback) {
    if (step <= 0 || step >= limit) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "step=%s is unstable. Allowed here: above 0 and below %.4g, or auto."
                  + " A larger epsilon allows a larger step.",
              step,
              limit));
    }
    return Double.isNaN(step) ? fallback : step;
  }

  /** Receives the course of a run. */
  public interface History {
    void add(int iteration, double energy, double change);
  }
}
