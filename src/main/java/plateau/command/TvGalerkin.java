package plateau.command;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.classic.ClassicScheme;
import plateau.classic.Galerkin;
import plateau.classic.Lattice;
import plateau.grid.Hyperstack;
import plateau.grid.Workers;

/** See {@link Galerkin}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "galerkin",
    description = "Stamm and Wihler's P0 discontinuous Galerkin scheme.")
public final class TvGalerkin extends SmoothedCommand {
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
      style = Style.MORE,
      required = false,
      persist = false)
  String solver = "cg";

  @Parameter(
      label = "Step",
      description = "The step of richardson. An unstable step is refused.",
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Style.MORE,
      required = false,
      persist = false)
  String step = Option.AUTO;

  @Override
  double strengthFor(Hyperstack input, int[] channels, Workers workers) {
    return rofStrength(input, channels, STRENGTH_BESIDE_ROF, workers);
  }

  @Override
  ClassicScheme scheme(Lattice lattice, double w) {
    return new Galerkin(
        lattice,
        w,
        choice(Galerkin.Penalty.class, penalty),
        epsilonAt(w),
        choice(Galerkin.Solver.class, solver),
        number(step, Double.NaN));
  }
}
