package plateau.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import plateau.command.SafeFile;
import plateau.command.Table;
import plateau.grid.InputException;

/**
 * One CSV for a whole batch. Rows gather in a hidden file, each input's under its own header and
 * closed by an empty line, so that they take no memory and outlive a kill. At the end they are laid
 * out under all columns that occurred, since planes and volumes have different ones.
 */
final class BatchTable {
  private static final String FILE = "File";

  private final Path target;
  private final Path pending;

  /** The first cells of the inputs that have their rows. */
  private final Set<String> known = new HashSet<>();

  /** With {@code resume}, rows of an earlier run are kept, whether it finished or not. */
  BatchTable(Path target, boolean resume) throws IOException {
    this.target = target;
    this.pending = target.resolveSibling("." + target.getFileName() + ".partial");
    Path earlier = Files.exists(pending) ? pending : target;
    SafeFile.write(
        pending,
        true,
        temporary -> {
          try (Writer out = Files.newBufferedWriter(temporary, UTF_8)) {
            if (resume && Files.exists(earlier)) {
              keep(earlier, out);
            }
          }
        });
  }

  private void keep(Path earlier, Writer out) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(earlier, UTF_8)) {
      List<String> header = record(in);
      if (header != null && !header.get(0).replace("\ufeff", "").equals(FILE)) {
        throw new InputException(
            target + " is not a table of an earlier run. Choose another name.");
      }
      List<List<String>> section = new ArrayList<>();
      for (List<String> row = header; row != null; row = record(in)) {
        section.add(row);
        if (row.size() == 1) {
          keepSection(section, out);
        }
      }
      // A finished table is one section. What else is left over was cut short.
      if (earlier.equals(target) && !section.isEmpty()) {
        section.get(0).set(0, FILE);
        section.add(Collections.singletonList(""));
        keepSection(section, out);
      }
    }
  }

  private void keepSection(List<List<String>> section, Writer out) throws IOException {
    if (section.get(section.size() - 1).get(0).isEmpty()) {
      for (List<String> row : section) {
        known.add(row.get(0));
        out.write(String.join(",", row) + "\n");
      }
    }
    section.clear();
  }

  boolean has(String name) {
    return known.contains(Table.csvLine(Collections.singletonList(name)).trim());
  }

  void add(String name, Table table) throws IOException {
    if (!has(name)) {
      Files.write(
          pending, (csv(name, table, true) + "\n").getBytes(UTF_8), StandardOpenOption.APPEND);
    }
  }

  /** A table with the input's name in front of each row. */
  static String csv(String name, Table table, boolean header) {
    StringBuilder text =
        new StringBuilder(header ? FILE + "," + Table.csvLine(table.columns()) : "");
    String first = Table.csvLine(Collections.singletonList(name)).replaceFirst("\n\\z", ",");
    table.rows().forEach(row -> text.append(first).append(Table.csvLine(row)));
    return text.toString();
  }

  void finish() throws IOException {
    Set<String> columns = new LinkedHashSet<>();
    forEachRow((header, row) -> columns.addAll(header));
    if (!columns.isEmpty()) {
      SafeFile.write(target, true, temporary -> layOut(columns, temporary));
    }
    Files.delete(pending);
  }

  private void layOut(Set<String> columns, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
      out.write(String.join(",", columns) + "\n");
      forEachRow(
          (header, row) -> {
            if (row != null) {
              out.write(
                  columns.stream()
                      .map(header::indexOf)
                      .map(n -> n < 0 ? "" : row.get(n))
                      .collect(Collectors.joining(",", "", "\n")));
            }
          });
    }
  }

  /** Each header is also given once with a null row. */
  private void forEachRow(RowAction action) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(pending, UTF_8)) {
      for (List<String> header = record(in); header != null; header = record(in)) {
        action.accept(header, null);
        for (List<String> row = record(in); row != null && row.size() > 1; row = record(in)) {
          action.accept(header, row);
        }
      }
    }
  }

  /** The next record's cells, still quoted; null at the end, or if the record has no line end. */
  private static List<String> record(BufferedReader in) throws IOException {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int c = in.read(); c >= 0; c = in.read()) {
      quoted ^= c == '"';
      if (quoted || (c != ',' && c != '\n' && c != '\r')) {
        cell.append((char) c);
      } else if (c != '\r') {
        cells.add(cell.toString());
        cell.setLength(0);
        if (c == '\n') {
          return cells;
        }
      }
    }
    return null;
  }

  private interface RowAction {
    void accept(List<String> header, List<String> row) throws IOException;
  }
}
