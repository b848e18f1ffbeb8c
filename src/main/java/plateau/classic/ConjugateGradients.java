package plateau.classic;

/**
 * Solves a {@link DiffusionSystem} Au = b by conjugate gradients, preconditioned by the diagonal D:
 *
 * <pre>α = r·D⁻¹r / d·Ad,   u ← u + αd,   r ← r − αAd,   d ← D⁻¹r + βd</pre>
 *
 * <p>β is the new r·D⁻¹r over the old. u, b and the accuracy are in intensity units. Source:
 * Hestenes and Stiefel (1952).
 */
final class ConjugateGradients {
  private static final int MOST_ITERATIONS = 20_000;

  private final Lattice lattice;
  private final DiffusionSystem system;
  private final double[] residual;
  private final double[] direction;
  private final double[] product;
  private final double[] inverseDiagonal;

  ConjugateGradients(Lattice lattice, DiffusionSystem system) {
    this.lattice = lattice;
    this.system = system;
    this.residual = lattice.newArray();
    this.direction = lattice.newArray();
    this.product = lattice.newArray();
    this.inverseDiagonal = lattice.newArray();
  }

  /** Improves u until the RMS residual, which bounds the RMS error, is at most {@code accuracy}. */
  void solve(double[] u, double[] b, double accuracy) {
    double rho = lattice.sum((from, to) -> begin(u, b, from, to));
    double enough = accuracy * accuracy * u.length;
    for (int k = 0; k < MOST_ITERATIONS && lattice.sum(this::residualSquared) > enough; k++) {
      double alpha = rho / lattice.sum(this::multiply);
      double previousRho = rho;
      rho = lattice.sum((from, to) -> move(u, alpha, from, to));
      double beta = rho / previousRho;
      lattice.forEach((from, to) -> turn(beta, from, to));
    }
  }

  private double begin(double[] u, double[] b, int from, int to) {
    double rho = 0;
    for (int i = from; i < to; i++) {
      inverseDiagonal[i] = 1 / system.diagonal(i);
      residual[i] = b[i] - system.product(u, i);
      direction[i] = inverseDiagonal[i] * residual[i];
      rho += residual[i] * direction[i];
    }
    return rho;
  }

  private double residualSquared(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += residual[i] * residual[i];
    }
    return sum;
  }

  private double multiply(int from, int to) {
    double curvature = 0;
    for (int i = from; i < to; i++) {
      product[i] = system.product(direction, i);
      curvature += product[i] * direction[i];
    }
    return curvature;
  }

  private double move(double[] u, double alpha, int from, int to) {
    double rho = 0;
    for (int i = from; i < to; i++) {
      u[i] += alpha * direction[i];
      residual[i] -= alpha * product[i];
      rho += inverseDiagonal[i] * residual[i] * residual[i];
    }
    return rho;
  }

  private void turn(double beta, int from, int to) {
    for (int i = from; i < to; i++) {
      direction[i] = inverseDiagonal[i] * residual[i] + beta * direction[i];
    }
  }
}
