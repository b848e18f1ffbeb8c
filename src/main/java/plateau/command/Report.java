package plateau.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What a command chose, measured and has to warn of. */
public final class Report {
  private final Map<String, Object> figures = new LinkedHashMap<>();
  private final Map<String, List<Object>> choices = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  Report() {
    figures.put("iterations", 0);
  }

  /**
   * Numbers and words by name, such as {@code iterations}, {@code strength} and {@code bound}. A
   * value that differs between channels is a list.
   */
  public Map<String, Object> figures() {
    Map<String, Object> all = new LinkedHashMap<>(figures);
    choices.forEach((key, values) -> all.put(key, isUniform(values) ? values.get(0) : values));
    all.values().removeIf(Option.AUTO::equals);
    return all;
  }

  public List<String> warnings() {
    return new ArrayList<>(warnings);
  }

  /** The values of options that were left open, as text. */
  Map<String, String> choices() {
    Map<String, String> texts = new LinkedHashMap<>();
    choices.forEach(
        (key, values) ->
            texts.put(
                key,
                values.stream()
                    .limit(isUniform(values) ? 1 : values.size())
                    .map(Numbers::text)
                    .collect(Collectors.joining("/"))));
    return texts;
  }

  private static boolean isUniform(List<Object> values) {
    return values.stream().distinct().count() == 1;
  }

  /** Records an option's value for the next channel. */
  void choose(String key, Object value) {
    choices
        .computeIfAbsent(key, unused -> new ArrayList<>())
        .add(value instanceof Enum ? Numbers.text(value) : value);
  }

  void put(String key, Object value) {
    figures.put(key, value);
  }

  /** Reports each column but the first of a table with one row for each channel. */
  void putColumns(Table table) {
    for (int n = 1; n < table.columns().size(); n++) {
      int column = n;
      List<Object> values =
          table.rows().stream().map(row -> row.get(column)).collect(Collectors.toList());
      put(
          table.columns().get(n).toLowerCase(Locale.ROOT),
          values.size() == 1 ? values.get(0) : values);
    }
  }

  /** Notes one solve: the report keeps the most iterations. */
  void solved(int iterations, boolean converged) {
    figures.merge("iterations", iterations, (a, b) -> Math.max((Integer) a, (Integer) b));
    if (!converged) {
      warn(
          "The limit of "
              + iterations
              + " iterations came before the tolerance. Raise iterations for a more exact result.");
    }
  }

  /** Notes one solve's certified error: the report keeps the largest. */
  void bound(double bound) {
    figures.merge("bound", bound, (a, b) -> Math.max((Double) a, (Double) b));
  }

  /** Adds a warning, unless it is there already. */
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public String toString() {
    return figures().entrySet().stream()
        .filter(figure -> !choices.containsKey(figure.getKey()))
        .filter(figure -> !figure.getValue().equals(0) || !figure.getKey().equals("iterations"))
        .map(figure -> figure.getKey() + " " + brief(figure.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String brief(Object value) {
    if (value instanceof List) {
      return ((List<?>) value).stream().map(Report::brief).collect(Collectors.joining("/"));
    }
    return value instanceof Double ? Numbers.rounded((Double) value, 4) : value.toString();
  }
}
