package plateau.command;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.classic.ClassicScheme;
import plateau.classic.Lattice;
import plateau.classic.SplitBregman;

/** See {@link SplitBregman}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "split-bregman",
    description = "Goldstein and Osher's split Bregman iteration for the ROF model.")
public final class RofSplitBregman extends ClassicCommand {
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
      style = Style.AUTO + Style.EXCLUSIVE + Style.MORE,
      required = false,
      persist = false)
  String gamma = Option.AUTO;

  @Override
  ClassicScheme scheme(Lattice lattice, double w) {
    return new SplitBregman(
        lattice, w, number(gamma, 2 / w), choice(SplitBregman.Gradient.class, gradient));
  }
}
