package plateau.command;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.classic.ClassicScheme;
import plateau.classic.FixedPoint;
import plateau.classic.Lattice;

/** See {@link FixedPoint}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "fixed-point",
    description = "The fixed-point scheme for the ROF equation.")
public final class RofFixedPoint extends SmoothedCommand {
  @Parameter(
      label = "Alternate the discretisations",
      description =
          "Cycles through the four forms of the divergence, which lessens the scheme's asymmetry.",
      required = false,
      persist = false)
  boolean alternate;

  @Override
  ClassicScheme scheme(Lattice lattice, double w) {
    return new FixedPoint(lattice, w, epsilonAt(w), alternate);
  }
}
