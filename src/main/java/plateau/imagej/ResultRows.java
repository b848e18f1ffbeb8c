package plateau.imagej;

import ij.CommandListener;
import ij.Executer;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.process.ByteProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import plateau.command.Regions;
import plateau.command.Table;
import plateau.host.Execution;
import plateau.segment.Components;
import plateau.segment.Labels;

/** Adds rows to ImageJ's Results table, which other commands add to as well. */
final class ResultRows {
  static final String RESULTS = "Results";

  /** Measure shows a line's length only if it is in the first place after its fixed ones. */
  private static final String LENGTH = "Length";

  /** The labels of the rows that Summarize appends. */
  private static final String[] SUMMARY = {"Mean", "SD", "Min", "Max"};

  private static final CommandListener BEFORE_MEASURING =
      command -> {
        if (command.equals("Measure") || command.equals("Analyze Particles...")) {
          addColumnsToBeMeasured(ResultsTable.getResultsTable());
        }
        return command;
      };

  private ResultRows() {}

  /**
   * Each row is labelled with the image that its values come from: {@code title}, or a second one.
   */
  static void append(Table table, String title, String window) {
    if (table.rows().isEmpty()) {
      return;
    }
    ResultsTable results =
        window.equals(RESULTS)
            ? ResultsTable.getResultsTable()
            : Optional.ofNullable(ResultsTable.getResultsTable(window))
                .orElseGet(ResultsTable::new);
    // For the cells that earlier and later rows do not have in our columns; ImageJ would put zeros.
    results.setNaNEmptyCells(true);
    dropSummary(results, window);
    if (window.equals(RESULTS) && !suitsMeasure(results)) {
      arrangeForMeasure(results);
    }
    addRows(table, title, results);
    show(results, window);
    if (Display.hasWindows()) {
      Executer.removeCommandListener(BEFORE_MEASURING);
      Executer.addCommandListener(BEFORE_MEASURING);
    }
  }

  /**
   * Takes an image's rows out of the Results table that have the numbers and sizes of some objects.
   */
  static void remove(Regions objects, String title) {
    Set<List<Double>> outdated = new HashSet<>();
    for (Labels labels : objects.pieces()) {
      double[] sizes = Components.sizes(labels);
      IntStream.range(1, sizes.length)
          .filter(number -> sizes[number] > 0)
          .forEach(number -> outdated.add(Arrays.asList((double) number, sizes[number])));
    }
    ResultsTable results = ResultsTable.getResultsTable();
    String size = objects.pieces().get(0).piece().dimensions() == 3 ? "Voxels" : "Pixels";
    if (outdated.isEmpty() || !results.columnExists("Object") || !results.columnExists(size)) {
      return;
    }
    dropSummary(results, RESULTS);
    for (int row = results.size() - 1; row >= 0; row--) {
      List<Double> key =
          Arrays.asList(results.getValue("Object", row), results.getValue(size, row));
      if (title.equals(results.getLabel(row)) && outdated.contains(key)) {
        results.deleteRow(row);
      }
    }
    if (IJ.isResultsWindow()) {
      show(results, RESULTS);
    }
  }

  private static void addRows(Table table, String title, ResultsTable results) {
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
  }

  /** As Measure does, or the next Summarize would take these rows for objects. */
  private static void dropSummary(ResultsTable results, String window) {
    int first = results.size() - SUMMARY.length;
    if (first > 0
        && IntStream.range(0, SUMMARY.length)
            .allMatch(n -> SUMMARY[n].equals(results.getLabel(first + n)))) {
      results.deleteRows(first, results.size() - 1);
      show(results, window);
    }
  }

  private static boolean suitsMeasure(ResultsTable results) {
    int last = ResultsTable.LAST_HEADING;
    return ResultsTable.getDefaultHeading(last).equals(results.getColumnHeading(last))
        && LENGTH.equals(results.getColumnHeading(last + 1));
  }

  /**
   * Measure and Analyze Particles write to fixed places, and erase a table that does not have their
   * headings there. The rows that the table has are kept.
   */
  private static void arrangeForMeasure(ResultsTable results) {
    ResultsTable earlier = (ResultsTable) results.clone();
    results.reset();
    results.setDefaultHeadings();
    results.getFreeColumn(LENGTH);
    // Updating for no measurements drops that column again, but keeps its place.
    results.update(0, null, null);
    for (int row = 0; row < earlier.size(); row++) {
      copyRow(earlier, row, results);
    }
  }

  private static void copyRow(ResultsTable from, int row, ResultsTable to) {
    to.incrementCounter();
    if (from.getLabel(row) != null) {
      to.addLabel(from.getLabel(row));
    }
    for (int column = 0; column <= from.getLastColumn(); column++) {
      if (from.columnExists(column)) {
        double value = from.getValueAsDouble(column, row);
        String text = Double.isNaN(value) ? from.getStringValue(column, row) : null;
        if (text == null || text.equals("NaN")) {
          to.addValue(from.getColumnHeading(column), value);
        } else {
          to.addValue(from.getColumnHeading(column), text);
        }
      }
    }
  }

  /**
   * ImageJ adds a column that our rows lack, such as a volume's Area, without redrawing the window,
   * where values would then stand under the wrong headings. Added any earlier, it would be empty.
   */
  private static void addColumnsToBeMeasured(ResultsTable results) {
    if (!IJ.isResultsWindow() || results.size() == 0 || !suitsMeasure(results)) {
      return;
    }
    ResultsTable wanted = new ResultsTable();
    wanted.update(Analyzer.getMeasurements(), new ImagePlus("", new ByteProcessor(1, 1)), null);
    int[] missing =
        IntStream.rangeClosed(0, ResultsTable.LAST_HEADING)
            .filter(column -> wanted.columnExists(column) && !results.columnExists(column))
            .toArray();
    results.setNaNEmptyCells(true);
    Arrays.stream(missing).forEach(column -> results.setValue(column, 0, Double.NaN));
    if (missing.length > 0) {
      results.show(RESULTS);
    }
  }

  private static void show(ResultsTable results, String window) {
    if (Display.hasWindows()) {
      results.show(window);
    }
  }
}
