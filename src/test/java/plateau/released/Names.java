package plateau.released;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.scijava.command.CommandInfo;
import plateau.Outcome;
import plateau.cli.CommandLines;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Option;

/** The names that macros and programs know a command by, in the build on the class path. */
final class Names {
  static final List<String> KINDS =
      List.of("menu", "class", "input", "output", "key", "choice", "flag");

  private Names() {}

  static Stream<String> of(String command, String kind) {
    if (kind.equals("flag")) {
      // The help lists each flag at the start of a line, after its short form if it has one.
      return CommandLines.run(Path.of(""), command + " --help")
          .out()
          .lines()
          .filter(line -> line.matches(" {1,6}-.*"))
          .flatMap(line -> Stream.of(line.trim().split("[\\s,=]+")).takeWhile(Names::isFlag));
    }
    Catalog.Entry entry = Outcome.entry(command);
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

  private static boolean isFlag(String word) {
    return word.startsWith("-");
  }
}
