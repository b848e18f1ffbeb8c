package plateau.imagej;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.imagej.guide.OpenExamples;
import plateau.option.MacroOptions;
import plateau.option.OptionException;

/** What a dialog or a macro asks for. */
final class Order {
  final Invocation invocation;
  final Placement placement;

  /** Whether {@link OpenExamples} teach too. */
  final boolean others;

  Order(Invocation invocation, Placement placement) {
    this(invocation, placement, false);
  }

  Order(Invocation invocation, Placement placement, boolean others) {
    this.others = others;
    this.invocation = invocation;
    this.placement = placement;
  }

  static Order parse(Catalog.Entry entry, String macroOptions, UnaryOperator<String> variables) {
    Invocation invocation = new Invocation(entry);
    Placement placement = Placement.WINDOW;
    boolean others = false;
    List<Placement> allowed = Placement.of(entry);
    for (Map.Entry<String, String> given : MacroOptions.parse(macroOptions, variables).entrySet()) {
      if (given.getKey().equalsIgnoreCase(Placement.KEY) && !allowed.isEmpty()) {
        placement = placement(given.getValue(), allowed);
      } else if (given.getKey().equalsIgnoreCase(OpenExamples.KEY) && entry.learns()) {
        others = given.getValue() == null || given.getValue().matches("(?i)true|1");
      } else {
        invocation.set(given.getKey(), given.getValue());
      }
    }
    return new Order(invocation, placement, others);
  }

  private static Placement placement(String text, List<Placement> allowed) {
    String names = allowed.stream().map(Placement::text).collect(Collectors.joining(", "));
    return allowed.stream()
        .filter(placement -> placement.text().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new OptionException(
                    Placement.KEY
                        + "="
                        + (text == null ? "" : text)
                        + " is not allowed. Allowed: "
                        + names
                        + "."));
  }

  String toMacro() {
    return invocation.toMacro()
        + (others ? " " + OpenExamples.KEY : "")
        + (placement == Placement.WINDOW ? "" : " " + Placement.KEY + "=" + placement.text());
  }
}
