package plateau.released;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.command.CommandInfo;
import plateau.Outcome;
import plateau.cli.CommandLines;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Option;

/** Every label, key, choice, flag and SciJava parameter that has been released is still there. */
class ReleasedNamesTest {
  static List<String> lines() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/released/names.txt"));
  }

  @ParameterizedTest
  @MethodSource("lines")
  void isStillThere(String line) {
    String[] parts = line.split(":? ", 3);
    List<String> lost = new ArrayList<>(List.of(parts[2].split("; ")));
    lost.removeAll(today(parts[0], parts[1]).toList());
    assertEquals(List.of(), lost);
  }

  private static Stream<String> today(String name, String kind) {
    if (kind.equals("flag")) {
      return Stream.of(CommandLines.run(Path.of(""), name + " --help").out().split("[\\s,=]+"));
    }
    Catalog.Entry entry = Outcome.entry(name);
    CommandInfo info = new CommandInfo(entry.type());
    List<Option> options = new Invocation(entry).options();
    return switch (kind) {
      case "menu" -> Stream.of(entry.menu() + ">" + entry.label());
      case "class" -> Stream.of(entry.type().getName());
      case "input" ->
          StreamSupport.stream(info.inputs().spliterator(), false)
              .map(item -> item.getName() + " " + item.getType().getSimpleName());
      case "output" ->
          StreamSupport.stream(info.outputs().spliterator(), false)
              .map(item -> item.getName() + " " + item.getType().getTypeName());
      case "key" -> options.stream().map(Option::key);
      default ->
          options.stream()
              .flatMap(
                  option -> option.choices().stream().map(choice -> option.key() + "=" + choice));
    };
  }
}
