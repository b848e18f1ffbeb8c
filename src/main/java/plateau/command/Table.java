package plateau.command;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.grid.Internal;
import plateau.option.Numbers;

/** Rows of numbers and text under column names. */
public final class Table implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Pattern SEPARATOR = Pattern.compile("[\",;\\r\\n\\t]");
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@\\t\\r-]");

  private final String[] columns;
  private final ArrayList<List<Object>> rows = new ArrayList<>();

  Table(List<String> columns) {
    this.columns = columns.toArray(new String[0]);
  }

  Table(String... columns) {
    this(Arrays.asList(columns));
  }

  void add(Object... values) {
    rows.add(Collections.unmodifiableList(Arrays.asList(values)));
  }

  /** A copy with a last column that has the same text in every row. */
  @Internal
  public Table with(String column, String text) {
    Table wider =
        new Table(
            Stream.concat(Stream.of(columns), Stream.of(column)).collect(Collectors.toList()));
    rows.forEach(row -> wider.add(Stream.concat(row.stream(), Stream.of(text)).toArray()));
    return wider;
  }

  public List<String> columns() {
    return Collections.unmodifiableList(Arrays.asList(columns));
  }

  public List<List<Object>> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** A column of numbers. */
  public double[] numbers(String column) {
    int index = columns().indexOf(column);
    return rows.stream().mapToDouble(row -> ((Number) row.get(index)).doubleValue()).toArray();
  }

  /** The header and the rows as comma-separated values. */
  public String toCsv() {
    StringBuilder csv = new StringBuilder(csvLine(columns()));
    rows.forEach(row -> csv.append(csvLine(row)));
    return csv.toString();
  }

  /** One line of RFC 4180. Text that a spreadsheet would take for a formula gets an apostrophe. */
  public static String csvLine(List<?> values) {
    return values.stream().map(Table::cell).collect(Collectors.joining(",", "", "\n"));
  }

  static String cell(Object value) {
    if (value instanceof Number) {
      return value instanceof Double ? Numbers.rounded((Double) value, 9) : value.toString();
    }
    return quoted(asText(value.toString()));
  }

  /** With an apostrophe in front if a spreadsheet would take it for a formula or a number. */
  @Internal
  public static String asText(String text) {
    return FORMULA.matcher(text).lookingAt() || !Double.isNaN(Numbers.parse(text))
        ? "'" + text
        : text;
  }

  /** In quotes if it holds any of the usual separators. */
  @Internal
  public static String quoted(String text) {
    return SEPARATOR.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  @Override
  public String toString() {
    return toCsv();
  }
}
