package plateau.released;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.cli.CommandLines;
import plateau.host.Catalog;

/**
 * Fills a new {@link Release}'s folder from the build on the class path. Run it in the folder of
 * the inputs, once COMMIT/runs.jsonl has the command lines; their outputs go to out/.
 */
public final class Snapshot {
  private static final List<String> OTHER_SUBCOMMANDS =
      List.of("info", "demo", "install", "reference");

  private Snapshot() {}

  /** Takes the commit. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Gson gson = new GsonBuilder().disableHtmlEscaping().create();
    List<String> runs = new ArrayList<>();
    for (String entry : Files.readAllLines(folder.resolve("runs.jsonl"))) {
      String line = gson.fromJson(entry, Release.Run.class).line();
      JsonObject printed = CommandLines.run(Path.of(""), line + " --json").json();
      runs.add(
          gson.toJson(
              new Release.Run(
                  line, printed.get("options").getAsString(), List.copyOf(printed.keySet()))));
    }
    Files.move(Path.of("out"), folder.resolve("out"));
    Files.write(folder.resolve("runs.jsonl"), runs);
    Files.write(
        folder.resolve("names.txt"),
        Stream.concat(
                Catalog.entries().stream()
                    .flatMap(entry -> Names.KINDS.stream().map(kind -> line(entry.name(), kind))),
                OTHER_SUBCOMMANDS.stream().map(name -> line(name, "flag")))
            .filter(line -> !line.endsWith(": "))
            .toList());
  }

  private static String line(String command, String kind) {
    return Names.of(command, kind)
        .collect(Collectors.joining("; ", command + " " + kind + ": ", ""));
  }
}
