package plateau.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import plateau.host.Catalog;
import plateau.option.OptionException;

/** The entry point. Exit status: 0 done, 1 some input failed, 2 wrong usage. */
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int USAGE = 2;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(runOn(null, arguments));
  }

  /** Returns the exit status. {@code cluster} is null for this machine. */
  public static int runOn(Cluster cluster, String... arguments) {
    System.setProperty("java.awt.headless", "true");
    PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true);
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    return run(new Terminal(out, err, Terminal.isInteractive()), cluster, arguments);
  }

  static int run(Terminal terminal, Cluster cluster, String... arguments) {
    Map<String, Subcommand> subcommands = new LinkedHashMap<>();
    Catalog.entries()
        .forEach(entry -> subcommands.put(entry.name(), new ImageSubcommand(entry, cluster)));
    subcommands.put("info", new Info());
    subcommands.put("demo", new Demo());
    subcommands.put("install", new Installer());
    subcommands.put("reference", new Reference());
    CommandLine line =
        commandLine(subcommands, arguments).setOut(terminal.out).setErr(terminal.err);
    try {
      ParseResult parsed = line.parseArgs(arguments);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return DONE;
      }
      if (!parsed.hasSubcommand()) {
        line.usage(terminal.err);
        return USAGE;
      }
      return subcommands
          .get(parsed.subcommand().commandSpec().name())
          .run(parsed.subcommand(), terminal);
    } catch (ParameterException e) {
      terminal.error(
          e.getMessage().replaceFirst("\\.?$", ". ")
              + allowed(e.getCommandLine().getCommandSpec()));
      return USAGE;
    } catch (OptionException | InvalidPathException e) {
      terminal.error(e.getMessage());
      return USAGE;
    } catch (IOException | RuntimeException e) {
      terminal.error(Terminal.describe(e));
      return FAILED;
    }
  }

  private static CommandLine commandLine(Map<String, Subcommand> subcommands, String[] arguments) {
    CommandSpec top =
        CommandSpec.create()
            .name("plateau")
            .version("Plateau " + Catalog.version())
            .mixinStandardHelpOptions(true);
    top.usageMessage()
        .description("Total-variation denoising and Chan-Vese segmentation.")
        .footer("%nplateau COMMAND --help lists a command's options.");
    // Describing every subcommand would add to each start.
    boolean named = arguments.length > 0 && subcommands.containsKey(arguments[0]);
    subcommands.forEach(
        (name, subcommand) -> {
          if (!named || name.equals(arguments[0])) {
            CommandSpec spec = CommandSpec.create().name(name);
            subcommand.describe(spec);
            spec.addOption(
                Subcommand.flag("Shows this help.", "-h", "--help").usageHelp(true).build());
            spec.usageMessage().abbreviateSynopsis(true).sortOptions(false).width(100);
            top.addSubcommand(name, spec);
          }
        });
    return new CommandLine(top).setExpandAtFiles(false);
  }

  private static String allowed(CommandSpec spec) {
    Stream<String> names =
        spec.subcommands().isEmpty()
            ? spec.options().stream().map(option -> option.longestName())
            : spec.subcommands().keySet().stream();
    return "Allowed: " + names.collect(Collectors.joining(", ")) + ".";
  }
}
