package plateau.imagej;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.MacroOptions;
import plateau.option.OptionException;

/** What a dialog or a macro asks for. */
final class Order {
  final Invocation invocation;
  final Placement placement;

  Order(Invocation invocation, Placement placement) {
    this.invocation = invocation;
    this.placement = placement;
  }

  static Order parse(Catalog.Entry entry, String macroOptions, UnaryOperator<String> variables) {
    Invocation invocation = new Invocation(entry);
    Placement placement = Placement.WINDOW;
    List<Placement> allowed = Placement.of(entry);
    for (Map.Entry<String, String> given : MacroOptions.parse(macroOptions, variables).entrySet()) {
      if (given.getKey().equalsIgnoreCase(Placement.KEY) && !allowed.isEmpty()) {
        placement = placement(given.getValue(), allowed);
      } else {
        invocation.set(given.getKey(), given.getValue());
      }
    }
    return new Order(invocation, placement);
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
        + (placement == Placement.WINDOW ? "" : " " + Placement.KEY + "=" + placement.text());
  }
}
