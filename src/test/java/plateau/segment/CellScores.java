package plateau.segment;

import static plateau.Fixtures.ONE;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.values;

import ij.IJ;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.imglib2.type.numeric.real.FloatType;
import plateau.Outcome;
import plateau.RealData;
import plateau.command.Source;
import plateau.grid.Grid;

/** Scores for real cells: the area that they cover, their outlines, and their tracks. */
public final class CellScores {
  /** In transmitted light, with their nuclei in a second channel. */
  public static final List<String> SETS = List.of("hela-phase", "confluence", "macrophages");

  private CellScores() {}

  /** Of one image: Dice by texture, that area over the true one, and F1 of the grown cells. */
  public record Score(boolean heldOut, double dice, double area, double f1) {}

  public static List<Score> of(String set) {
    List<Score> scores = new ArrayList<>();
    for (String name : RealData.list("kinds/" + set + "/images")) {
      Source image = Outcome.source(new FloatType(), planes("kinds/" + set + "/images/" + name));
      Grid truth = RealData.read("kinds/" + set + "/masks/" + name);
      Outcome covered = Outcome.of("segment", "objects=texture channel=1", image);
      Source nuclei = Outcome.series(Outcome.of("segment", "split channel=2", image).result());
      Outcome grown = Outcome.of("grow", "labels=nuclei cells=texture channel=1", image, nuclei);
      scores.add(
          new Score(
              LabelledSet.isHeldOut(scores.size()),
              dice(covered.result(), truth, label -> label > 0),
              covered.number("covered") / mean(truth.map(label -> label > 0 ? 1 : 0, ONE)),
              ObjectScores.f1(grown.result(), truth, false)));
    }
    return scores;
  }

  /** The channels or the frames of a file. */
  public static Grid[] planes(String name) {
    ImagePlus image = IJ.openImage(RealData.path(name).toString());
    return IntStream.rangeClosed(1, image.getStackSize())
        .mapToObj(n -> RealData.toGrid(new ImagePlus("", image.getStack().getProcessor(n))))
        .toArray(Grid[]::new);
  }

  /**
   * The share of the stem cells that have a label to themselves, and the same in the next frame.
   */
  public static double links(String options) {
    Outcome found = Outcome.of("segment", options, Outcome.series(planes("movies/stem-cells.tif")));
    Grid[] markers = planes("movies/stem-cells.markers.tif");
    Map<Double, Double> before = Map.of();
    int pairs = 0;
    int kept = 0;
    for (int t = 0; t < markers.length; t++) {
      Map<Double, Double> now = labelsUnder(markers[t], found.grid("result", 0, t));
      for (Map.Entry<Double, Double> cell : before.entrySet()) {
        pairs += now.containsKey(cell.getKey()) ? 1 : 0;
        kept += cell.getValue() > 0 && cell.getValue().equals(now.get(cell.getKey())) ? 1 : 0;
      }
      before = now;
    }
    return (double) kept / pairs;
  }

  /** By marker: the label that most of it lies on, or 0 if another does too. */
  private static Map<Double, Double> labelsUnder(Grid markers, Grid labels) {
    double[] marks = values(markers);
    double[] found = values(labels);
    Map<Double, Map<Double, Integer>> counts = new HashMap<>();
    IntStream.range(0, marks.length)
        .filter(i -> marks[i] > 0)
        .forEach(
            i ->
                counts
                    .computeIfAbsent(marks[i], m -> new HashMap<>())
                    .merge(found[i], 1, Integer::sum));
    Map<Double, Double> under = new HashMap<>();
    counts.forEach(
        (mark, of) ->
            under.put(mark, Collections.max(of.entrySet(), Map.Entry.comparingByValue()).getKey()));
    List<Double> all = List.copyOf(under.values());
    under.replaceAll((mark, label) -> Collections.frequency(all, label) == 1 ? label : 0);
    return under;
  }
}
