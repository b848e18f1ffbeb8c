package plateau.denoise.fourier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.grid.Grid;

class TransferTest {
  private static final int[] ORIGIN = {1, 2, -1};

  /** By the definition, with zeros beyond {@code in}. A sign of −1 correlates. */
  private static Grid direct(Grid kernel, Grid in, Grid like, int[] period, int sign) {
    return draw(
        like.width(),
        like.height(),
        like.depth(),
        (x, y, z) -> {
          double sum = 0;
          for (int k = 0; k < kernel.size(); k++) {
            int[] tap = {k % 3, k / 3 % 4, k / 12};
            int[] at = {x, y, z};
            for (int a = 0; a < 3; a++) {
              at[a] = Math.floorMod(at[a] - sign * (tap[a] - ORIGIN[a]), period[a]);
            }
            sum +=
                in.box().contains(at)
                    ? kernel.get(tap[0], tap[1], tap[2]) * in.get(at[0], at[1], at[2])
                    : 0;
          }
          return sum;
        });
  }

  /** Every radix, odd and even halves, axes of one pixel, and more sequences than a strip has. */
  @ParameterizedTest
  @CsvSource({"1,1,1", "2,3,4", "8,9,6", "27,16,1", "1,36,18", "96,1,3", "1458,4,2", "54,48,32"})
  void itIsTheCyclicConvolutionOnAnyThreads(int width, int height, int depth) {
    Random random = new Random(width);
    int[] period = {width, height, depth};
    Grid kernel = draw(3, 4, 2, (x, y, z) -> random.nextGaussian());
    Grid large = draw(width, height, depth, (x, y, z) -> random.nextGaussian());
    Grid small =
        draw(width / 2 + 1, (height + 1) / 2, (depth + 1) / 2, (x, y, z) -> random.nextGaussian());
    Transfer transfer = new Transfer(kernel, ORIGIN, period, TWO);
    Spectrum storage = new Spectrum(period, depth, TWO);
    Grid cut = small.blank();
    transfer.convolve(large, cut, storage, TWO);
    assertEquals(0, largestDifference(direct(kernel, large, small, period, 1), cut), 2e-5);
    Grid spread = large.blank();
    transfer.correlate(small, spread, storage, TWO);
    assertEquals(0, largestDifference(direct(kernel, small, large, period, -1), spread), 2e-5);
    Grid serial = large.blank();
    transfer.correlate(small, serial, storage, ONE);
    assertSamePixels(serial, spread);
  }

  @Test
  void periodsHaveNoFactorAboveThree() {
    assertEquals(
        List.of(1, 6, 8, 12, 108, 576),
        IntStream.of(1, 5, 7, 10, 97, 513).map(Spectrum::periodFor).boxed().toList());
  }
}
