package plateau.bench;

import static plateau.Fixtures.TWO;
import static plateau.Fixtures.dice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.type.numeric.real.FloatType;
import plateau.Outcome;
import plateau.RealData;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.noise.Draws;
import plateau.noise.Simulation;
import plateau.phantom.Phantom;
import plateau.segment.CellScores;
import plateau.segment.DoubtScores;
import plateau.segment.LabelledSet;
import plateau.segment.LabelledSet.Score;
import plateau.segment.NucleiScores;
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
    cells();
    doubts();
    untidy();
    new BrainTables(page).write();
  }

  private void overview() {
    NucleiScores scores = new NucleiScores();
    page.line(
        "\n## Segmentation\n\n| input | measure | Chan-Vese Segment | Otsu |\n|---|---|---|---|");
    page.line(
        "| the 17 nuclei images that were held out | mean Dice | **%.3f** | %.3f |",
        scores.heldOutDice, scores.heldOutOtsuDice);
    page.line("| all 50 | mean Dice | %.3f | %.3f |", scores.dice, scores.otsuDice);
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
        "### Objects\n\nObject F1 at IoU 0.5. A spot counts if it holds one of the marked points.\n");
    page.line(
        "| set | options | images | **held out** | tuned on | all |\n|---|---|---|---|---|---|");
    for (LabelledSet set : LabelledSet.values()) {
      boolean apart = set.hasHeldOut();
      page.line(
          "| %s | %s | %d | %s | %.3f | %.3f |",
          set.title(),
          set.options.isEmpty() ? "" : "`" + set.options + "`",
          set.scores().size(),
          apart ? String.format(Locale.ROOT, "**%.3f**", set.f1(true)) : "",
          apart ? set.f1(false) : LabelledSet.meanF1(set.scores()),
          LabelledSet.meanF1(set.scores()));
    }
  }

  private void cells() {
    page.line(
        "\n### Cells\n\nIn transmitted light, for each image; those in bold were held out. The nuclei are from `split` on their own channel.\n");
    page.line(
        "| set | `objects=texture`: Dice | its area over the true one | Grow Cells, `cells=texture`: F1 |\n|---|---|---|---|");
    List<CellScores.Score> all = new ArrayList<>();
    List<ToDoubleFunction<CellScores.Score>> figures =
        List.of(CellScores.Score::dice, CellScores.Score::area, CellScores.Score::f1);
    for (String set : CellScores.SETS) {
      List<CellScores.Score> scores = CellScores.of(set);
      all.addAll(scores);
      page.line(
          "| %s | %s |", set, join(figures.stream().map(figure -> each(scores, figure)), " | "));
    }
    page.line(
        "| mean | %.3f | %.3f | %.3f |",
        figures.stream()
            .map(figure -> all.stream().mapToDouble(figure).average().orElseThrow())
            .toArray());
    page.line(
        "\nIn 30 frames of stem cells with `split track`, %.0f%% of the cells have a label to themselves and the same in the next frame;\nwithout `track`, %.0f%%. No constant was fitted to that movie.",
        100 * CellScores.links("split track"), 100 * CellScores.links("split"));
  }

  private static String each(
      List<CellScores.Score> scores, ToDoubleFunction<CellScores.Score> figure) {
    return join(
        scores.stream()
            .map(
                one ->
                    String.format(
                        Locale.ROOT,
                        one.heldOut() ? "**%.2f**" : "%.2f",
                        figure.applyAsDouble(one))),
        ", ");
  }

  private static String join(Stream<String> cells, String separator) {
    return cells.collect(Collectors.joining(separator));
  }

  private void doubts() {
    DoubtScores scores = new DoubtScores();
    page.line(
        "\n### Warnings\n\nResults with a `Doubt` of 0.5 or more. They are those above, the same without the right `objects`, and cells in\ntransmitted light taken as bright and as dark.\n\n| object F1 | **held out** | all |\n|---|---|---|");
    page.line("| under 0.3 | **%s** | %s |", scores.bad(Score::heldOut), scores.bad(score -> true));
    page.line(
        "| over 0.8 | **%s** | %s |", scores.good(Score::heldOut), scores.good(score -> true));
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
