package plateau.command;

import org.scijava.plugin.Parameter;

/** A published scheme that needs a differentiable penalty. */
public abstract class SmoothedCommand extends ClassicCommand {
  /** ε is this many strengths unless it is given: small beside edges, large enough to converge. */
  private static final double USUAL_EPSILON = 0.05;

  @Parameter(
      label = "Epsilon",
      description = "Rounds off the absolute value near zero, in intensity units.",
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Style.MORE,
      required = false,
      persist = false)
  String epsilon = Option.AUTO;

  SmoothedCommand() {}

  final double epsilonAt(double w) {
    return number(epsilon, USUAL_EPSILON * w);
  }
}
