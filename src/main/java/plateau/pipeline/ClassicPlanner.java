package plateau.pipeline;

import java.util.function.BiFunction;
import plateau.classic.ClassicScheme;
import plateau.classic.Lattice;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.option.Option;

/** Plans one of the published schemes. */
public final class ClassicPlanner implements Denoiser.Planner {
  /** ε is this many strengths unless it is given: small beside edges, large enough to converge. */
  private static final double USUAL_EPSILON = 0.05;

  private final BiFunction<Lattice, Double, ClassicScheme> schemes;
  private final String tolerance;
  private final int iterations;
  private final Log log;
  private double multiple = 1;
  private double sigma;

  /**
   * Takes what all schemes have.
   *
   * @param schemes makes the scheme for an image and a strength
   * @param tolerance a number, or "auto" for the scheme's own
   * @param log null spares computing the energy
   */
  public ClassicPlanner(
      BiFunction<Lattice, Double, ClassicScheme> schemes,
      String tolerance,
      int iterations,
      Log log) {
    this.schemes = schemes;
    this.tolerance = tolerance;
    this.iterations = iterations;
    this.log = log;
  }

  /** The ε that an option stands for at strength w. */
  public static double epsilon(String option, double w) {
    return Option.number(option, USUAL_EPSILON * w);
  }

  /** Makes the automatic strength a multiple of the best one for plain ROF. */
  public ClassicPlanner timesRof(double factor) {
    multiple = factor;
    return this;
  }

  /** Above 0, the scheme gets this noise level in the strength's place, and finds the strength. */
  public ClassicPlanner constrainedBy(double noiseLevel) {
    sigma = noiseLevel;
    return this;
  }

  @Override
  public Denoiser plan(ChannelGroup group, Workers workers) {
    return new Planned(group, sigma > 0 ? sigma : group.rofStrength(multiple, workers));
  }

  /** Receives the course of each solve. */
  public interface Log {
    ClassicScheme.History begin(int channel, Piece piece);

    void end();
  }

  private final class Planned implements Denoiser {
    private final ChannelGroup group;
    private final double strength;

    Planned(ChannelGroup group, double strength) {
      this.group = group;
      this.strength = strength;
    }

    @Override
    public double strength() {
      return strength;
    }

    @Override
    public double bytes(Piece box) {
      return box.size() * (Double.BYTES * (5 + 3.0 * box.dimensions()) + 1);
    }

    @Override
    public Grid[] solve(Grid[] f, Piece box, Workers workers) {
      if (isIdle(f[0], strength, workers)) {
        return new Grid[] {f[0].copy()};
      }
      ClassicScheme scheme = schemes.apply(new Lattice(f[0], workers), strength);
      int done = run(scheme, log == null ? null : log.begin(group.channels[0], box));
      group.findings.solved(done, scheme.converged());
      if (sigma > 0) {
        group.findings.put("strength", scheme.strength());
      }
      if (log != null) {
        log.end();
      }
      return new Grid[] {scheme.result()};
    }

    @Override
    public Grid trial(Grid[] f, Piece box, double other, Workers workers) {
      if (isIdle(f[0], other, workers)) {
        return f[0].copy();
      }
      ClassicScheme scheme = schemes.apply(new Lattice(f[0], workers), other);
      run(scheme, null);
      return scheme.result();
    }

    private boolean isIdle(Grid f, double w, Workers workers) {
      return w == 0 || Summary.of(f, workers).isConstant();
    }

    private int run(ClassicScheme scheme, ClassicScheme.History history) {
      return scheme.run(Option.number(tolerance, scheme.defaultTolerance()), iterations, history);
    }
  }
}
