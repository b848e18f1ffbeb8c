package plateau.segment;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import plateau.Outcome;
import plateau.RealData;
import plateau.command.Source;
import plateau.grid.Grid;

/** The real images that have their objects marked, and the options that suit each set. */
public enum LabelledSet {
  NUCLEI("nuclei", "split"),
  STEM_CELLS("objects/stem-cells", "split"),
  FIBROBLASTS("objects/fibroblasts", "split"),
  HELA("objects/hela", "split"),
  STAINED("objects/stained", "objects=stained split"),
  TISSUE("objects/tissue", "objects=stained split"),
  BRIGHTFIELD("objects/brightfield", "objects=stained split"),
  BACTERIA("objects/bacteria", "objects=dark diameter=9 split"),
  SPOTS("objects/spots", "diameter=4 split"),
  CORNEA("kinds/cornea", "split"),
  NEURITES("kinds/neurites", "");

  public final String folder;
  public final String options;

  /** The tests that need them share one run. */
  private List<Score> scores;

  LabelledSet(String folder, String options) {
    this.folder = folder;
    this.options = options;
  }

  /** Every third image, from the second on, was not looked at for tuning. */
  public static boolean isHeldOut(int index) {
    return index % 3 == 1;
  }

  /** One image of spots is a crop of the other, and both images of bacteria were tuned on. */
  public boolean hasHeldOut() {
    return this != SPOTS && this != BACTERIA;
  }

  public String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  public synchronized List<Score> scores() {
    if (scores == null) {
      scores = scores(folder, options);
    }
    return scores;
  }

  /** For each image of a folder, by name. */
  public static List<Score> scores(String folder, String options) {
    List<String> names = RealData.list(folder + "/images");
    return IntStream.range(0, names.size())
        .mapToObj(
            n -> {
              Source image = ObjectScores.source(RealData.path(folder + "/images/" + names.get(n)));
              Outcome found = Outcome.of("segment", options, image);
              Grid truth = RealData.read(folder + "/masks/" + names.get(n));
              double f1 = ObjectScores.f1(found.result(), truth, folder.endsWith("spots"));
              return new Score(isHeldOut(n), f1, found.number("doubt"));
            })
        .toList();
  }

  public static double meanF1(List<Score> scores) {
    return scores.stream().mapToDouble(Score::f1).average().orElseThrow();
  }

  public double f1(boolean heldOut) {
    return meanF1(scores().stream().filter(score -> score.heldOut() == heldOut).toList());
  }

  /** One image's object F1, and the doubt that came with it. */
  public record Score(boolean heldOut, double f1, double doubt) {}
}
