package plateau.command;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.classic.ClassicScheme;
import plateau.classic.Lattice;
import plateau.classic.TimeMarching;
import plateau.grid.Hyperstack;
import plateau.grid.Workers;

/** See {@link TimeMarching}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "time-marching",
    description = "Rudin, Osher and Fatemi's explicit scheme with minmod differences.")
public final class RofTimeMarching extends SmoothedCommand {
  @Parameter(
      label = "Noise level",
      description = "Above 0, the strength is found so that the RMS of input minus result is this.",
      min = "0",
      required = false,
      persist = false)
  double sigma;

  @Parameter(
      label = "Time step",
      description = "In intensity units. An unstable step is refused.",
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Style.MORE,
      required = false,
      persist = false)
  String step = Option.AUTO;

  @Override
  public void validate() {
    if (sigma > 0 && !strength.equals(Option.AUTO)) {
      throw new OptionException(
          "sigma finds the strength itself. Give sigma or strength, not both.");
    }
  }

  /** In the constrained form σ takes the strength's place. */
  @Override
  double strengthFor(Hyperstack input, int[] channels, Workers workers) {
    return sigma > 0 ? sigma : super.strengthFor(input, channels, workers);
  }

  @Override
  ClassicScheme scheme(Lattice lattice, double w) {
    double timeStep = number(step, Double.NaN);
    return sigma > 0
        ? TimeMarching.constrained(lattice, w, epsilonAt(w), timeStep)
        : TimeMarching.penalised(lattice, w, epsilonAt(w), timeStep);
  }

  @Override
  void finished(ClassicScheme scheme) {
    if (sigma > 0) {
      report.put("strength", scheme.strength());
    }
  }
}
