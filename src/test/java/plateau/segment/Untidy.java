package plateau.segment;

import static plateau.Fixtures.ONE;
import static plateau.Fixtures.draw;

import java.util.Random;
import plateau.Fixtures;
import plateau.Outcome;
import plateau.RealData;
import plateau.grid.Gauss;
import plateau.grid.Grid;

/** What happens to real fields, done to a clean one whose objects are known. */
public enum Untidy {
  CONTROL("none"),
  HOT_PIXELS("40 hot pixels"),
  SPECK("a speck of debris, of 18,000 photons a pixel"),
  ZERO_FILL("zero fill in a corner"),
  BRIGHT_AND_DIM("every fourth nucleus ten times as bright");

  public final String description;

  Untidy(String description) {
    this.description = description;
  }

  /** The Dice coefficient of the default segmentation, with photon noise. */
  public double dice(Grid clean, Grid labels) {
    Random random = new Random(1);
    Grid speck =
        Gauss.blur(
            like(clean, (x, y, z) -> this == SPECK && Math.hypot(x - 200, y - 70) < 5 ? 18000 : 0),
            1,
            ONE);
    Grid f =
        like(
            clean,
            (x, y, z) -> {
              double gain = this == BRIGHT_AND_DIM && isChosen(labels, x, y) ? 20 : 2;
              double photons = 20 + gain * clean.get(x, y, 0) + speck.get(x, y, 0);
              return isFilled(x, y)
                  ? 0
                  : Math.round(1000 + 2 * (photons + Math.sqrt(photons) * random.nextGaussian()));
            });
    for (int n = 0; this == HOT_PIXELS && n < 40; n++) {
      f.set(random.nextInt(f.width()), random.nextInt(f.height()), 0, 65535);
    }
    Grid truth = like(clean, (x, y, z) -> isFilled(x, y) ? 0 : labels.get(x, y, 0));
    return Fixtures.dice(Outcome.of("segment", "", f).result(), truth, label -> label > 0);
  }

  private boolean isFilled(int x, int y) {
    return this == ZERO_FILL && x + 2 * y < 170;
  }

  private static Grid like(Grid grid, Fixtures.Formula formula) {
    return draw(grid.width(), grid.height(), 1, formula);
  }

  /** With a margin, which takes in the nucleus's soft rim. */
  private static boolean isChosen(Grid labels, int x, int y) {
    float label = 0;
    for (int j = y - 2; j <= y + 2; j++) {
      for (int i = Math.max(0, x - 2); i <= Math.min(labels.width() - 1, x + 2); i++) {
        label = Math.max(label, labels.mirroredRow(j, 0)[i]);
      }
    }
    return label > 0 && label % 4 == 0;
  }

  /** The mean over the real nuclei. */
  public double meanDice() {
    return RealData.list("nuclei/images").stream()
        .mapToDouble(
            name ->
                dice(RealData.read("nuclei/images/" + name), RealData.read("nuclei/masks/" + name)))
        .average()
        .orElseThrow();
  }
}
