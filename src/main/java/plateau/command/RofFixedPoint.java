package plateau.command;

import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.classic.ClassicScheme;
import plateau.classic.FixedPoint;
import plateau.classic.Lattice;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.ClassicPlanner;
import plateau.pipeline.Denoiser;
import plateau.pipeline.DenoisingOptions;

/** See {@link FixedPoint}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "fixed-point",
    description = "The fixed-point scheme for the ROF equation.")
public final class RofFixedPoint extends DenoiserCommand {
  @Parameter(
      label = "Alternate the discretisations",
      description =
          "Cycles through the four forms of the divergence, which lessens the scheme's asymmetry.",
      required = false,
      persist = false)
  boolean alternate;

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
    return new FixedPoint(lattice, w, ClassicPlanner.epsilon(epsilon, w), alternate);
  }

  @Override
  String methods() {
    return "The image was denoised by "
        + ROF
        + " with a fixed-point iteration (Vese and Osher, 2003)";
  }
}
