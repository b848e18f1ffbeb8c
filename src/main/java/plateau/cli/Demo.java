package plateau.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import plateau.command.Montage;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;
import plateau.grid.Workers;
import plateau.host.SafeFile;
import plateau.imagej.Montages;
import plateau.io.Picture;
import plateau.io.Readers;
import plateau.quality.Comparison;

/** Makes a sample, denoises it with no settings, draws both, and prints the gain. */
final class Demo implements Subcommand {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Denoises a generated sample, draws before and after, and prints the gain.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("FOLDER")
            .arity("0..1")
            .type(String.class)
            .description("Where the files go. Default: demo.")
            .build());
    spec.addOption(
        Subcommand.flag("Replaces the files of an earlier demo.", "--overwrite").build());
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) throws IOException {
    Path folder = Paths.get(arguments.matchedPositionalValue(0, "demo"));
    boolean overwrite = arguments.hasMatchedOption("--overwrite");
    Path noisy = folder.resolve("sample.tif");
    Path denoised = folder.resolve("denoised.tif");
    Path picture = folder.resolve("before-after.png");
    if (!step(terminal, overwrite, "sample", "-o", noisy.toString())
        || !step(terminal, overwrite, "denoise", noisy.toString(), "-o", denoised.toString())) {
      return Main.FAILED;
    }
    Grid clean = read(folder.resolve("sample-clean.tif"));
    double before = psnr(read(noisy), clean);
    double after = psnr(read(denoised), clean);
    Montage montage =
        new Montage()
            .add(String.format(Locale.ROOT, "Before: %.1f dB", before), read(noisy))
            .add(
                String.format(Locale.ROOT, "After TV Denoise, no settings: %.1f dB", after),
                read(denoised));
    SafeFile.write(picture, overwrite, temporary -> Montages.write(montage, temporary));
    terminal.result(
        String.format(
            Locale.ROOT,
            "PSNR %.2f dB -> %.2f dB, a gain of %.2f dB. See %s%n",
            before,
            after,
            after - before,
            picture));
    return Main.DONE;
  }

  private static boolean step(Terminal terminal, boolean overwrite, String... words) {
    String[] all =
        Stream.concat(Stream.of(words), overwrite ? Stream.of("--overwrite") : Stream.empty())
            .toArray(String[]::new);
    return Main.run(terminal, null, all) == Main.DONE;
  }

  private static Grid read(Path file) throws IOException {
    try (Picture picture = Readers.open(Collections.singletonList(file))) {
      Hyperstack stack =
          Hyperstack.of(picture.pixels, Source.AXES, Spacing.ISOTROPIC, ValueScale.IDENTITY);
      return stack.read(0, stack.pieces().get(0), Workers.SERIAL);
    }
  }

  private static double psnr(Grid image, Grid clean) {
    Comparison comparison = new Comparison(255);
    comparison.add(image, clean, Workers.SERIAL);
    return comparison.psnr();
  }
}
