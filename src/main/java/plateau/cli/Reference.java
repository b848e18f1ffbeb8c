package plateau.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Option;
import plateau.option.Style;

/** The manual's parameter reference, made from the commands. */
final class Reference implements Subcommand {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Prints every command and option, as Markdown.");
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) {
    terminal.result(page());
    return Main.DONE;
  }

  static String page() {
    StringBuilder page = new StringBuilder("# Parameter reference\n\n");
    page.append("Made from the commands by `./plateau reference > docs/reference.md`.\n\n");
    page.append(
        "A key is `key=value` in a macro and `--key value` on the command line. Every key is optional, except\n");
    page.append(
        "`reference`, `labels`, and what Chan-Vese Outline and Learn Objects go by. One marked / takes a value for each channel, as in `strength=12/30`.\n");
    for (Catalog.Entry entry : Catalog.entries()) {
      page.append("\n## ")
          .append(entry.title())
          .append("\n\n")
          .append(entry.description())
          .append("\n\n");
      page.append(entry.menu().replace(">", " > "))
          .append(" > ")
          .append(entry.label())
          .append(" · `plateau ")
          .append(entry.name());
      page.append("` · `").append(entry.type().getName()).append("`\n\n");
      page.append("| key | default | allowed | meaning |\n|---|---|---|---|\n");
      Invocation defaults = new Invocation(entry);
      for (Option option : defaults.options()) {
        page.append("| `")
            .append(option.key())
            .append(option.has(Style.PER_CHANNEL) ? "` / | " : "` | ");
        page.append(option.isPlain() ? defaults.text(option) : "")
            .append(" | ")
            .append(option.allowed())
            .append(" | ");
        page.append(option.label()).append(". ").append(option.help()).append(" |\n");
      }
    }
    return page.toString();
  }
}
