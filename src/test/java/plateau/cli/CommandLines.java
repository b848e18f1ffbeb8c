package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs command lines without starting a process for each. */
public final class CommandLines {
  private CommandLines() {}

  /** The exit status, and what went to standard output and standard error. */
  public record Printed(int status, String out, String err) {
    /** The one line of a run with --json. */
    public JsonObject json() {
      assertEquals(0, status, err);
      return JsonParser.parseString(out).getAsJsonObject();
    }
  }

  /** Words that start with ~ are paths in the folder. */
  public static Printed run(Path folder, String line) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Stream.of(line.split(" "))
            .map(word -> word.replace("~", folder + "/"))
            .toArray(String[]::new);
    int status =
        Main.run(
            new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), false),
            null,
            words);
    return new Printed(status, out.toString(), err.toString());
  }

  /** Macro options without brackets, as flags. */
  public static String flags(String options) {
    return ("--" + options.trim().replaceAll(" +", " --")).replace('=', ' ');
  }

  /** Runs each argument as a line, in a process whose heap a test has chosen. */
  public static void main(String[] lines) {
    int failures = 0;
    for (String line : lines) {
      Printed printed = run(Path.of(""), line);
      System.out.print(printed.status == 0 ? printed.out : line + "\n" + printed.err);
      failures += printed.status == 0 ? 0 : 1;
    }
    System.exit(failures);
  }
}
