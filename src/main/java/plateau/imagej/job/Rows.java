package plateau.imagej.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import plateau.option.Numbers;

/** The rows of a CSV file that a step has just saved. Cells keep their quotes. */
final class Rows {
  private static final Pattern CELL = Pattern.compile("\\G((?:\"[^\"]*\")+|[^,\n]*)([,\n])");

  final List<String> columns = new ArrayList<>();

  private final List<Map<String, String>> rows = new ArrayList<>();

  Rows(Path file) throws IOException {
    Matcher cell = CELL.matcher(new String(Files.readAllBytes(file), UTF_8));
    Map<String, String> row = null;
    while (cell.find()) {
      if (row == null) {
        columns.add(cell.group(1));
      } else {
        row.put(columns.get(row.size()), cell.group(1));
      }
      if (cell.group(2).equals("\n")) {
        row = new LinkedHashMap<>();
        rows.add(row);
      }
    }
    rows.remove(rows.size() - 1);
  }

  int size() {
    return rows.size();
  }

  /** Empty if there is no such column. */
  String text(String column, int row) {
    return rows.get(row).getOrDefault(column, "");
  }

  double number(String column, int row) {
    return Numbers.parse(text(column, row));
  }

  /** A new column becomes the last. */
  void set(String column, int row, String cell) {
    if (!columns.contains(column)) {
      columns.add(column);
    }
    rows.get(row).put(column, cell);
  }

  /** Puts these columns first, as far as it has them. */
  void lead(List<String> first) {
    columns.sort(
        Comparator.comparingInt(
            column -> first.contains(column) ? first.indexOf(column) : first.size()));
  }

  /** Without a header, and with empty cells under the columns that it lacks. */
  void write(Collection<String> under, Writer out) throws IOException {
    for (Map<String, String> row : rows) {
      out.write(
          under.stream()
              .map(column -> row.getOrDefault(column, ""))
              .collect(Collectors.joining(",", "", "\n")));
    }
  }
}
