package plateau.classic;

/**
 * The linear system mu − div(c∇u) = b, with a conductance c ≥ 0 on each link between two pixels,
 * and a mass m at each pixel that is 1 unless it is set. There is no link through the border, so a
 * mirrored neighbour is in neither the diagonal nor the sum. The matrix is symmetric and diagonally
 * dominant.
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

  /** Uses a live array of masses. */
  public void weigh(double[] masses) {
    this.mass = masses;
  }

  private double mass(int i) {
    return mass == null ? 1 : mass[i];
  }

  /** (Au)ᵢ. */
  double product(double[] u, int i) {
    double sum = mass(i) * u[i];
    for (int a = 0; a < coupling.length; a++) {
      int previous = lattice.previous(i, a);
      sum += coupling[a][i] * (u[i] - u[lattice.next(i, a)]);
      sum += coupling[a][previous] * (u[i] - u[previous]);
    }
    return sum;
  }

  double diagonal(int i) {
    double sum = mass(i);
    for (int a = 0; a < coupling.length; a++) {
      int previous = lattice.previous(i, a);
      sum += coupling[a][i] + (previous == i ? 0 : coupling[a][previous]);
    }
    return sum;
  }

  /** The uᵢ that satisfies equation i, given its neighbours. */
  private double solveFor(double[] u, double[] b, int i) {
    double sum = b[i];
    double diagonal = mass(i);
    for (int a = 0; a < coupling.length; a++) {
      int previous = lattice.previous(i, a);
      double behind = previous == i ? 0 : coupling[a][previous];
      sum += coupling[a][i] * u[lattice.next(i, a)] + behind * u[previous];
      diagonal += coupling[a][i] + behind;
    }
    return sum / diagonal;
  }

  /** One Jacobi sweep. */
  void jacobi(double[] u, double[] b, double[] scratch) {
    lattice.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            scratch[i] = solveFor(u, b, i);
          }
        });
    System.arraycopy(scratch, 0, u, 0, u.length);
  }

  /** One step of u ← u + step × (b − Au). */
  void richardson(double[] u, double[] b, double step, double[] scratch) {
    lattice.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            scratch[i] = u[i] + step * (b[i] - product(u, i));
          }
        });
    System.arraycopy(scratch, 0, u, 0, u.length);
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
