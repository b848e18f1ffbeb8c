package plateau.segment;

import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.values;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import plateau.Outcome;
import plateau.grid.Grid;

class ComponentsTest {
  /** Numbers the parts in raster order by flooding all 26 neighbours. */
  private static Grid flooded(Grid mask) {
    Grid labels = mask.blank();
    int count = 0;
    for (int n = 0; n < mask.size(); n++) {
      count +=
          flood(
                  mask,
                  labels,
                  n % mask.width(),
                  n / mask.width() % mask.height(),
                  n / mask.width() / mask.height(),
                  count + 1)
              ? 1
              : 0;
    }
    return labels;
  }

  private static boolean flood(Grid mask, Grid labels, int x, int y, int z, int label) {
    if (!mask.box().contains(x, y)
        || z < 0
        || z >= mask.depth()
        || mask.get(x, y, z) == 0
        || labels.get(x, y, z) > 0) {
      return false;
    }
    labels.set(x, y, z, label);
    IntStream.range(0, 27)
        .forEach(n -> flood(mask, labels, x + n % 3 - 1, y + n / 3 % 3 - 1, z + n / 9 - 1, label));
    return true;
  }

  @Test
  void objectsAndTheirBordersAreThoseOfAFloodFill() {
    Random random = new Random(1);
    for (int n = 0; n < 200; n++) {
      int depth = n % 2 == 0 ? 1 : 5;
      Grid mask =
          draw(9, 8, depth, (x, y, z) -> random.nextDouble() < (depth > 1 ? 0.06 : 0.25) ? 1 : 0);
      Grid expected = flooded(mask);
      assertSamePixels(expected, Outcome.of("segment", "mu=0", mask).result());
      Set<Double> onBorder = new HashSet<>();
      Arrays.stream(
              values(
                  draw(
                      9,
                      8,
                      depth,
                      (x, y, z) ->
                          x % 8 == 0 || y % 7 == 0 || (depth > 1 && z % 4 == 0)
                              ? expected.get(x, y, z)
                              : 0)))
          .forEach(onBorder::add);
      assertSamePixels(
          flooded(expected.map(label -> onBorder.contains(label) ? 0 : 1, ONE)),
          Outcome.of("segment", "mu=0 dropborder", mask).result());
    }
  }
}
