package plateau.denoise.lucy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.draw;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.grid.Grid;
import plateau.grid.Spacing;

class RoughnessTest {
  /** So small that the norm is rounded off nowhere. */
  private static final double SMOOTHING = 1e-6;

  private static double penalty(Grid u, boolean secondOrder) {
    double total = 0;
    for (int n = 0; n < u.size(); n++) {
      int[] at = {n % u.width(), n / u.width() % u.height(), n / u.width() / u.height()};
      double sum = 0;
      for (int axis = 0; axis < 3; axis++) {
        double forward = difference(u, at, axis, 1);
        double weight = Math.pow(u.spacing().weight(axis), 2);
        sum += weight * (secondOrder ? forward + difference(u, at, axis, -1) : forward * forward);
      }
      total += secondOrder ? Math.abs(sum) : Math.sqrt(sum);
    }
    return total;
  }

  private static double difference(Grid u, int[] at, int axis, int step) {
    int[] other = at.clone();
    other[axis] += step;
    return (double) u.mirrored().getAt(other).get() - u.get(at[0], at[1], at[2]);
  }

  @ParameterizedTest
  @CsvSource({"true,1", "true,3", "false,1", "false,3"})
  void itIsTheGradientOfThePenalty(boolean secondOrder, int depth) {
    Random random = new Random(4);
    Grid u = draw(5, 4, depth, Spacing.of(1, 1.25, 2), (x, y, z) -> random.nextDouble());
    Roughness roughness = new Roughness(new Settings(0, SMOOTHING, secondOrder), u, u.blank());
    for (int r = 0; r < u.rowCount(); r++) {
      roughness.measure(r % 4, r / 4);
    }
    for (int r = 0; r < u.rowCount(); r++) {
      float[] descent = new float[5];
      roughness.subtractFrom(descent, r % 4, r / 4);
      for (int x = 0; x < 5; x++) {
        Grid up = u.copy();
        up.row(r)[x] += 1e-4f;
        double step = (double) up.row(r)[x] - u.row(r)[x];
        double slope = (penalty(up, secondOrder) - penalty(u, secondOrder)) / step;
        assertEquals(slope, -descent[x] / SMOOTHING, 0.01);
      }
    }
  }
}
