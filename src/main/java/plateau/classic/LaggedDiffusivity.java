package plateau.classic;

import plateau.grid.InputException;

/**
 * Nonlinear diffusion with the diffusivity one step behind:
 *
 * <pre>uⁿ⁺¹ − w div(g(|∇uⁿ|²) ∇uⁿ⁺¹) = f</pre>
 *
 * <p>g is the {@link Diffusivity}; its ε and the strength w are in intensity units. There is one g
 * a pixel, from forward differences, so with TV the result tends to the ROF minimiser as ε → 0.
 *
 * <p>Source: Vogel and Oman, SIAM J. Sci. Comput. 17 (1996).
 */
public final class LaggedDiffusivity extends ClassicScheme {
  /** What is done with the linear system in each iteration. */
  public enum Solver {
    /** One step of explicit gradient descent, u ← u + 2τ(f − u + w div(g∇u)). */
    DESCENT,
    JACOBI,
    GAUSS_SEIDEL,
    SOR
  }

  private final Diffusivity diffusivity;
  private final double epsilon;
  private final DiffusionSystem system;
  private final double[] scratch;
  private Solver solver = Solver.GAUSS_SEIDEL;
  private int sweeps = 1;
  private double omega = 1;
  private double timeStep;

  public LaggedDiffusivity(Lattice lattice, double w, Diffusivity diffusivity, double epsilon) {
    super(lattice, w);
    this.diffusivity = diffusivity;
    this.epsilon = epsilon;
    this.system = new DiffusionSystem(lattice);
    this.scratch = lattice.newArray();
  }

  /**
   * Chooses the solver.
   *
   * @param innerSweeps for each update of the diffusivity; descent always takes one
   * @param relaxation ω, for SOR
   * @param step τ, for descent; NaN is chosen to be stable
   */
  public LaggedDiffusivity using(Solver chosen, int innerSweeps, double relaxation, double step) {
    if (!(relaxation > 0 && relaxation < 2)) {
      throw new InputException(
          "omega=" + relaxation + " does not converge. Allowed: above 0 and below 2.");
    }
    this.solver = chosen;
    this.sweeps = chosen == Solver.DESCENT ? 1 : innerSweeps;
    this.omega = chosen == Solver.SOR ? relaxation : 1;
    double limit = 1 / (1 + strength * lattice.normSquared() / epsilon);
    this.timeStep = chosen == Solver.DESCENT ? stableStep(step, limit, 0.9 * limit) : 0;
    return this;
  }

  @Override
  void step(int iteration) {
    lattice.forEach(this::freezeDiffusivity);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      if (solver == Solver.DESCENT) {
        system.richardson(u, f, 2 * timeStep, scratch);
      } else if (solver == Solver.JACOBI) {
        system.jacobi(u, f, scratch);
      } else {
        system.overRelax(u, f, omega);
      }
    }
  }

  private void freezeDiffusivity(int from, int to) {
    for (int i = from; i < to; i++) {
      system.connect(i, strength * diffusivity.diffusivity(lattice.gradientSquared(u, i), epsilon));
    }
  }

  @Override
  double penalty(int i) {
    return diffusivity.penalty(lattice.gradientSquared(u, i), epsilon);
  }

  @Override
  double rate() {
    if (solver == Solver.DESCENT) {
      return 2 * timeStep;
    }
    double jacobi = 1 / (1 + strength * lattice.normSquared() / (2 * epsilon));
    double speedUp = solver == Solver.JACOBI ? 1 : 2 * omega / (2 - omega);
    return Math.min(0.1, sweeps * speedUp * jacobi);
  }
}
