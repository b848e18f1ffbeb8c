package plateau.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import plateau.blocks.PrivateFiles;
import plateau.command.Table;
import plateau.host.FileStamp;
import plateau.host.SafeFile;

/**
 * One CSV for a whole batch. Rows gather in a hidden file, in sections that each have a header and
 * are closed by an empty line, so that they take no memory and outlive a kill. At the end they are
 * laid out under all columns that occurred, since planes and volumes have different ones.
 */
final class BatchTable {
  static final String FILE = "File";

  private static final CSVFormat SECTIONS =
      CSVFormat.RFC4180.builder().setIgnoreEmptyLines(false).build();

  private final Path target;
  private final Path pending;
  private final InputNames names;

  /** The inputs that have their rows. */
  private final Set<String> known = new HashSet<>();

  /** The new sections of inputs that ran again, which take the place of their earlier rows. */
  private final Map<String, Rerun> replacements = new HashMap<>();

  private final Consumer<String> warn;

  /** The table as it was when its rows were taken up. */
  private final FileStamp takenUp;

  private final boolean resumed;

  /** The sections that this run has written. */
  private int added;

  /** With {@code resume}, rows of an earlier run are kept, whether it finished or not. */
  BatchTable(Path target, boolean resume, List<String> inputs, Consumer<String> warn)
      throws IOException {
    this.target = target;
    this.warn = warn;
    this.resumed = resume;
    this.takenUp = new FileStamp(Collections.singletonList(target));
    this.pending = target.resolveSibling("." + target.getFileName() + ".partial");
    this.names = new InputNames(inputs, target);
    if (resume
        && Files.exists(pending)
        && Files.exists(target)
        && Files.getLastModifiedTime(target).compareTo(Files.getLastModifiedTime(pending)) > 0) {
      keepCopy("was changed after a run into it had been killed, and that run's rows go on");
    }
    SafeFile.write(
        pending,
        true,
        temporary -> {
          PrivateFiles.open(temporary).close();
          try (Writer out = Files.newBufferedWriter(temporary, UTF_8)) {
            if (resume && Files.exists(pending)) {
              keepWholeSections(out);
            } else if (resume && Files.exists(target)) {
              SavedTable.read(target, (header, row) -> keep(header, row, out));
              out.write("\n");
            }
          }
          names.requireNoneMistaken(known);
        });
  }

  /** A kill can cut the last section short, even within a character or a pair of quotes. */
  private void keepWholeSections(Writer out) throws IOException {
    List<List<String>> section = new ArrayList<>();
    try (Reader in = new InputStreamReader(Files.newInputStream(pending), UTF_8)) {
      for (CSVRecord record : SECTIONS.parse(in)) {
        if (!closesSection(record)) {
          section.add(record.toList());
        } else {
          for (int n = 0; n < section.size(); n++) {
            keep(section.get(0), n == 0 ? null : section.get(n), out);
          }
          out.write("\n");
          section.clear();
        }
      }
    } catch (UncheckedIOException e) {
      if (!String.valueOf(e.getMessage()).contains("EOF")) {
        throw e;
      }
    }
  }

  private static boolean closesSection(CSVRecord record) {
    return record.size() == 1 && record.get(0).isEmpty();
  }

  private void keep(List<String> header, List<String> row, Writer out) throws IOException {
    out.write(line(row == null ? header : row));
    if (row != null) {
      known.add(inputOf(header, row));
    }
  }

  /** Cells that have been through {@link Table#csvLine} once, and so need no further apostrophe. */
  private static String line(List<String> cells) {
    return cells.stream().map(Table::quoted).collect(Collectors.joining(",", "", "\n"));
  }

  boolean has(String name) {
    return known.contains(names.identity(name));
  }

  void add(String name, Table table) throws IOException {
    if (has(name)) {
      replacements.put(names.identity(name), new Rerun(table));
    } else {
      added++;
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
    // A lone section is the table as it stands, and a large one takes seconds to parse.
    boolean lone = added == 1 && !resumed;
    Set<String> columns = lone ? Collections.emptySet() : allColumns();
    if (lone || !columns.isEmpty()) {
      if (takenUp.hasChanged()) {
        keepCopy("was changed during the run, and the run's rows take its place");
      } else if (replacements.values().stream().anyMatch(Rerun::losesCells)) {
        keepCopy("has cells of yours beside objects that were not found again");
      }
      SafeFile.write(target, true, lone ? this::copySection : file -> layOut(columns, file));
    }
    Files.delete(pending);
  }

  private Set<String> allColumns() throws IOException {
    if (!replacements.isEmpty()) {
      forEachSavedRow(
          (header, row) -> {
            if (row != null && replacements.containsKey(inputOf(header, row))) {
              replacements.get(inputOf(header, row)).addEarlierRow(header, row);
            }
          });
    }
    Set<String> columns = new LinkedHashSet<>();
    Set<String> later = new LinkedHashSet<>();
    forEachRow(
        (header, row) -> {
          // The sizes and places of planes and of volumes stay together at the front.
          columns.addAll(
              header.contains("Unit") ? header.subList(0, header.indexOf("Unit")) : header);
          later.addAll(header);
        });
    columns.addAll(later);
    return columns;
  }

  /** Without the empty line that closes it. */
  private void copySection(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      Files.copy(pending, out);
    }
    try (FileChannel copy = FileChannel.open(file, StandardOpenOption.WRITE)) {
      copy.truncate(copy.size() - 1);
    }
  }

  /** For what the user has written, where that cannot go into the new table. */
  private void keepCopy(String cause) throws IOException {
    if (!Files.exists(target)) {
      return;
    }
    int number = 1;
    while (Files.exists(Paths.get(target + "." + number + ".bak"))) {
      number++;
    }
    Path copy = Files.copy(target, Paths.get(target + "." + number + ".bak"));
    warn.accept(target + " " + cause + ". It is kept as it was in " + copy + ".");
  }

  private void layOut(Set<String> columns, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
      out.write(line(new ArrayList<>(columns)));
      forEachRow(
          (header, row) -> {
            if (row != null) {
              out.write(
                  line(
                      columns.stream()
                          .map(header::indexOf)
                          .map(n -> n < 0 ? "" : row.get(n))
                          .collect(Collectors.toList())));
            }
          });
    }
  }

  private String inputOf(List<String> header, List<String> row) {
    return names.identity(row.get(header.indexOf(FILE)));
  }

  private void forEachRow(RowAction action) throws IOException {
    Set<String> replaced = new HashSet<>();
    forEachSavedRow(
        (header, row) -> {
          String input = row == null ? null : inputOf(header, row);
          if (!replacements.containsKey(input)) {
            action.accept(header, row);
          } else if (replaced.add(input)) {
            forEachNewRow(names.given(input), replacements.get(input), action);
          }
        });
  }

  private static void forEachNewRow(String name, Rerun rerun, RowAction action) throws IOException {
    Iterator<List<Object>> values = rerun.table().rows().iterator();
    forEachRow(
        new StringReader(csv(name, rerun.table(), true)),
        (header, row) ->
            action.accept(
                joined(header, rerun.addedColumns()),
                row == null ? null : joined(row, rerun.addedCells(values.next()))));
  }

  private static List<String> joined(List<String> first, Collection<String> second) {
    return Stream.concat(first.stream(), second.stream()).collect(Collectors.toList());
  }

  private void forEachSavedRow(RowAction action) throws IOException {
    try (Reader in = Files.newBufferedReader(pending, UTF_8)) {
      forEachRow(in, action);
    }
  }

  private static void forEachRow(Reader in, RowAction action) throws IOException {
    List<String> header = null;
    for (CSVRecord record : SECTIONS.parse(in)) {
      if (closesSection(record)) {
        header = null;
      } else if (header == null) {
        header = record.toList();
        action.accept(header, null);
      } else {
        action.accept(header, record.toList());
      }
    }
  }

  /** Gets each row with its header, and before them the header with a null row. */
  interface RowAction {
    void accept(List<String> header, List<String> row) throws IOException;
  }
}
