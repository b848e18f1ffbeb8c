package plateau.command;

import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.classic.ClassicScheme;
import plateau.classic.Galerkin;
import plateau.classic.Lattice;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.ClassicPlanner;
import plateau.pipeline.Denoiser;
import plateau.pipeline.DenoisingOptions;

/** See {@link Galerkin}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "galerkin",
    description = "Stamm and Wihler's P0 discontinuous Galerkin scheme.")
public final class TvGalerkin extends DenoiserCommand {
  /** Summing over faces counts a slanted edge up to √2 times, so less strength does the same. */
  private static final double STRENGTH_BESIDE_ROF = 0.85;

  @Parameter(
      label = "Penalty",
      description = "ro is Rudin and Osher's function, cl is after Chambolle and Lions.",
      choices = {"ro", "cl"},
      required = false,
      persist = false)
  String penalty = "ro";

  @Parameter(
      label = "Solver",
      description = "cg is iteration (15) with conjugate gradients, richardson that of Remark 3.5.",
      choices = {"cg", "richardson"},
      style = Group.SOLVER,
      required = false,
      persist = false)
  String solver = "cg";

  @Parameter(
      label = "Step",
      description = "The step of richardson. An unstable step is refused.",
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
            this::scheme, tolerance, iterations, ConvergenceLog.filling(convergence))
        .timesRof(STRENGTH_BESIDE_ROF);
  }

  private ClassicScheme scheme(Lattice lattice, double w) {
    return new Galerkin(
        lattice,
        w,
        Option.choice(Galerkin.Penalty.class, penalty),
        ClassicPlanner.epsilon(epsilon, w),
        Option.choice(Galerkin.Solver.class, solver),
        Option.number(step, Double.NaN));
  }

  @Override
  String methods() {
    return "The image was denoised by "
        + ROF
        + " with a discontinuous Galerkin method (Stamm and Wihler, 2015)";
  }
}
