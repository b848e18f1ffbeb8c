package plateau.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavefrontTest {
  @ParameterizedTest
  @CsvSource({"1,1", "7,1", "100,1", "55,3", "60,40", "25,90", "1,50"})
  void everyStageFindsItsNeighboursAtMostOneStageAway(int height, int depth) {
    for (int threads = 1; threads <= 5; threads++) {
      int stages = 2 + threads * 2;
      int[][] done = new int[depth][height];
      Wavefront.Stages check =
          (stage, y, z) -> {
            assertEquals(stage, done[z][y]);
            for (int n = 0; n < 9; n++) {
              int beside =
                  done[Grid.mirror(z + n / 3 - 1, depth)][Grid.mirror(y + n % 3 - 1, height)];
              assertTrue(beside == stage || beside == stage + 1);
            }
            done[z][y]++;
          };
      try (Workers workers = new Workers(threads, Monitor.NONE)) {
        new Wavefront(new Grid(1, height, depth, Spacing.ISOTROPIC), workers)
            .run(stages, Collections.nCopies(threads, check).toArray(Wavefront.Stages[]::new));
      }
      assertTrue(
          Arrays.stream(done).flatMapToInt(Arrays::stream).allMatch(count -> count == stages));
    }
  }
}
