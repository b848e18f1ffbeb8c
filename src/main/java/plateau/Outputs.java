package plateau;

import plateau.command.PlateauCommand;
import plateau.command.Report;
import plateau.option.Option;

/** The outputs of a command that has run, by key. */
final class Outputs {
  private final PlateauCommand command;

  Outputs(PlateauCommand command) {
    this.command = command;
  }

  Report report() {
    return command.report();
  }

  // Each result class knows the types that its command makes.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <V> V get(String key) {
    Option output = Option.find(command.getClass(), key);
    Object value = output.get(command);
    if (value == null) {
      throw new PlateauException(
          "There is no " + key + ". Ask for it with " + output.name() + "(true) before run().",
          null);
    }
    return (V) value;
  }
}
