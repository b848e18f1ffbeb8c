package plateau.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Tells which input a name in a table stands for, however its path is spelt. */
final class InputNames {
  private final Path table;

  /** The names on the command line, by identity. */
  private final Map<String, String> given = new LinkedHashMap<>();

  private final Map<String, String> identities = new HashMap<>();

  /** Names in the table that lead to no file. */
  private final Set<String> lost = new LinkedHashSet<>();

  InputNames(List<String> inputs, Path table) {
    this.table = table;
    for (String input : inputs) {
      String found = find(Paths.get(""), input);
      identities.put(input, found == null ? input : found);
      given.put(identities.get(input), input);
    }
  }

  /** Text that is equal for all names of one file. */
  String identity(String name) {
    return identities.computeIfAbsent(name, this::locate);
  }

  String given(String identity) {
    return given.get(identity);
  }

  /** The earlier run may have started here, or in any folder above the table. */
  private String locate(String cell) {
    List<Path> starts = new ArrayList<>(Collections.singleton(Paths.get("")));
    for (Path up = table.toAbsolutePath().getParent(); up != null; up = up.getParent()) {
      starts.add(up);
    }
    // The apostrophe is ours, and keeps a spreadsheet from taking the name for a formula.
    List<String> spellings =
        Arrays.asList(cell, cell.replaceFirst("^'", ""), cell.trim(), cell.replace('\\', '/'));
    for (Path start : starts) {
      for (String spelling : spellings) {
        String found = find(start, spelling);
        if (found != null) {
          return found;
        }
      }
    }
    lost.add(cell);
    return cell;
  }

  /**
   * The identity of a file, or of one image in it, as in a.czi#2; null if there is no such file.
   */
  private static String find(Path start, String name) {
    for (String path : Arrays.asList(name, name.replaceFirst("(?<=.)#\\d+$", ""))) {
      File file =
          new File(path).isAbsolute()
              ? new File(path)
              : new File(start.toAbsolutePath().toFile(), path);
      if (file.exists()) {
        return real(file.toPath()) + name.substring(path.length());
      }
    }
    return null;
  }

  /** Links to one file under different names are different inputs, so only folders are followed. */
  private static String real(Path file) {
    try {
      Path absolute = file.toAbsolutePath();
      return (Files.isDirectory(absolute)
              ? absolute.toRealPath()
              : absolute.getParent().toRealPath().resolve(absolute.getFileName()))
          .toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refuses rows such as totals, and rows of a lost file that may be an input which has none. */
  void requireNoneMistaken(Set<String> withRows) {
    Map<String, String> withoutRows = new HashMap<>();
    given.forEach(
        (identity, name) -> {
          if (!withRows.contains(identity)) {
            withoutRows.put(outline(name), name);
          }
        });
    for (String name : lost) {
      if (!name.matches("(?s).*[./\\\\].*")) {
        throw SavedTable.refusal(
            table,
            "it has a row for " + name + ", which is no file",
            "Remove rows that Plateau did not write");
      }
      if (withoutRows.containsKey(outline(name))) {
        throw SavedTable.refusal(
            table,
            "it has rows for "
                + name
                + ", which does not exist and may or may not be "
                + withoutRows.get(outline(name)),
            "Correct the names in its File column");
      }
    }
  }

  /** What is left of a file's name after a move, another code page or a change of case. */
  private static String outline(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .replaceFirst("(?s).*[/\\\\]", "")
        .replaceAll("[^A-Za-z0-9]", "")
        .toLowerCase(Locale.ROOT);
  }
}
