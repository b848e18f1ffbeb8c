package plateau.segment.morphology;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.values;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import plateau.grid.Grid;
import plateau.grid.Spacing;

class WatershedTest {
  @Test
  void aPeakStaysOnlyIfItRisesEnoughAboveItsNeck() {
    double[] heights = {1, 5, 3, 4, 1, 2, 0, 1};
    Grid relief = draw(heights.length, 1, 1, (x, y, z) -> heights[x]);
    assertArrayEquals(new int[] {1, 1, 1, 2, 2, 3, 0, 4}, new Watershed(relief, 0.5, 0, TWO).basin);
    assertArrayEquals(new int[] {1, 1, 1, 1, 1, 1, 0, 4}, new Watershed(relief, 1.5, 0, TWO).basin);
    assertArrayEquals(new int[] {1, 1, 1, 1, 1, 3, 0, 4}, new Watershed(relief, 0, 0.4, TWO).basin);
  }

  @Test
  void basinsAreThoseOfAPlainFloodWithPlateausToo() {
    Random random = new Random(1);
    for (int round = 0; round < 12; round++) {
      Grid relief = draw(9, 40, 1 + round % 3, Spacing.of(1, 1, 2), (x, y, z) -> random.nextInt(6));
      double[] height = values(relief);
      int[] plain = new int[height.length];
      int peaks = 0;
      Comparator<Integer> rising =
          Comparator.<Integer>comparingDouble(i -> height[i]).thenComparing(i -> i);
      for (int i :
          IntStream.range(0, plain.length)
              .filter(i -> height[i] > 0)
              .boxed()
              .sorted(rising.reversed())
              .toList()) {
        double steepest = -1;
        for (int j = 0; j < plain.length; j++) {
          int[] step = {j % 9 - i % 9, j / 9 % 40 - i / 9 % 40, j / 360 - i / 360};
          double slope =
              (height[j] - height[i])
                  / Math.sqrt(step[0] * step[0] + step[1] * step[1] + 4 * step[2] * step[2]);
          if (j != i
              && plain[j] > 0
              && Arrays.stream(step).allMatch(d -> Math.abs(d) < 2)
              && slope > steepest) {
            steepest = slope;
            plain[i] = plain[j];
          }
        }
        plain[i] = steepest < 0 ? ++peaks : plain[i];
      }
      Watershed watershed = new Watershed(relief, 0, 0, TWO);
      assertEquals(peaks, watershed.count());
      assertArrayEquals(plain, watershed.basin);
    }
  }
}
