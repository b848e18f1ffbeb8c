package plateau.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuantilesTest {
  @Test
  void agreeWithSorting() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      double[] values =
          random
              .ints(2 + round % 60, -1, 2 + round % 37)
              .mapToDouble(n -> n < 0 ? Double.NaN : n)
              .toArray();
      values[0] = 1;
      double[] sorted = Arrays.stream(values).filter(value -> value >= 0).sorted().toArray();
      double fraction = random.nextInt(11) / 10.0;
      double at = fraction * (sorted.length - 1);
      assertEquals(
          (1 - at % 1) * sorted[(int) at] + at % 1 * sorted[(int) Math.ceil(at)],
          Quantiles.of(values, fraction),
          1e-9);
    }
  }
}
