package plateau;

import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.psnr;
import static plateau.Fixtures.rms;

import java.util.Comparator;
import java.util.stream.IntStream;
import plateau.grid.Gauss;
import plateau.grid.Grid;

/** The usual methods that ours are measured against. */
public final class Baselines {
  private Baselines() {}

  /** The 3 x 3 median of a plane. */
  public static Grid median(Grid f) {
    return draw(
        f.width(),
        f.height(),
        1,
        (x, y, z) ->
            IntStream.range(0, 9)
                .mapToDouble(
                    n -> f.mirroredRow(y + n / 3 - 1, 0)[Grid.mirror(x + n % 3 - 1, f.width())])
                .sorted()
                .toArray()[4]);
  }

  /** The highest PSNR among Richardson-Lucy's first hundred iterates, for a Gaussian blur. */
  public static double bestRichardsonLucy(Grid f, double sigma, Grid clean) {
    Grid estimate = f.map(value -> 20, ONE);
    double best = 0;
    for (int k = 0; k < 100; k++) {
      Grid ratio = Gauss.blur(estimate, sigma, TWO);
      ratio.combine(f, (blurred, data) -> Math.max(0, data) / blurred, TWO);
      estimate.combine(Gauss.blur(ratio, sigma, TWO), (a, b) -> a * b, TWO);
      best = Math.max(best, psnr(estimate, clean));
    }
    return best;
  }

  /** The Gaussian blur that comes closest to the clean image. */
  public static Grid bestBlur(Grid f, Grid clean) {
    return IntStream.range(0, 16)
        .mapToObj(n -> Gauss.localMean(f, 0.5 * Math.pow(1.2, n), TWO))
        .min(Comparator.comparingDouble(blurred -> rms(blurred, clean)))
        .orElseThrow();
  }
}
