package plateau.noise;

import java.util.SplittableRandom;
import plateau.grid.Grid;
import plateau.grid.Workers;

/** Seeded random numbers that are the same on every platform and for any number of threads. */
public final class Draws {
  /**
   * From this mean on, Poisson values are drawn by rejection. Chosen: below it, multiplying uniform
   * numbers is cheap, but that cost grows with the mean.
   */
  private static final double MANY_PHOTONS = 12;

  /**
   * Scales the acceptance probability to at most 1. Derived: from a mean of 12 on, the rest of it
   * is at most 1.09, so any factor up to 0.91 is valid.
   */
  private static final double ENVELOPE = 0.85;

  /** Derived: ½ ln 2π, of Stirling's series. */
  private static final double HALF_LOG_TWO_PI = 0.9189385332046727;

  private final SplittableRandom random;

  public Draws(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /** A new grid of {@code pixel} applied to each value, with a stream of its own for each row. */
  public Grid map(Grid source, PixelDraw pixel, Workers workers) {
    long[] seeds = random.longs(source.rowCount()).toArray();
    Grid result = source.blank(workers);
    workers.forEachRow(
        seeds.length,
        r -> {
          Draws draws = new Draws(seeds[r]);
          for (int x = 0; x < source.width(); x++) {
            float value = source.row(r)[x];
            result.row(r)[x] = Float.isNaN(value) ? value : (float) pixel.draw(value, draws);
          }
        });
    return result;
  }

  /** In [0, 1). */
  public double uniform() {
    return random.nextDouble();
  }

  /** Standard normal, by Marsaglia's polar method. */
  public double gaussian() {
    while (true) {
      double a = 2 * uniform() - 1;
      double b = 2 * uniform() - 1;
      double s = a * a + b * b;
      if (s > 0 && s < 1) {
        return a * Math.sqrt(-2 * StrictMath.log(s) / s);
      }
    }
  }

  /** A count with the given mean. */
  public double poisson(double mean) {
    if (mean >= MANY_PHOTONS) {
      return poissonByRejection(mean);
    }
    int count = 0;
    double limit = StrictMath.exp(-mean);
    for (double product = uniform(); product > limit; product *= uniform()) {
      count++;
    }
    return count;
  }

  /** Proposals come from a Cauchy distribution, whose tails lie above the Poisson's. */
  private double poissonByRejection(double mean) {
    double width = Math.sqrt(2 * mean);
    double logPeak = mean * StrictMath.log(mean) - logFactorial(mean);
    while (true) {
      double offset = StrictMath.tan(Math.PI * uniform());
      double count = Math.floor(mean + width * offset);
      if (count >= 0) {
        double relative =
            StrictMath.exp(count * StrictMath.log(mean) - logFactorial(count) - logPeak);
        if (uniform() < ENVELOPE * (1 + offset * offset) * relative) {
          return count;
        }
      }
    }
  }

  /** Stirling's series, shifted by two so that it is accurate from n = 0. */
  private static double logFactorial(double n) {
    double x = n + 3;
    double logGamma =
        (x - 0.5) * StrictMath.log(x) - x + HALF_LOG_TWO_PI + 1 / (12 * x) - 1 / (360 * x * x * x);
    return logGamma - StrictMath.log((n + 1) * (n + 2));
  }

  /** A random function of one pixel. */
  public interface PixelDraw {
    double draw(double value, Draws draws);
  }
}
