package plateau.denoise.refine;

import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.Outcome;
import plateau.grid.Grid;

/** How much of the contrast of thin structures a denoising keeps. */
public final class FineStructure {
  /** The heights of the faint, the middling and the bright, in standard deviations of the noise. */
  private static final double[] HEIGHTS = {1.5, 3, 8};

  private FineStructure() {}

  /** For wavy filaments, or for spots, with a Gaussian profile of σ = 1.2 pixels. */
  public static double[] kept(boolean spots, String options) {
    Grid shape =
        draw(
            384,
            384,
            1,
            (x, y, z) -> {
              double across =
                  Math.floorMod(y, 32) - 16 - (spots ? 0 : 6 * Math.sin(x / 17.0 + y / 32));
              double along = spots ? Math.floorMod(x + 7 * (y / 32), 24) - 12 : 0;
              return Math.exp(-(across * across + along * along) / (2 * 1.2 * 1.2));
            });
    Grid f =
        noisy(
            draw(384, 384, 1, (x, y, z) -> 50 + 10 * HEIGHTS[y / 128] * shape.get(x, y, z)), 10, 1);
    Grid u = Outcome.of("denoise", options, f).result();
    double[] kept = new double[HEIGHTS.length];
    Arrays.setAll(
        kept,
        band ->
            IntStream.range(128 * 384 * band, 128 * 384 * (band + 1))
                .filter(n -> shape.row(n / 384)[n % 384] > 0.9)
                .mapToDouble(
                    n ->
                        (u.row(n / 384)[n % 384] - 50)
                            / (10 * HEIGHTS[band] * shape.row(n / 384)[n % 384]))
                .average()
                .orElseThrow());
    return kept;
  }
}
