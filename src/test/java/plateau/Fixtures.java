package plateau;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;
import plateau.grid.Grid;
import plateau.grid.InputException;
import plateau.grid.Monitor;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.noise.Draws;
import plateau.phantom.Phantom;

/** Small images and measures that tests share. */
public final class Fixtures {
  public static final Workers ONE = Workers.SERIAL;
  public static final Workers TWO = new Workers(2, Monitor.NONE);

  private Fixtures() {}

  /** A value for each pixel. */
  public interface Formula {
    double at(int x, int y, int z);
  }

  public static Grid draw(int width, int height, int depth, Spacing spacing, Formula formula) {
    Grid grid = new Grid(width, height, depth, spacing);
    for (int r = 0; r < grid.rowCount(); r++) {
      for (int x = 0; x < width; x++) {
        grid.row(r)[x] = (float) formula.at(x, r % height, r / height);
      }
    }
    return grid;
  }

  public static Grid draw(int width, int height, int depth, Formula formula) {
    return draw(width, height, depth, Spacing.ISOTROPIC, formula);
  }

  /** Blocks of different levels with noise, on 0..255. */
  public static Grid blocks(int width, int height, int depth, Spacing spacing, long seed) {
    return noisy(
        draw(width, height, depth, spacing, (x, y, z) -> 60 + 45 * ((x / 9 + y / 7 + z / 4) % 4)),
        12,
        seed);
  }

  public static Grid noisy(Grid clean, double sigma, long seed) {
    Random random = new Random(seed);
    return clean.map(value -> value + sigma * random.nextGaussian(), ONE);
  }

  public static Phantom nuclei(int size, int depth, long seed) {
    return Phantom.nuclei(size, size, depth, new Draws(seed), TWO);
  }

  public static double[] values(Grid grid) {
    double[] values = new double[(int) grid.size()];
    Arrays.setAll(values, i -> grid.row(i / grid.width())[i % grid.width()]);
    return values;
  }

  public static double mean(Grid grid) {
    return Arrays.stream(values(grid)).filter(Double::isFinite).average().orElseThrow();
  }

  /** Over the pixels that the first has. */
  public static double rms(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length)
            .filter(i -> !Double.isNaN(a[i]))
            .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
            .average()
            .orElseThrow());
  }

  public static double rms(Grid a, Grid b) {
    return rms(values(a), values(b));
  }

  public static double largestDifference(Grid a, Grid b) {
    double[] first = values(a);
    double[] second = values(b);
    return IntStream.range(0, first.length)
        .mapToDouble(i -> Math.abs(first[i] - second[i]))
        .max()
        .orElseThrow();
  }

  public static double psnr(Grid image, Grid clean) {
    return 20 * Math.log10(255 / rms(image, clean));
  }

  /** The Dice coefficient of the pixels whose labels pass a test. */
  public static double dice(Grid a, Grid b, DoublePredicate inside) {
    double[] first = values(a);
    double[] second = values(b);
    long both =
        IntStream.range(0, first.length)
            .filter(i -> inside.test(first[i]) && inside.test(second[i]))
            .count();
    return 2.0
        * both
        / (Arrays.stream(first).filter(inside).count()
            + Arrays.stream(second).filter(inside).count());
  }

  public static void assertSamePixels(Grid expected, Grid actual) {
    assertArrayEquals(values(expected), values(actual));
  }

  /** The message of the refusal that some code ends in. */
  public static String refusal(Executable code) {
    return assertThrows(InputException.class, code).getMessage();
  }

  public static void assertContains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "\"" + part + "\" is not in: " + text);
    }
  }
}
