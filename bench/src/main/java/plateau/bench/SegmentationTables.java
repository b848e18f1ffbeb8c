package plateau.bench;

import static plateau.Fixtures.TWO;
import static plateau.Fixtures.dice;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.type.numeric.real.FloatType;
import plateau.Outcome;
import plateau.RealData;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.noise.Draws;
import plateau.noise.Simulation;
import plateau.phantom.Phantom;
import plateau.segment.NucleiScores;
import plateau.segment.ObjectScores;
import plateau.segment.Untidy;

/** The segmentation's part of docs/quality.md. */
final class SegmentationTables {
  private final QualityTables page;

  SegmentationTables(QualityTables page) {
    this.page = page;
  }

  void write() {
    overview();
    kinds();
    untidy();
    new BrainTables(page).write();
  }

  private void overview() {
    NucleiScores scores = new NucleiScores();
    page.line(
        "\n## Segmentation\n\n| input | measure | Chan-Vese Segment | Otsu |\n|---|---|---|---|");
    page.line("| 50 nuclei images | mean Dice | **%.3f** | %.3f |", scores.dice, scores.otsuDice);
    page.line(
        "| | the same with `bias=none` | %.3f | |",
        RealData.list("nuclei/images").stream()
            .mapToDouble(
                name ->
                    dice(
                        Outcome.of("segment", "bias=none", RealData.read("nuclei/images/" + name))
                            .result(),
                        RealData.read("nuclei/masks/" + name),
                        label -> label > 0))
            .average()
            .orElseThrow());
    page.line("| | images with the higher Dice | %d | %d |", scores.wins, 50 - scores.wins);
    page.line(
        "| | the same, of those where Otsu exceeds 0.9 | %d | %d |",
        scores.easyWins, scores.easy - scores.easyWins);
    page.line(
        "| | object F1 at IoU 0.5, with `split` and with ImageJ's watershed | %.3f | %.3f |",
        scores.f1, scores.otsuF1);
    page.line(
        "| the same, with noise of half the contrast | mean Dice | %.3f | |", scores.noisyDice);
    for (String stage : List.of("8", "16")) {
      Source stack =
          Outcome.source(
              new FloatType(), RealData.read("embryo3d/images/" + stage + "_cell_stage.tif"));
      stack.spacing = new double[] {1, 1, 2.18};
      Outcome found = Outcome.of("segment", "split", stack);
      double overlap =
          dice(
              found.result(),
              RealData.read("embryo3d/masks/" + stage + "_cell_stage.tif"),
              label -> label > 0);
      page.line(
          "| embryo of %s cells, 3-D | Dice; objects without and with `split` | %.2f; %s, %s | |",
          stage, overlap, Outcome.of("segment", "", stack).figure("count"), found.figure("count"));
    }
    Phantom head = Phantom.tissue(128, 128, 128, new Draws(7));
    Grid tissues =
        Outcome.of("segment", "phases=4", new Draws(1).map(head.clean, Simulation.rician(12), TWO))
            .result();
    page.line(
        "| head phantom, 40%% shading, Rician σ = 12 | Dice of its three tissues, `phases=4` | %s | |\n",
        IntStream.of(1, 2, 3)
            .mapToObj(
                k ->
                    String.format(
                        Locale.ROOT, "%.3f", dice(tissues, head.labels, label -> label == k)))
            .collect(Collectors.joining(", ")));
  }

  private void kinds() {
    page.line(
        "### What each step is worth\n\nObject F1 at IoU 0.5. A spot counts if it holds one of the marked points. Each column adds one step to the last.\n");
    page.line(
        "| set | images | constant means | local means | the option | `split` | option |\n|---|---|---|---|---|---|---|");
    for (String set :
        List.of(
            "nuclei",
            "stem-cells",
            "fibroblasts",
            "hela",
            "stained",
            "tissue",
            "brightfield",
            "bacteria",
            "spots")) {
      String folder = set.equals("nuclei") ? set : "objects/" + set;
      String option =
          switch (set) {
            case "stained", "tissue", "brightfield" -> "objects=stained";
            case "bacteria" -> "objects=dark diameter=9";
            case "spots" -> "diameter=4";
            default -> "";
          };
      String polarity = option.startsWith("objects") ? "objects=dark" : "";
      page.line(
          "| %s | %d | %.2f | %.2f | %s | **%.3f** | %s |",
          set,
          RealData.list(folder + "/images").size(),
          ObjectScores.f1(folder, polarity + " bias=none"),
          ObjectScores.f1(folder, polarity),
          option.isEmpty()
              ? ""
              : String.format(Locale.ROOT, "%.2f", ObjectScores.f1(folder, option)),
          ObjectScores.f1(folder, option + " split"),
          option.isEmpty() ? "" : "`" + option + "`");
    }
  }

  private void untidy() {
    page.line(
        "\n### Untidy fields\n\nThe nuclei images with simulated photon noise, and no options.\n\n| fault | mean Dice |\n|---|---|");
    for (Untidy fault : Untidy.values()) {
      page.line("| %s | %.3f |", fault.description, fault.meanDice());
    }
    page.line("");
  }
}
