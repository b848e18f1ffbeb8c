package plateau.command;

import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.classic.ClassicScheme;
import plateau.classic.Lattice;
import plateau.classic.SplitBregman;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.ClassicPlanner;
import plateau.pipeline.Denoiser;
import plateau.pipeline.DenoisingOptions;

/** See {@link SplitBregman}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "split-bregman",
    description = "Goldstein and Osher's split Bregman iteration for the ROF model.")
public final class RofSplitBregman extends DenoiserCommand {
  @Parameter(
      label = "Gradient",
      description = "forward minimises the ROF energy; central is the variant as printed.",
      choices = {"forward", "central"},
      required = false,
      persist = false)
  String gradient = "forward";

  @Parameter(
      label = "Gamma",
      description = "The penalty on the splitting, in 1/intensity. auto is 2/strength.",
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Group.SOLVER + Style.INVERSE_INTENSITY,
      required = false,
      persist = false)
  String gamma = Option.AUTO;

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
    return new SplitBregman(
        lattice,
        w,
        Option.number(gamma, 2 / w),
        Option.choice(SplitBregman.Gradient.class, gradient));
  }

  @Override
  String methods() {
    return "The image was denoised by "
        + ROF
        + " with the split Bregman method (Goldstein and Osher, 2009)";
  }
}
