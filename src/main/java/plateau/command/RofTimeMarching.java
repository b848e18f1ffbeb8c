package plateau.command;

import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.classic.ClassicScheme;
import plateau.classic.Lattice;
import plateau.classic.TimeMarching;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.option.Style;
import plateau.pipeline.ClassicPlanner;
import plateau.pipeline.Denoiser;
import plateau.pipeline.DenoisingOptions;

/** See {@link TimeMarching}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "time-marching",
    description = "Rudin, Osher and Fatemi's explicit scheme with minmod differences.")
public final class RofTimeMarching extends DenoiserCommand {
  @Parameter(
      label = "Noise level",
      description = "Above 0, the strength is found so that the RMS of input minus result is this.",
      min = "0",
      style = Style.INTENSITY,
      required = false,
      persist = false)
  double sigma;

  @Parameter(
      label = "Time step",
      description = "In intensity units. An unstable step is refused.",
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Group.SOLVER + Style.INTENSITY,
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
  public void validate() {
    if (sigma > 0 && !strength.equals(Option.AUTO)) {
      throw new OptionException(
          "sigma finds the strength itself. Give sigma or strength, not both.");
    }
  }

  @Override
  Denoiser.Planner method(DenoisingOptions options) {
    convergence = wants("convergence") ? ConvergenceLog.newChart() : null;
    return new ClassicPlanner(
            this::scheme, tolerance, iterations, ConvergenceLog.filling(convergence))
        .constrainedBy(sigma);
  }

  private ClassicScheme scheme(Lattice lattice, double w) {
    double timeStep = Option.number(step, Double.NaN);
    double rounding = ClassicPlanner.epsilon(epsilon, w);
    return sigma > 0
        ? TimeMarching.constrained(lattice, w, rounding, timeStep)
        : TimeMarching.penalised(lattice, w, rounding, timeStep);
  }

  @Override
  String methods() {
    return "The image was denoised by " + ROF + " with explicit time steps";
  }
}
