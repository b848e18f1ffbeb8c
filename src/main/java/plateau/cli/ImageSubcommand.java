package plateau.cli;

import java.io.IOException;
import java.nio.file.Paths;
import java.util.Collections;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import plateau.command.CompareImages;
import plateau.command.DenoiserCommand;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.io.Format;
import plateau.option.Option;

/** A command of the catalog as a subcommand, with a flag for each of its options. */
final class ImageSubcommand implements Subcommand {
  private final Catalog.Entry entry;

  private final Cluster cluster;

  /** {@code cluster} is null for this machine. */
  ImageSubcommand(Catalog.Entry entry, Cluster cluster) {
    this.cluster = cluster;
    this.entry = entry;
  }

  @Override
  public void describe(CommandSpec spec) {
    Invocation defaults = new Invocation(entry);
    spec.usageMessage().description(entry.description());
    if (entry.takesImage()) {
      spec.addPositional(Subcommand.inputs());
    }
    String output =
        makesImage(defaults)
            ? "A file ending in "
                + Format.EXTENSIONS
                + "; for several inputs, a folder."
                + (entry.givesObjects() ? " Without it, no labels are written." : "")
            : entry.learns()
                ? "The classifier, as a file ending in .json. All inputs teach this one."
                : "A CSV file, instead of standard output.";
    spec.addOption(
        Subcommand.value("OUTPUT", output, "-o", "--output")
            .required(makesImage(defaults) && !entry.givesObjects())
            .build());
    defaults.options().forEach(option -> spec.addOption(flagFor(option, defaults)));
    spec.addOption(
        Subcommand.flag("Prints one JSON object for each input on standard output.", "--json")
            .build());
    spec.addOption(
        Subcommand.flag("Replaces existing outputs. Inputs are never replaced.", "--overwrite")
            .build());
    if (entry.takesImage()) {
      spec.addOption(
          Subcommand.flag("Passes over inputs whose outputs exist, to resume.", "--skip-existing")
              .build());
      spec.addOption(
          Subcommand.flag("Also takes the folders within input folders.", "-r", "--recursive")
              .build());
    }
    if (DenoiserCommand.class.isAssignableFrom(entry.type())) {
      spec.addOption(
          Subcommand.flag(
                  "Makes the automatic choices once, on the first input, and treats all inputs alike.",
                  "--alike")
              .build());
    }
    if (entry.takesImage() && makesImage(defaults)) {
      spec.addOption(
          Subcommand.value(
                  "EXTENSION",
                  "For an output folder: tif, ome.tif, png, nii, nii.gz or zarr. Default: the input's, or tif.",
                  "--format")
              .build());
    }
  }

  private static boolean makesImage(Invocation invocation) {
    return invocation.outputs().get(0).key().equals("result");
  }

  private static OptionSpec flagFor(Option option, Invocation defaults) {
    String name = "--" + option.key();
    if (option.kind() == Option.Kind.FLAG) {
      return Subcommand.flag(option.help().replace("%", "%%"), name).build();
    }
    if (!option.isPlain() || option.kind() == Option.Kind.TEXT) {
      String value = option.isPlain() && !option.namesFile() ? "TEXT" : "FILE";
      String forms =
          option.takesObjects() ? " A label image, a mask, a RoiSet, or a folder of those." : "";
      return Subcommand.value(
              value, option.label() + ". " + option.help().replace("%", "%%") + forms, name)
          .build();
    }
    String help =
        option.help().replace("%", "%%")
            + " Allowed: "
            + option.allowed()
            + ". Default: "
            + defaults.text(option)
            + ".";
    return Subcommand.value(option.kind() == Option.Kind.CHOICE ? "NAME" : "N", help, name).build();
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) throws IOException {
    BatchRequest request = new BatchRequest(new Invocation(entry));
    for (Option option : request.invocation.options()) {
      OptionSpec given = arguments.matchedOption("--" + option.key());
      if (given != null) {
        request.invocation.set(
            option.key(), option.kind() == Option.Kind.FLAG ? null : given.getValue());
      }
    }
    arguments
        .matchedPositionalValue(0, Collections.<String>emptyList())
        .forEach(input -> request.inputs.add(Paths.get(input)));
    if (entry.type() == CompareImages.class
        && !arguments.hasMatchedOption("--reference")
        && request.inputs.size() == 2) {
      request.invocation.set("reference", request.inputs.remove(1).toString());
    }
    request.output = arguments.matchedOptionValue("--output", null);
    if (!makesImage(request.invocation) && request.output != null) {
      request.invocation.set(entry.learns() ? "classifier" : "table", request.output);
      request.output = null;
    }
    request.format = arguments.matchedOptionValue("--format", null);
    request.json = arguments.hasMatchedOption("--json");
    request.overwrite = arguments.hasMatchedOption("--overwrite");
    request.skipExisting = arguments.hasMatchedOption("--skip-existing");
    request.recursive = arguments.hasMatchedOption("--recursive");
    request.alike = arguments.hasMatchedOption("--alike");
    request.cluster = entry.takesImage() && !entry.learns() ? cluster : null;
    request.validate();
    return new Batch(request, terminal).run();
  }
}
