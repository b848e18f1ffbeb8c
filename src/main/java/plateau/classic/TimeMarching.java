package plateau.classic;

import java.util.Locale;
import plateau.grid.InputException;

/**
 * The explicit scheme for the ROF model:
 *
 * <pre>u ← u + Δt (div(∇u/|∇u|) − λ(u − f))</pre>
 *
 * <p>The flux along an axis is δ⁺u / √(ε² + (δ⁺u)² + Σ minmod(δ⁺u, δ⁻u)²), summed over the other
 * axes. In the constrained form λ is updated so that mean((u − f)²) tends to σ². The strength w =
 * 1/λ, the step Δt, ε and σ are all in intensity units.
 *
 * <p>Source: Rudin, Osher and Fatemi, Physica D 60 (1992).
 */
public final class TimeMarching extends ClassicScheme {
  /**
   * Above the linear limit flat areas flicker by a few steps, and no more, because the flux is
   * bounded. The published runs do that, so it is allowed up to this many strengths.
   */
  private static final double LARGEST_FLICKER = 0.2;

  private final double epsilon;
  private final double timeStep;
  private final double variance;
  private final double[][] flux;

  private TimeMarching(Lattice lattice, double w, double variance, double epsilon, double step) {
    super(lattice, w);
    this.variance = variance;
    this.epsilon = epsilon;
    this.flux = lattice.newField();
    double linearLimit = 2 / (lattice.normSquared() / epsilon + 1 / w);
    double flickerLimit = 2 * LARGEST_FLICKER * w / lattice.normSquared();
    double smooth = Math.min(0.9 * linearLimit, w / 10);
    this.timeStep =
        stableStep(step, Math.max(linearLimit, flickerLimit), Math.max(smooth, flickerLimit / 50));
  }

  /** For a given strength. A step of NaN is chosen to be stable. */
  public static TimeMarching penalised(Lattice lattice, double w, double epsilon, double step) {
    return new TimeMarching(lattice, w, 0, epsilon, step);
  }

  /** For a given noise level. */
  public static TimeMarching constrained(
      Lattice lattice, double sigma, double epsilon, double step) {
    if (sigma >= lattice.deviation()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "sigma=%s is more than the image varies. Allowed here: below %.4g.",
              sigma,
              lattice.deviation()));
    }
    return new TimeMarching(lattice, sigma, sigma * sigma, epsilon, step);
  }

  @Override
  void step(int iteration) {
    lattice.forEach(this::computeFlux);
    double lambda = 1 / strength;
    if (variance > 0) {
      lambda = lattice.sum(this::work) / (variance * lattice.summary.count());
      // A small σ asks for a large λ, and the explicit step must not overshoot f.
      lambda = Math.min(lambda, 1 / timeStep);
      strength = lambda > 0 ? 1 / lambda : strength;
    }
    double pull = lambda;
    lattice.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            u[i] += timeStep * (lattice.divergence(flux, i) - pull * (u[i] - f[i]));
          }
        });
  }

  private void computeFlux(int from, int to) {
    boolean volume = lattice.axes == 3;
    double floor = epsilon * epsilon;
    for (int i = from; i < to; i++) {
      double dx = lattice.forward(u, i, 0);
      double dy = lattice.forward(u, i, 1);
      double dz = volume ? lattice.forward(u, i, 2) : 0;
      double mx = minmod(dx, lattice.backward(u, i, 0));
      double my = minmod(dy, lattice.backward(u, i, 1));
      double mz = volume ? minmod(dz, lattice.backward(u, i, 2)) : 0;
      flux[0][i] = dx / Math.sqrt(floor + dx * dx + my * my + mz * mz);
      flux[1][i] = dy / Math.sqrt(floor + mx * mx + dy * dy + mz * mz);
      if (volume) {
        flux[2][i] = dz / Math.sqrt(floor + mx * mx + my * my + dz * dz);
      }
    }
  }

  /** The size of minmod(a, b): the smaller one's if their signs agree, else 0. It has no branch. */
  private static double minmod(double a, double b) {
    return Math.max(0, Math.abs(a + b) - Math.abs(a - b)) / 2;
  }

  /** Σ (u − f) div(flux), which in the steady state is λ Σ (u − f)². */
  private double work(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (u[i] - f[i]) * lattice.divergence(flux, i);
    }
    return sum;
  }

  @Override
  double penalty(int i) {
    return Math.sqrt(epsilon * epsilon + lattice.gradientSquared(u, i));
  }

  @Override
  double rate() {
    return timeStep / strength;
  }
}
