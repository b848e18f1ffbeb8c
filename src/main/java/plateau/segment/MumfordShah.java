package plateau.segment;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import plateau.classic.DiffusionSystem;
import plateau.classic.Lattice;
import plateau.denoise.Rof;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Workers;

/**
 * The piecewise-smooth Mumford-Shah model, in Ambrosio and Tortorelli's form:
 *
 * <pre>½‖u − f‖² + ½α Σ ( v²|∇u|² + k² ((1 − v)² + ℓ²|∇v|²) )</pre>
 *
 * <p>v falls from 1 to 0 on edges, which are ℓ wide and have gradients above k. The smoothing flux
 * αv²|∇u| peaks at about αk/3, and k is set so that this is twice the strength: TV's flux is w at
 * every gradient, but this one fades beyond its peak, and noise must not get there. The energy is
 * not convex, so the alternation starts from the ROF minimiser.
 *
 * <p>The strength is in intensity units, and ℓ and the reach √α in pixel widths. Source: Ambrosio
 * and Tortorelli, Comm. Pure Appl. Math. 43 (1990).
 */
public final class MumfordShah {
  private static final double EDGE_WIDTH = 0.35;
  private static final double PEAK_FLUX = 3 * Math.sqrt(3) / 16;
  private static final int SWEEPS = 4;
  private static final double OMEGA = 1.5;

  /** It has settled when the RMS change in an iteration is below this many strengths. */
  private static final double SETTLED = 2e-3;

  private final Lattice lattice;
  private final double strength;
  private final double alpha;
  private final double[] u;
  private final double[] v;
  private final double[] ones;

  /**
   * These two serve the edges and the image in turn. Java's default collector can give an array
   * twice its size, so in a small heap each one counts.
   */
  private final double[] scratch;

  private final DiffusionSystem system;
  private boolean converged;

  /** {@code reach} is the distance in pixels over which regions are smoothed, √α. */
  public MumfordShah(Grid f, double strength, double reach, Workers workers) {
    this.u =
        new Lattice(Rof.solve(f, strength, Stop.DEFAULT, workers.part(0, 0)).image(), workers).f;
    this.lattice = new Lattice(f, workers);
    this.strength = strength;
    this.alpha = reach * reach;
    this.ones = lattice.newArray();
    Arrays.fill(ones, 1);
    this.v = lattice.copy(ones);
    this.scratch = lattice.newArray();
    this.system = new DiffusionSystem(lattice);
  }

  /** Alternates between the edges and the image, and returns the number of iterations. */
  public int run(int limit, Workers workers) {
    double k = 2 * strength / (PEAK_FLUX * alpha);
    int done = 0;
    for (converged = strength == 0; !converged && done < limit; done++) {
      updateEdges(k);
      converged = updateImage() < SETTLED * strength;
      workers.progress(done / (done + 20.0));
    }
    return done;
  }

  private void updateEdges(double k) {
    forEachPixel(
        i -> {
          scratch[i] = 1 + lattice.gradientSquared(u, i) / (k * k);
          system.connect(i, EDGE_WIDTH * EDGE_WIDTH);
        });
    system.weigh(scratch);
    system.overRelax(v, ones, 1);
    system.overRelax(v, ones, 1);
  }

  /** Returns the RMS change. */
  private double updateImage() {
    forEachPixel(i -> system.connect(i, alpha * v[i] * v[i]));
    system.weigh(null);
    System.arraycopy(u, 0, scratch, 0, u.length);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      system.overRelax(u, lattice.f, OMEGA);
    }
    return Math.sqrt(lattice.sum((from, to) -> squaredChange(scratch, from, to)) / u.length);
  }

  private double squaredChange(double[] before, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (u[i] - before[i]) * (u[i] - before[i]);
    }
    return sum;
  }

  private void forEachPixel(IntConsumer action) {
    lattice.forEach((from, to) -> IntStream.range(from, to).forEach(action));
  }

  public boolean converged() {
    return converged;
  }

  public Grid image() {
    return lattice.toGrid(u);
  }

  /** 1 − v: 0 within regions and near 1 on edges. */
  public Grid edges() {
    Arrays.setAll(scratch, i -> 1 - v[i]);
    return lattice.toGrid(scratch);
  }
}
