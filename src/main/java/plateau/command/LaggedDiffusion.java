package plateau.command;

import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.classic.ClassicScheme;
import plateau.classic.Diffusivity;
import plateau.classic.LaggedDiffusivity;
import plateau.classic.Lattice;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.ClassicPlanner;
import plateau.pipeline.Denoiser;
import plateau.pipeline.DenoisingOptions;

/** See {@link LaggedDiffusivity}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "lagged-diffusivity",
    description = "Nonlinear diffusion, solved with the diffusivity lagging one step behind.")
public final class LaggedDiffusion extends DenoiserCommand {
  @Parameter(
      label = "Diffusivity",
      description = "tv and huber keep edges, quadratic blurs them, perona-malik sharpens them.",
      choices = {"tv", "quadratic", "huber", "perona-malik"},
      required = false,
      persist = false)
  String diffusivity = "tv";

  @Parameter(
      label = "Solver",
      description = "Explicit gradient descent, or the method for the inner linear system.",
      choices = {"sor", "gauss-seidel", "jacobi", "descent"},
      required = false,
      persist = false)
  String solver = "sor";

  @Parameter(
      label = "Omega",
      description = "The over-relaxation of sor.",
      min = "0",
      max = "2",
      style = Style.EXCLUSIVE + Group.SOLVER,
      required = false,
      persist = false)
  double omega = 1.7;

  @Parameter(
      label = "Inner sweeps",
      description = "Sweeps of the linear solver for each update of the diffusivity.",
      min = "1",
      style = Group.SOLVER,
      required = false,
      persist = false)
  int sweeps = 5;

  @Parameter(
      label = "Time step",
      description = "The tau of descent. An unstable step is refused.",
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Group.SOLVER,
      required = false,
      persist = false)
  String step = Option.AUTO;

  @Parameter(
      label = "Epsilon",
      description = SharedHelp.EPSILON,
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Group.SOLVER + Style.INTENSITY,
      required = false,
      persist = false)
  String epsilon = Option.AUTO;

  @Parameter(
      label = "Tolerance",
      description = SharedHelp.LARGEST_CHANGE,
      min = "0",
      style = Style.AUTO + Group.SOLVER,
      required = false,
      persist = false)
  String tolerance = Option.AUTO;

  @Parameter(
      label = "Iteration limit",
      description = SharedHelp.ITERATIONS,
      min = "1",
      style = Group.SOLVER,
      required = false,
      persist = false)
  int iterations = 5000;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Convergence",
      description = SharedHelp.CONVERGENCE,
      required = false)
  Chart convergence;

  @Override
  Denoiser.Planner method(DenoisingOptions options) {
    convergence = wants("convergence") ? ConvergenceLog.newChart() : null;
    return new ClassicPlanner(
        this::scheme, tolerance, iterations, ConvergenceLog.filling(convergence));
  }

  private ClassicScheme scheme(Lattice lattice, double w) {
    Diffusivity chosen = Option.choice(Diffusivity.class, diffusivity);
    return new LaggedDiffusivity(
            lattice, w, chosen, Option.number(epsilon, chosen.defaultEpsilon(w)))
        .using(
            Option.choice(LaggedDiffusivity.Solver.class, solver),
            sweeps,
            omega,
            Option.number(step, Double.NaN));
  }

  @Override
  String methods() {
    return "The image was denoised by nonlinear diffusion with a lagged diffusivity (Vogel and Oman, 1996)";
  }
}
