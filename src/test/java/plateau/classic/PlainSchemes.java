package plateau.classic;

import static plateau.Fixtures.draw;

import java.util.function.DoubleBinaryOperator;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.FloatType;
import plateau.grid.Grid;

/**
 * Two of the papers' schemes for a plane, written straight from their formulas on the mirrored
 * view.
 */
final class PlainSchemes {
  private static final int[][] STEPS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  private PlainSchemes() {}

  private static DoubleBinaryOperator mirrored(Grid u) {
    RandomAccess<FloatType> view = u.mirrored().randomAccess();
    return (x, y) -> view.setPositionAndGet((int) x, (int) y, 0).get();
  }

  /** u ← (f + w Σ cₖuₖ) / (1 + w Σ cₖ). A neighbour that is the pixel's own ghost drops out. */
  static Grid fixedPoint(Grid f, double w, double epsilon, int iterations) {
    Grid result = f;
    for (int k = 0; k < iterations; k++) {
      DoubleBinaryOperator u = mirrored(result);
      result =
          draw(
              f.width(),
              f.height(),
              1,
              (x, y, z) -> {
                double sum = f.get(x, y, 0);
                double weights = 1;
                for (int[] step : STEPS) {
                  // The central difference is taken at the link's first end.
                  int i = x + Math.min(0, step[0]);
                  int j = y + Math.min(0, step[1]);
                  double neighbour = u.applyAsDouble(x + step[0], y + step[1]);
                  double across =
                      (u.applyAsDouble(i + step[1], j + step[0])
                              - u.applyAsDouble(i - step[1], j - step[0]))
                          / 2;
                  double along = neighbour - u.applyAsDouble(x, y);
                  double c =
                      inside(f, x + step[0], y + step[1])
                          ? w / Math.sqrt(epsilon * epsilon + along * along + across * across)
                          : 0;
                  sum += c * neighbour;
                  weights += c;
                }
                return sum / weights;
              });
    }
    return result;
  }

  /** Stamm and Wihler's iteration (15) for φ_RO, with each linear system left to Gauss-Seidel. */
  static Grid galerkinStep(Grid f, Grid last, double w, double epsilon) {
    Grid u = last.copy();
    for (int sweep = 0; sweep < 1500; sweep++) {
      for (int n = 0; n < f.size(); n++) {
        int x = n % f.width();
        int y = n / f.width();
        double sum = f.get(x, y, 0);
        double weights = 1;
        for (int[] step : STEPS) {
          if (inside(f, x + step[0], y + step[1])) {
            double jump = last.get(x + step[0], y + step[1], 0) - last.get(x, y, 0);
            double psi = w / Math.sqrt(jump * jump + epsilon * epsilon);
            sum += psi * u.get(x + step[0], y + step[1], 0);
            weights += psi;
          }
        }
        u.set(x, y, 0, (float) (sum / weights));
      }
    }
    return u;
  }

  private static boolean inside(Grid f, int x, int y) {
    return x >= 0 && y >= 0 && x < f.width() && y < f.height();
  }
}
