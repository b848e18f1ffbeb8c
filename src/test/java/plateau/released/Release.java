package plateau.released;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What is kept of a release, in a folder named after its commit. The inputs lie beside it. */
public record Release(String commit) {
  static final Path INPUTS = Path.of("src/test/resources/released");

  /** A line of runs.jsonl: a command line, the options that it recorded, and its JSON fields. */
  record Run(String line, String options, List<String> fields) {
    @Override
    public String toString() {
      return line;
    }
  }

  public static List<Release> all() throws IOException {
    try (Stream<Path> entries = Files.list(INPUTS)) {
      return entries
          .filter(Files::isDirectory)
          .sorted()
          .map(folder -> new Release(folder.getFileName().toString()))
          .toList();
    }
  }

  Path file(String name) {
    return INPUTS.resolve(commit).resolve(name);
  }

  List<String> lines(String name) {
    try {
      return Files.readAllLines(file(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Run> runs() {
    return lines("runs.jsonl").stream().map(line -> new Gson().fromJson(line, Run.class)).toList();
  }

  @Override
  public String toString() {
    return commit;
  }
}
