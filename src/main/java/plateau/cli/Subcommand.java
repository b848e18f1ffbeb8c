package plateau.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** One word after "plateau". */
interface Subcommand {
  /** Adds the description, flags and arguments. */
  void describe(CommandSpec spec);

  /** Returns the exit status. */
  int run(ParseResult arguments, Terminal terminal) throws IOException;

  static OptionSpec.Builder flag(String help, String... names) {
    return OptionSpec.builder(names).type(boolean.class).arity("0").description(help);
  }

  static OptionSpec.Builder value(String label, String help, String... names) {
    return OptionSpec.builder(names)
        .type(String.class)
        .arity("1")
        .paramLabel(label)
        .description(help);
  }

  static PositionalParamSpec inputs() {
    return PositionalParamSpec.builder()
        .paramLabel("INPUT")
        .arity("1..*")
        .required(true)
        .type(List.class)
        .auxiliaryTypes(String.class)
        .description("Image files, OME-Zarr folders, or folders of images.")
        .build();
  }
}
