package plateau.imagej.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import plateau.command.Table;
import plateau.host.SafeFile;

/**
 * One table for all images of a job, with each row's file first. Until it is finished it has
 * another name, so that a job that stops leaves its rows, and nothing that looks whole.
 */
final class GatheredTable {
  static final String FILE = "File";

  private final Path target;
  private final Path growing;
  private final Set<String> columns = new LinkedHashSet<>(Collections.singleton(FILE));

  GatheredTable(Path folder, String name) throws IOException {
    this.target = folder.resolve(name + ".csv");
    this.growing = folder.resolve(name + ".unfinished.csv");
    Files.write(growing, header().getBytes(UTF_8));
  }

  private String header() {
    return String.join(",", columns) + "\n";
  }

  void add(String file, Rows rows) throws IOException {
    for (int row = 0; row < rows.size(); row++) {
      rows.set(FILE, row, Table.quoted(Table.asText(file)));
    }
    // Planes and volumes have different columns, and so do images with more channels.
    if (columns.addAll(rows.columns)) {
      Rows earlier = new Rows(growing);
      SafeFile.write(
          growing,
          true,
          wider -> {
            try (Writer out = Files.newBufferedWriter(wider, UTF_8)) {
              out.write(header());
              earlier.write(columns, out);
            }
          });
    }
    try (Writer out = Files.newBufferedWriter(growing, UTF_8, APPEND)) {
      rows.write(columns, out);
    }
  }

  Path finish() throws IOException {
    return Files.move(growing, target, StandardCopyOption.REPLACE_EXISTING);
  }
}
