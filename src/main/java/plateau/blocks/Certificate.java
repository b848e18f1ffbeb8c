package plateau.blocks;

import java.io.Serializable;
import plateau.denoise.Solution;

/** The most iterations and the largest error bound among several solves. */
public final class Certificate implements Serializable {
  public static final Certificate NONE = new Certificate(0, 0, true);

  private static final long serialVersionUID = 1L;

  public final int iterations;
  public final double bound;
  public final boolean converged;

  public Certificate(int iterations, double bound, boolean converged) {
    this.iterations = iterations;
    this.bound = bound;
    this.converged = converged;
  }

  public static Certificate of(Solution solution) {
    return new Certificate(solution.iterations(), solution.bound(), solution.converged());
  }

  public Certificate and(Certificate other) {
    return new Certificate(
        Math.max(iterations, other.iterations),
        Math.max(bound, other.bound),
        converged && other.converged);
  }
}
