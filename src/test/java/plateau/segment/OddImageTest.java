package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.values;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.grid.Spacing;

/** Images that are tiny, thin, full of gaps, of odd values, or larger than one tile. */
class OddImageTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "split",
        "objects=stained split",
        "objects=spots split",
        "sensitivity=4 block=16"
      })
  void anyImageGivesLabelsThatLeaveItsGapsOut(String options) {
    Random random = new Random(1);
    int[] sides = {1, 2, 3, 9, 40};
    for (int n = 0; n < 60; n++) {
      double gaps = new double[] {0, 0, 0.1, 0.9}[random.nextInt(4)];
      double scale = new double[] {1, 1e-20, 1e25}[random.nextInt(3)];
      double sigma = random.nextInt(2) * 5;
      Grid image =
          draw(
              sides[1 + random.nextInt(4)],
              sides[random.nextInt(5)],
              sides[random.nextInt(4)],
              Spacing.of(1, 1, new double[] {0.3, 1, 8}[random.nextInt(3)]),
              (x, y, z) ->
                  x > 0 && random.nextDouble() < gaps
                      ? Double.NaN
                      : scale
                          * ((Math.hypot(x - 8, y - 4) < 7 ? 100 : 0)
                              + sigma * random.nextGaussian()));
      Outcome found = Outcome.of("segment", options, image);
      double[] f = values(image);
      double[] labels = values(found.result());
      assertTrue(
          IntStream.range(0, f.length).noneMatch(i -> Double.isNaN(f[i]) && labels[i] > 0),
          "image " + n);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1e25})
  void theUnitOfBrightnessDoesNotMatter(double unit) {
    Random random = new Random(1);
    Grid discs =
        draw(
            120,
            120,
            1,
            (x, y, z) ->
                unit
                    * (random.nextGaussian()
                        + (Math.hypot(x % 40 - 20, y % 40 - 20) < 9 ? 10 : 0)));
    assertEquals(9, Outcome.of("segment", "split", discs).number("count"));
  }

  @Test
  void objectsAreFoundInTheLastOfSeveralTilesAndAcrossTheirSeam() {
    // Three tiles: one of missing pixels, one all but empty, and one with the objects.
    Random random = new Random(1);
    Grid strip =
        draw(
            9000,
            240,
            1,
            (x, y, z) ->
                x < 3100
                    ? Double.NaN
                    : random.nextGaussian()
                        + (x > 5980 && x < 6220 && Math.hypot((x + 20) % 40 - 20, y % 40 - 20) < 4.5
                            ? 20
                            : 0));
    Outcome found = Outcome.of("segment", "", strip);
    assertEquals(36, found.number("count"));
    assertSamePixels(found.result(), Outcome.of("segment", "block=700", strip).result());
  }
}
