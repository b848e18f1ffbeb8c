package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Rows of numbers and text under column names. */
public final class Table {
  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  Table(List<String> columns) {
    this.columns = Collections.unmodifiableList(new ArrayList<>(columns));
  }

  Table(String... columns) {
    this(Arrays.asList(columns));
  }

  void add(Object... values) {
    rows.add(Collections.unmodifiableList(Arrays.asList(values)));
  }

  public List<String> columns() {
    return columns;
  }

  public List<List<Object>> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** A column of numbers. */
  public double[] numbers(String column) {
    int index = columns.indexOf(column);
    return rows.stream().mapToDouble(row -> ((Number) row.get(index)).doubleValue()).toArray();
  }

  /** The header and the rows as comma-separated values. */
  public String toCsv() {
    StringBuilder csv = new StringBuilder(csvLine(columns));
    rows.forEach(row -> csv.append(csvLine(row)));
    return csv.toString();
  }

  /** One line of RFC 4180. Text that a spreadsheet would take for a formula gets an apostrophe. */
  public static String csvLine(List<?> values) {
    return values.stream().map(Table::cell).collect(Collectors.joining(",", "", "\n"));
  }

  private static String cell(Object value) {
    if (value instanceof Number) {
      return value instanceof Double ? Numbers.rounded((Double) value, 9) : value.toString();
    }
    String text = value.toString();
    if (text.matches("(?s)\\s*[=+@\\t\\r-].*") || !Double.isNaN(Numbers.parse(text))) {
      text = "'" + text;
    }
    return text.matches("(?s).*[\",;\\r\\n\\t].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  @Override
  public String toString() {
    return toCsv();
  }
}
