package plateau.command;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import plateau.grid.Internal;
import plateau.option.Numbers;
import plateau.pipeline.Dropped;
import plateau.pipeline.Findings;

/** What a command chose, measured and has to warn of. */
public final class Report {
  final Findings findings = new Findings();
  String methods;

  Report() {}

  /**
   * Numbers and words by name, such as {@code iterations}, {@code strength} and {@code bound}. A
   * value that differs between channels is a list.
   */
  public Map<String, Object> figures() {
    return findings.figures();
  }

  public List<String> warnings() {
    return findings.warnings();
  }

  /** The values of options that were left open, as text by key. Giving them repeats the result. */
  public Map<String, String> choices() {
    return findings.choices();
  }

  /** What was done, as the start of a sentence for a paper's methods section. */
  @Internal
  public String methods() {
    return selection() == null ? methods : methods + ", " + selection();
  }

  /** Such as "within a selection of …"; null if none had a say in the result. */
  @Internal
  public String selection() {
    return findings.selection();
  }

  /** Whether the result gathers so much light that the input's display range would hide it. */
  @Internal
  public boolean brightens() {
    return figures().containsKey("steps");
  }

  /** Adds a warning, unless it is there already. */
  public void warn(String message) {
    findings.warn(message);
  }

  /** Reports each column but the first of a table with one row for each channel. */
  void putColumns(Table table) {
    for (int n = 1; n < table.columns().size(); n++) {
      int column = n;
      List<Object> values =
          table.rows().stream().map(row -> row.get(column)).collect(Collectors.toList());
      findings.put(
          table.columns().get(n).toLowerCase(Locale.ROOT),
          values.size() == 1 ? values.get(0) : values);
    }
  }

  @Override
  public String toString() {
    return findings.measured().entrySet().stream()
        .filter(figure -> isNews(figure.getKey(), figure.getValue()))
        .map(figure -> figure.getKey() + " " + brief(figure.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static boolean isNews(String name, Object value) {
    if (name.equals("ricianshift")) {
      return !value.equals(0.0);
    }
    if (name.equals("doubt")) {
      return (Double) value > 0;
    }
    return !value.toString().equals("0")
        || !(name.matches("iterations|outliers|spared") || Dropped.isFigure(name));
  }

  private static String brief(Object value) {
    if (value instanceof List) {
      return ((List<?>) value).stream().map(Report::brief).collect(Collectors.joining("/"));
    }
    return value instanceof Double ? Numbers.rounded((Double) value, 4) : value.toString();
  }
}
