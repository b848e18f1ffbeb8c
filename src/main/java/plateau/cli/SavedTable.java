package plateau.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import plateau.command.Measurements;
import plateau.command.Table;
import plateau.grid.InputException;
import plateau.host.Execution;
import plateau.option.Numbers;

/**
 * Reads the table of an earlier run, which an editor or a spreadsheet may have saved since. What
 * only changes the form is undone; what may have changed a value is refused.
 */
final class SavedTable {
  /** Each kind of table that Plateau writes has one of these, with a number in every row. */
  private static final List<String> KEYS = Arrays.asList("Object", "Channel", "Count");

  /** Digits with a comma, a space, a per cent sign or the like, or a date. */
  private static final Pattern DRESSED_NUMBER =
      Pattern.compile("(?=.*\\p{Nd})[-+\\u2212\\p{Nd}\\p{Z}\\p{Sc}.,'\\u2019%()/:eE]+|#.*");

  private final Path file;
  private List<String> header;

  private SavedTable(Path file) {
    this.file = file;
  }

  static void read(Path file, BatchTable.RowAction action) throws IOException {
    try {
      new SavedTable(file).forEachRow(action);
    } catch (CharacterCodingException e) {
      throw notUnicode(file);
    } catch (UncheckedIOException e) {
      throw e.getCause() instanceof CharacterCodingException
          ? notUnicode(file)
          : refusal(file, "its quotes do not match", "Save it as CSV again");
    }
  }

  private static InputException notUnicode(Path file) {
    return refusal(file, "it is not in UTF-8", "Save it as \"CSV UTF-8\"");
  }

  static InputException refusal(Path file, String cause, String remedy) {
    return new InputException(
        file
            + " cannot be resumed, and is left as it is: "
            + cause
            + ". "
            + remedy
            + ", or give the table another name.");
  }

  private void forEachRow(BatchTable.RowAction action) throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter())
            .setIgnoreSurroundingSpaces(true)
            .build();
    try (Reader in = open();
        CSVParser records = format.parse(in)) {
      for (CSVRecord record : records) {
        List<String> cells = new ArrayList<>(record.toList());
        if (String.join("", cells).trim().isEmpty()
            || (header == null && cells.get(0).startsWith("sep="))) {
          continue;
        }
        if (header == null) {
          header = checkedHeader(cells);
          action.accept(header, null);
        } else if (!cells.equals(header)) {
          action.accept(header, checkedRow(cells, records.getCurrentLineNumber()));
        }
      }
    }
  }

  /** Honours a byte-order mark, and fails on bytes that are not of the encoding. */
  private BufferedReader open() throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(Files.newInputStream(file));
    bytes.mark(1);
    Charset charset = bytes.read() >= 0xfe ? StandardCharsets.UTF_16 : UTF_8;
    bytes.reset();
    BufferedReader text = new BufferedReader(new InputStreamReader(bytes, charset.newDecoder()));
    try {
      text.mark(1);
      if (text.read() != '\ufeff') {
        text.reset();
      }
    } catch (IOException e) {
      text.close();
      throw e;
    }
    return text;
  }

  /** The first in the file, since the header's names have none. */
  private char delimiter() throws IOException {
    try (Reader in = open()) {
      for (int c = in.read(); c >= 0; c = in.read()) {
        if (",;\t".indexOf(c) >= 0) {
          return (char) c;
        }
      }
    }
    return ',';
  }

  private List<String> checkedHeader(List<String> cells) {
    cells.replaceAll(String::trim);
    while (cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    if (!cells.contains(BatchTable.FILE) || Collections.disjoint(cells, KEYS)) {
      throw refusal(file, "its first row is not the header that Plateau wrote", "Put that back");
    }
    if (new HashSet<>(cells).size() < cells.size()) {
      throw refusal(file, "two columns have the same name", "Rename one");
    }
    return cells;
  }

  /** Such a column may hold dates or anything else. Only a segmentation's are known by name. */
  private boolean isUsers(String column) {
    return (header.contains("Object") || header.contains("Count"))
        && !header.contains("Channel")
        && !Measurements.isColumn(column);
  }

  private List<String> checkedRow(List<String> cells, long line) {
    if (cells.size() < header.size()
        || !String.join("", cells.subList(header.size(), cells.size())).isEmpty()) {
      throw refusal(
          file,
          "line " + line + " has " + cells.size() + " cells under " + header.size() + " columns",
          "Mend that line");
    }
    for (int n = 0; n < header.size(); n++) {
      String column = header.get(n);
      String cell = cells.get(n);
      boolean isName = column.equals(BatchTable.FILE) || column.equals(Execution.MEASURED);
      if (!isName && isUsers(column)) {
        continue;
      }
      if (cell.isEmpty() && (column.equals(BatchTable.FILE) || KEYS.contains(column))) {
        throw refusal(
            file, "line " + line + " has no " + column, "Remove rows that Plateau did not write");
      }
      boolean plain = !Double.isNaN(Numbers.parse(cell.trim()));
      if (!isName && !plain && (KEYS.contains(column) || DRESSED_NUMBER.matcher(cell).matches())) {
        throw refusal(
            file,
            "line " + line + " has " + column + " as " + cell,
            "Save it with plain numbers and decimal dots");
      }
      // A spreadsheet drops the apostrophe that keeps a name from being taken for a formula.
      cells.set(n, isName ? Table.asText(cell) : plain ? cell.trim() : cell);
    }
    return cells.subList(0, header.size());
  }
}
