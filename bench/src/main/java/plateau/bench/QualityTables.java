package plateau.bench;

import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.psnr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import plateau.Baselines;
import plateau.Outcome;
import plateau.RealData;
import plateau.denoise.refine.FineStructure;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.io.Readers;
import plateau.io.TestFiles;
import plateau.noise.Draws;
import plateau.noise.Simulation;

/** Measures the figures of docs/quality.md, and replaces what stands between their marks. */
public final class QualityTables {
  private final StringBuilder text = new StringBuilder();

  private QualityTables() {}

  public static void main(String[] arguments) throws IOException {
    List<String> wanted = List.of(arguments).subList(1, arguments.length);
    QualityTables tables = new QualityTables();
    if (wanted.isEmpty() || wanted.contains("denoising")) {
      tables.fluorescence();
      tables.simulated(Path.of(arguments[0]));
      tables.fineStructure();
      tables.putAt("denoising");
    }
    if (wanted.isEmpty() || wanted.contains("segmentation")) {
      new SegmentationTables(tables).write();
      tables.putAt("segmentation");
    }
  }

  private void putAt(String mark) throws IOException {
    Path page = Path.of("docs/quality.md");
    Files.writeString(
        page,
        Files.readString(page)
            .replaceFirst(
                "(?s)(<!-- %s -->\n).*(<!-- /%<s -->)".formatted(mark),
                "$1" + Matcher.quoteReplacement(text.toString()) + "$2"));
    System.out.print(text);
    text.setLength(0);
  }

  void line(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static Grid denoise(Grid f, String options) {
    return Outcome.of("denoise", options, f).result();
  }

  private void fluorescence() {
    line("\n### Real fluorescence frames\n\nPSNR in dB against the many-frame average.\n");
    line(
        "| frame | noisy | Gaussian blur, σ = 1 | `refine=none` | TV Denoise | its choice |\n|---|---|---|---|---|---|");
    double[] means = new double[4];
    List<String> names = RealData.list("fluorescence/noisy");
    for (String name : names) {
      Grid f = RealData.read("fluorescence/noisy/" + name);
      Grid clean = RealData.read("fluorescence/reference/" + name);
      Outcome ours = Outcome.of("denoise", "", f);
      double[] scores = {
        psnr(f, clean),
        psnr(Gauss.blur(f, 1, TWO), clean),
        psnr(denoise(f, "refine=none"), clean),
        psnr(ours.result(), clean)
      };
      Arrays.setAll(means, n -> means[n] + scores[n] / names.size());
      line(
          "| %s | %.2f | %.2f | %.2f | %.2f | %s, %s |",
          Readers.stem(name),
          scores[0],
          scores[1],
          scores[2],
          scores[3],
          ours.figure("model"),
          ours.figure("noise"));
    }
    line("| **mean** | %.2f | %.2f | %.2f | **%.2f** | |", means[0], means[1], means[2], means[3]);
  }

  private static double overSet12(ToDoubleFunction<Grid> score) {
    return RealData.list("set12").stream()
        .map(name -> RealData.read("set12/" + name))
        .mapToDouble(score)
        .average()
        .orElseThrow();
  }

  private void simulated(Path mriFile) throws IOException {
    line("\n### Simulated noise\n\nPSNR in dB.\n\n| input | method | dB |\n|---|---|---|");
    line(
        "| Set12, Gaussian σ = 25 | no options | %.2f |",
        overSet12(clean -> psnr(denoise(noisy(clean, 25, 1), ""), clean)));
    for (String model : List.of("auto", "tv", "anisotropic", "huber", "hessian", "tgv")) {
      line(
          "| | `refine=none model=%s` | %.2f |",
          model,
          overSet12(
              clean -> psnr(denoise(noisy(clean, 25, 1), "refine=none model=" + model), clean)));
    }
    line(
        "| Set12, no noise added | no options | %.2f |",
        overSet12(clean -> psnr(denoise(clean, ""), clean)));
    UnaryOperator<Grid> salt =
        clean -> new Draws(1).map(clean, Simulation.impulse(0.1, 0, 255), TWO);
    line(
        "| Set12, 10%% salt and pepper | no options | %.2f |",
        overSet12(clean -> psnr(denoise(salt.apply(clean), ""), clean)));
    line(
        "| | 3×3 median | %.2f |",
        overSet12(clean -> psnr(Baselines.median(salt.apply(clean)), clean)));
    Grid head = TestFiles.read(mriFile);
    Grid slab =
        head.crop(
            head.box(),
            new Piece(new int[] {0, 0, 60}, new int[] {head.width(), head.height(), 40}, 0));
    Grid scan = new Draws(2).map(slab, Simulation.rician(15), TWO);
    for (String options :
        List.of("noise=auto", "refine=none", "noise=rician mode=2d", "noise=gaussian")) {
      line(
          "| %s | `%s` | %.2f |",
          options.equals("noise=auto") ? "40 slices of a head MRI, Rician σ = 15" : "",
          options,
          psnr(denoise(scan, options), slab));
    }
    Grid sharp = nuclei(256, 1, 3).labels.map(label -> label == 0 ? 5 : 80 + 20 * (label % 5), ONE);
    Grid blurred = noisy(Gauss.blur(sharp, 2.5, TWO), 4, 1);
    line(
        "| phantom, blur 2.5, Gaussian σ = 4 | TV Deblur, `blur=2.5` | %.2f |",
        psnr(Outcome.of("deblur", "blur=2.5", blurred).result(), sharp));
    line(
        "| | Richardson-Lucy at its best iteration | %.2f |",
        Baselines.bestRichardsonLucy(blurred, 2.5, sharp));
  }

  private void fineStructure() {
    line(
        "\n### Fine structure\n\nThe contrast that is kept of generated structures 1.5, 3 and 8 times as high as the noise.\n");
    line("| structure, σ = 1.2 pixels | `refine=none` | no options |\n|---|---|---|");
    for (boolean spots : new boolean[] {false, true}) {
      line(
          "| %s | %s | %s |",
          spots ? "lone spots" : "filaments",
          percent(FineStructure.kept(spots, "refine=none")),
          percent(FineStructure.kept(spots, "")));
    }
  }

  private static String percent(double[] shares) {
    return Arrays.stream(shares)
        .mapToObj(share -> Math.round(100 * share) + "%")
        .collect(Collectors.joining(", "));
  }
}
