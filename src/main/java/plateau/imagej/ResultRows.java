package plateau.imagej;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import plateau.command.Table;
import plateau.host.Execution;

/** Adds rows to ImageJ's Results table, which other commands add to as well. */
final class ResultRows {
  static final String RESULTS = "Results";

  private ResultRows() {}

  /**
   * Each row is labelled with the image that its values come from: {@code title}, or a second one.
   */
  static void append(Table table, String title, String window) {
    ResultsTable results =
        window.equals(RESULTS)
            ? ResultsTable.getResultsTable()
            : Optional.ofNullable(ResultsTable.getResultsTable(window))
                .orElseGet(ResultsTable::new);
    // For the cells that earlier and later rows do not have in our columns; ImageJ would put zeros.
    results.setNaNEmptyCells(true);
    List<String> others = new ArrayList<>(Arrays.asList(results.getHeadings()));
    others.removeAll(table.columns());
    others.removeIf(heading -> !results.columnExists(heading));
    int measured = table.columns().indexOf(Execution.MEASURED);
    for (List<Object> row : table.rows()) {
      results.incrementCounter();
      results.addLabel(measured < 0 ? title : row.get(measured).toString());
      others.forEach(heading -> results.addValue(heading, Double.NaN));
      for (int n = 0; n < row.size(); n++) {
        if (row.get(n) instanceof Number) {
          results.addValue(table.columns().get(n), ((Number) row.get(n)).doubleValue());
        } else if (n != measured) {
          results.addValue(table.columns().get(n), row.get(n).toString());
        }
      }
    }
    if (!table.rows().isEmpty() && Display.hasWindows()) {
      results.show(window);
    }
  }
}
