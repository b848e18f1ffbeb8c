package plateau.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import plateau.command.Measurements;
import plateau.command.Table;
import plateau.host.Execution;
import plateau.option.Numbers;

/**
 * The new rows of an input that ran again, with what the user had added to its earlier ones. A cell
 * follows its object, and one that stood in every row is about the input, and goes to all.
 */
final class Rerun {
  /** Rows that agree in these are about the same thing. A label alone may have moved on. */
  private static final List<String> IDENTITY =
      Arrays.asList("Channel", "Frame", "Slice", "Object", "Pixels", "Voxels");

  private static final List<String> PLACE = Arrays.asList("X", "Y", "Z");

  private final Table table;
  private final Map<List<Double>, Map<String, String>> earlier = new HashMap<>();

  /** The user's columns, each with its cells in the earlier rows. */
  private final Map<String, List<String>> added = new LinkedHashMap<>();

  Rerun(Table table) {
    this.table = table;
  }

  void addEarlierRow(List<String> header, List<String> row) {
    Map<String, String> cells = byColumn(header, row);
    earlier.put(identity(cells), cells);
    cells.forEach(
        (column, cell) -> {
          if (isUsers(column)) {
            added.computeIfAbsent(column, unused -> new ArrayList<>()).add(cell);
          }
        });
  }

  private boolean isUsers(String column) {
    return !column.equals(BatchTable.FILE)
        && !column.equals(Execution.MEASURED)
        && !table.columns().contains(column)
        && !Measurements.isColumn(column);
  }

  Table table() {
    return table;
  }

  Set<String> addedColumns() {
    return added.keySet();
  }

  /** The cells of the {@link #addedColumns} for one of the new rows. */
  List<String> addedCells(List<?> row) {
    Map<String, String> now = byColumn(table.columns(), row);
    Map<String, String> before = earlier.get(identity(now));
    boolean same = before != null && PLACE.stream().allMatch(axis -> agree(before, now, axis));
    return added.keySet().stream()
        .map(
            column ->
                same
                    ? before.getOrDefault(column, "")
                    : isAboutInput(column) ? added.get(column).get(0) : "")
        .collect(Collectors.toList());
  }

  private boolean isAboutInput(String column) {
    List<String> cells = added.get(column);
    return cells.size() > 1 && cells.stream().distinct().count() == 1;
  }

  /** Whether one of the user's cells has no place in the new rows. */
  boolean losesCells() {
    List<List<String>> kept =
        table.rows().stream().map(this::addedCells).collect(Collectors.toList());
    List<String> columns = new ArrayList<>(added.keySet());
    for (int n = 0; n < columns.size(); n++) {
      int at = n;
      long now = kept.stream().filter(cells -> !cells.get(at).isEmpty()).count();
      long before = added.get(columns.get(n)).stream().filter(cell -> !cell.isEmpty()).count();
      if (now < (isAboutInput(columns.get(n)) ? Math.min(1, before) : before)) {
        return true;
      }
    }
    return false;
  }

  private static Map<String, String> byColumn(List<String> header, List<?> row) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (int n = 0; n < header.size(); n++) {
      cells.put(header.get(n), row.get(n).toString());
    }
    return cells;
  }

  private static List<Double> identity(Map<String, String> cells) {
    return IDENTITY.stream()
        .map(column -> Numbers.parse(cells.getOrDefault(column, "")))
        .collect(Collectors.toList());
  }

  /** To the digits that were saved, as a spreadsheet may have rounded them. */
  private static boolean agree(Map<String, String> before, Map<String, String> now, String column) {
    double saved = Numbers.parse(before.getOrDefault(column, ""));
    double exact = Numbers.parse(now.getOrDefault(column, ""));
    return !Double.isFinite(saved)
        || !Double.isFinite(exact)
        || Math.abs(saved - exact) <= BigDecimal.valueOf(saved).ulp().doubleValue();
  }
}
