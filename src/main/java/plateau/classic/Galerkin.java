package plateau.classic;

/**
 * The P0 discontinuous Galerkin scheme:
 *
 * <pre>u = argmin ½‖u − f‖² + w Σ φ(|⟦u⟧|)</pre>
 *
 * <p>The sum runs over the faces between pixels, and ⟦u⟧ is the jump across one, so each face has
 * its own weight ψ(s) = φ′(s)/s. The strength w is the paper's α/2. It, and the ε that smooths φ,
 * are in intensity units.
 *
 * <p>Source: Stamm and Wihler's total variation discontinuous Galerkin approach to image
 * restoration, whose equation numbers are used here.
 */
public final class Galerkin extends ClassicScheme {
  /** φ, a smoothed absolute value. */
  public enum Penalty {
    /** Rudin and Osher's √(s² + ε²), equation (5). */
    RO,
    /** After Chambolle and Lions: a cubic up to ε and s beyond, equation (6). */
    CL
  }

  /** How the nonlinear system (9) is solved. */
  public enum Solver {
    /** Iteration (15): ψ lags, and each linear system goes to conjugate gradients. */
    CG,
    /** Remark 3.5: a small step against the residual. */
    RICHARDSON
  }

  /** Linear systems are solved to this many strengths. */
  private static final double LINEAR_ACCURACY = 1e-4;

  private final Penalty penalty;
  private final double epsilon;
  private final DiffusionSystem system;
  private final ConjugateGradients linearSolver;
  private final double[] scratch;
  private final double timeStep;

  /** {@code step} is the ε of Remark 3.5; NaN is chosen to be stable. */
  public Galerkin(
      Lattice lattice, double w, Penalty penalty, double epsilon, Solver solver, double step) {
    super(lattice, w);
    this.penalty = penalty;
    this.epsilon = epsilon;
    this.system = new DiffusionSystem(lattice);
    boolean explicit = solver == Solver.RICHARDSON;
    this.linearSolver = explicit ? null : new ConjugateGradients(lattice, system);
    this.scratch = explicit ? lattice.newArray() : null;
    // The paper's limit is 2/L², for any monotone operator. This one is a gradient, so 2/L holds.
    double limit = 2 / (1 + w * lattice.normSquared() * psi(0));
    this.timeStep = explicit ? stableStep(step, limit, 0.9 * limit) : 0;
  }

  @Override
  void step(int iteration) {
    lattice.forEach(
        (from, to) -> {
          for (int a = 0; a < lattice.axes; a++) {
            for (int i = from; i < to; i++) {
              system.connect(i, a, strength * psi(Math.abs(lattice.forward(u, i, a))));
            }
          }
        });
    if (linearSolver == null) {
      system.richardson(u, f, timeStep, scratch);
    } else {
      linearSolver.solve(u, f, LINEAR_ACCURACY * strength);
    }
  }

  private double psi(double s) {
    if (penalty == Penalty.RO) {
      return 1 / Math.sqrt(s * s + epsilon * epsilon);
    }
    return s > epsilon ? 1 / s : (2 - s / epsilon) / epsilon;
  }

  private double phi(double s) {
    if (penalty == Penalty.RO) {
      return Math.sqrt(s * s + epsilon * epsilon);
    }
    return s > epsilon ? s : s * s * (1 - s / (3 * epsilon)) / epsilon + epsilon / 3;
  }

  @Override
  double penalty(int i) {
    double sum = 0;
    for (int a = 0; a < lattice.axes; a++) {
      sum += lattice.next(i, a) == i ? 0 : phi(Math.abs(lattice.forward(u, i, a)));
    }
    return sum;
  }

  @Override
  double rate() {
    return linearSolver == null ? timeStep : 0.3;
  }
}
