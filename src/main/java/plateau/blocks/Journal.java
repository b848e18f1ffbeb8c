package plateau.blocks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/** The blocks that are finished, one a line. A line cut short by a kill does not count. */
final class Journal {
  private static final String END = "end";

  private final Path file;
  private final Map<String, Certificate> earlier = new HashMap<>();
  private final StringBuilder unsaved = new StringBuilder();
  private int found;

  /** Reads the file if the pixels that it speaks of are still there. */
  Journal(Path file, boolean pixelsKept) throws IOException {
    this.file = file;
    if (!pixelsKept) {
      Files.deleteIfExists(file);
    }
    PrivateFiles.open(file).close();
    for (String line : Files.readAllLines(file, UTF_8)) {
      String[] words = line.split(" ", -1);
      if (words.length == 5 && words[4].equals(END)) {
        earlier.put(
            words[0],
            new Certificate(
                Integer.parseInt(words[1]),
                Double.parseDouble(words[2]),
                Boolean.parseBoolean(words[3])));
      }
    }
  }

  /** Null if no earlier run finished the block. */
  Certificate find(String block) {
    found += earlier.containsKey(block) ? 1 : 0;
    return earlier.get(block);
  }

  int found() {
    return found;
  }

  void add(String block, Certificate done) {
    unsaved
        .append('\n')
        .append(
            String.join(
                " ", block, "" + done.iterations, "" + done.bound, "" + done.converged, END));
  }

  void save() {
    try {
      Files.write(
          file,
          unsaved.toString().getBytes(UTF_8),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
      unsaved.setLength(0);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot record progress in " + file + ": " + e.getMessage(), e);
    }
  }
}
