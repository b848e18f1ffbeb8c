package plateau.classic;

/**
 * The linear system mu − div(c∇u) = b, with a conductance c ≥ 0 on each link between two pixels,
 * and a mass m at each pixel that is 1 unless it is set. There is no link through the border, so a
 * mirrored neighbour is in neither the diagonal nor the sum. The matrix is symmetric and diagonally
 * dominant.
 *
 * <p>Lengths are in pixel widths, so c is in pixel widths squared, and u and b are in any one unit.
 */
public final class DiffusionSystem {
  private final Lattice lattice;

  /** c/h² between each pixel and the next, by axis. */
  private final double[][] coupling;

  /** Null for 1 everywhere. */
  private double[] mass;

  public DiffusionSystem(Lattice lattice) {
    this.lattice = lattice;
    this.coupling = lattice.newField();
  }

  /** Sets the conductance between pixel i and the next along an axis. */
  public void connect(int i, int axis, double conductance) {
    double weight = lattice.weight(axis);
    coupling[axis][i] = lattice.next(i, axis) == i ? 0 : conductance * weight * weight;
  }

  /** Sets the conductance between pixel i and the next along every axis. */
  public void connect(int i, double conductance) {
    connect(i, 0, conductance);
    connect(i, 1, conductance);
    if (lattice.axes == 3) {
      connect(i, 2, conductance);
    }
  }

  /** Uses a live array of masses, or with null 1 everywhere. */
  public void weigh(double[] masses) {
    this.mass = masses;
  }

  private double mass(int i) {
    return mass == null ? 1 : mass[i];
  }

  /** (Au)ᵢ. The axes are written out, here and below, since a loop over them is much slower. */
  double product(double[] u, int i) {
    return mass(i) * u[i]
        + outflow(u, i, 0)
        + outflow(u, i, 1)
        + (lattice.axes == 3 ? outflow(u, i, 2) : 0);
  }

  private double outflow(double[] u, int i, int axis) {
    double[] c = coupling[axis];
    int previous = lattice.previous(i, axis);
    return c[i] * (u[i] - u[lattice.next(i, axis)]) + c[previous] * (u[i] - u[previous]);
  }

  double diagonal(int i) {
    return mass(i) + couplings(i, 0) + couplings(i, 1) + (lattice.axes == 3 ? couplings(i, 2) : 0);
  }

  private double couplings(int i, int axis) {
    int previous = lattice.previous(i, axis);
    return coupling[axis][i] + (previous == i ? 0 : coupling[axis][previous]);
  }

  /** The uᵢ that satisfies equation i, given its neighbours. */
  private double solveFor(double[] u, double[] b, int i) {
    return u[i] + (b[i] - product(u, i)) / diagonal(i);
  }

  /** One Jacobi sweep. */
  void jacobi(double[] u, double[] b, double[] scratch) {
    lattice.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            scratch[i] = solveFor(u, b, i);
          }
        });
    lattice.forEach((from, to) -> System.arraycopy(scratch, from, u, from, to - from));
  }

  /** One step of u ← u + step × (b − Au). */
  void richardson(double[] u, double[] b, double step, double[] scratch) {
    lattice.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            scratch[i] = u[i] + step * (b[i] - product(u, i));
          }
        });
    lattice.forEach((from, to) -> System.arraycopy(scratch, from, u, from, to - from));
  }

  /**
   * One sweep of successive over-relaxation, which is Gauss-Seidel for ω = 1. Pixels are taken in
   * red-black order: those of one colour do not depend on each other, so all cores can work.
   */
  public void overRelax(double[] u, double[] b, double omega) {
    for (int colour = 0; colour < 2; colour++) {
      lattice.forEachOfColour(
          colour,
          (from, to) -> {
            for (int i = from; i < to; i += 2) {
              u[i] += omega * (solveFor(u, b, i) - u[i]);
            }
          });
    }
  }
}
