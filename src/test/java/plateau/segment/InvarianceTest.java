package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.values;

import ij.process.AutoThresholder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import plateau.Outcome;
import plateau.RealData;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Resampling;
import plateau.grid.Summary;

/** Another view of the same objects gives the same result, and one never far below Otsu's. */
class InvarianceTest {
  /** An image, its true labels, and those that were found in it. */
  private record Example(Grid image, Grid truth, Grid found) {
    Example(Grid image, Grid truth) {
      this(image, truth, segment(image));
    }
  }

  private static List<Example> generated;
  private static List<Example> real;

  enum Change {
    FLIPPED(0.97),
    TRANSPOSED(0.97),
    SCALED(0.99),
    OFFSET(0.99),
    PADDED(0.95),
    CROPPED(0.9),
    ENLARGED(0.9);

    /** The least mean Dice coefficient between the two results. */
    final double agreement;

    Change(double agreement) {
      this.agreement = agreement;
    }

    /** What becomes of an image of a size, or of its labels. */
    UnaryOperator<Grid> of(boolean labels, Grid image, long seed) {
      int width = image.width();
      int height = image.height();
      Random random = new Random(seed);
      Piece crop =
          new Piece(
              new int[] {random.nextInt(width / 3), random.nextInt(height / 3), 0},
              new int[] {2 * width / 3, 2 * height / 3, 1},
              0);
      return switch (this) {
        case FLIPPED -> f -> draw(width, height, 1, (x, y, z) -> f.get(width - 1 - x, y, 0));
        case TRANSPOSED -> f -> draw(height, width, 1, (x, y, z) -> f.get(y, x, 0));
        case SCALED -> f -> labels ? f : f.map(value -> value * 1.7e-3, ONE);
        case OFFSET -> f -> labels ? f : f.map(value -> value - 3000, ONE);
        case PADDED -> f -> f.window(f.box().padded(new int[] {37, 20, 0}), ONE);
        case CROPPED -> f -> f.crop(f.box(), crop);
        case ENLARGED -> f -> enlarged(f, labels);
      };
    }
  }

  private static Grid enlarged(Grid f, boolean labels) {
    Grid blocks = draw(2 * f.width(), 2 * f.height(), 1, (x, y, z) -> f.get(x / 2, y / 2, 0));
    return labels
        ? blocks
        : new Resampling(blocks.box(), f.spacing(), new int[] {2, 2, 1}, true)
            .interpolate(f, blocks.box(), ONE);
  }

  private static Grid segment(Grid image) {
    return Outcome.of("segment", "split", image).result();
  }

  private static double overlap(Grid a, Grid b) {
    boolean bothEmpty = Summary.of(a, ONE).max() == 0 && Summary.of(b, ONE).max() == 0;
    return bothEmpty ? 1 : dice(a, b, label -> label > 0);
  }

  /** By ImageJ's own implementation. */
  private static Grid otsu(Grid image) {
    Summary range = Summary.of(image, ONE);
    Grid levels =
        image.map(
            value -> Math.floor(255.99 * (value - range.min()) / (range.max() - range.min())), ONE);
    int[] histogram = new int[256];
    Arrays.stream(values(levels)).forEach(level -> histogram[(int) level]++);
    int threshold = new AutoThresholder().getThreshold(AutoThresholder.Method.Otsu, histogram);
    return levels.map(level -> level > threshold ? 1 : 0, ONE);
  }

  private static synchronized List<Example> generated() {
    if (generated == null) {
      generated =
          IntStream.of(5, 9, 20)
              .mapToObj(
                  radius -> {
                    Fields fields = new Fields(radius);
                    Grid labels = fields.ellipses(200, 250 / radius, radius);
                    Grid light = Fields.light(labels);
                    return new Example(
                        fields.camera(
                            (x, y, z) -> 20 + x / 20.0 + 800 / radius * light.get(x, y, 0)),
                        labels);
                  })
              .toList();
    }
    return generated;
  }

  /** The nuclei images that were held out of the tuning, but for the largest. */
  private static synchronized List<Example> real() {
    List<String> names = RealData.list("nuclei/images");
    if (real == null) {
      real =
          IntStream.range(0, names.size())
              .filter(LabelledSet::isHeldOut)
              .mapToObj(names::get)
              .filter(name -> RealData.read("nuclei/images/" + name).size() < 130_000)
              .map(
                  name ->
                      new Example(
                          RealData.read("nuclei/images/" + name),
                          RealData.read("nuclei/masks/" + name)))
              .toList();
    }
    return real;
  }

  private static void assertInvariant(Change change, List<Example> examples) {
    double agreement = 0;
    double lead = 0;
    for (int n = 0; n < examples.size(); n++) {
      Example example = examples.get(n);
      Grid image = change.of(false, example.image(), n).apply(example.image());
      UnaryOperator<Grid> moved = change.of(true, example.image(), n);
      Grid found = segment(image);
      Grid truth = moved.apply(example.truth());
      double same = overlap(found, moved.apply(example.found()));
      double overOtsu = overlap(found, truth) - overlap(otsu(image), truth);
      assertTrue(same > 1 - 3 * (1 - change.agreement), "image " + n + " agrees to " + same);
      assertTrue(overOtsu > -0.1, "image " + n + " is " + overOtsu + " from Otsu's");
      agreement += same / examples.size();
      lead += overOtsu / examples.size();
    }
    assertTrue(agreement >= change.agreement, "agreement " + agreement);
    // On a phantom with sharp borders and little noise, Otsu's threshold is all but perfect.
    assertTrue(lead > -0.02, "lead over Otsu " + lead);
  }

  @ParameterizedTest
  @EnumSource
  void ofGeneratedNuclei(Change change) {
    assertInvariant(change, generated());
    Example first = generated().get(1);
    if (change != Change.CROPPED && change != Change.PADDED) {
      Grid found = segment(change.of(false, first.image(), 0).apply(first.image()));
      assertEquals(Summary.of(first.truth(), ONE).max(), Summary.of(found, ONE).max());
    }
  }

  @ParameterizedTest
  @EnumSource
  void ofRealNuclei(Change change) {
    assertInvariant(change, real());
  }

  @Test
  void cropsOfDimStemCellsAgreeWhenMirrored() {
    Grid cells = RealData.read("objects/stem-cells/images/t01.png");
    int sameCount = 0;
    for (int n = 0; n < 9; n++) {
      int[] corner = {100 + n % 3 * 200, 150 + n / 3 * 150, 0};
      Grid crop = cells.crop(cells.box(), new Piece(corner, new int[] {400, 400, 1}, 0));
      UnaryOperator<Grid> flip = Change.FLIPPED.of(false, crop, 0);
      Grid found = segment(crop);
      Grid mirrored = flip.apply(segment(flip.apply(crop)));
      assertTrue(overlap(found, mirrored) > 0.88, "crop " + n);
      sameCount += Summary.of(found, ONE).max() == Summary.of(mirrored, ONE).max() ? 1 : 0;
    }
    // Cells that are barely visible lie on the bar, and may fall either way.
    assertTrue(sameCount >= 7, sameCount + " have the same count");
  }
}
