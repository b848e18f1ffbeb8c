package plateau.segment.rules;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.segment.statistics.Histogram;
import plateau.segment.statistics.Polynomial;

/** The smooth part of a field that has few objects or none, and the noise around it. */
final class Shading {
  private static final int DEGREE = 4;
  private static final int POINTS = 3000;

  /** Objects are faint below so many σ of their background. */
  private static final double FAINT = 20;

  /** A field is mostly shading if the polynomial leaves less than this share of its spread. */
  private static final double LEFT = 0.1;

  /** Noise is correlated from this multiple of white noise's σ. */
  private static final double CORRELATED = 1.3;

  final Grid surface;
  private final boolean twoLevels;
  private final Histogram rest;
  private final boolean dominant;

  Shading(Grid values) {
    this.surface = fit(values);
    this.twoLevels = Emptiness.hasTwoLevels(values, 0);
    this.rest = new Histogram(values.minus(surface), Histogram.FINE);
    this.dominant = rest.spread() < LEFT * new Histogram(values, Histogram.FINE).spread();
  }

  /** The polynomial that fits the values best. */
  static Grid fit(Grid values) {
    Polynomial surface = new Polynomial(values, DEGREE, POINTS);
    double[] samples = surface.sample(values);
    surface.fit(samples, Arrays.stream(samples).map(unused -> 1).toArray());
    return surface.evaluate();
  }

  /** Whether it accounts for nearly all of the field's ups and downs. */
  boolean isDominant() {
    return dominant;
  }

  /** The σ of the background's noise, which is {@code white} unless it is clearly correlated. */
  double noise(double white) {
    // Large objects bend the polynomial, and what that leaves can look like noise.
    double spread = twoLevels ? 0 : plainSpread();
    return spread > CORRELATED * white ? spread : white;
  }

  /**
   * The σ of a background that is plain noise, white or not: its quantiles lie near a Gaussian's.
   * It is 0 for any other, and beside bright objects, where the spread is more likely their glow.
   */
  private double plainSpread() {
    double median = rest.quantile(0.5);
    double sigma = median - rest.quantile(0.16);
    double below = (median - rest.quantile(0.023)) / sigma;
    double above = (rest.quantile(0.84) - median) / sigma;
    double far = (rest.quantile(0.93) - median) / sigma;
    boolean plain = below > 1.6 && above > 0.8 && above < 1.25 && far < 2;
    return plain && (dominant || rest.quantile(1) - median < FAINT * sigma) ? sigma : 0;
  }
}
