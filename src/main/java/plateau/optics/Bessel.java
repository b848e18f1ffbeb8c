package plateau.optics;

/** The Bessel function J₀, to 10⁻⁶ (Abramowitz and Stegun, 9.1.12 and 9.2.5 to 9.2.10). */
final class Bessel {
  /** Derived: up to here the power series loses few digits, and beyond it few terms suffice. */
  private static final double LARGE = 12;

  private static final int SERIES_TERMS = 32;

  private Bessel() {}

  /** For x ≥ 0. */
  static double j0(double x) {
    if (x < LARGE) {
      double sum = 1;
      for (int k = SERIES_TERMS; k > 0; k--) {
        sum = 1 - sum * x * x / (4.0 * k * k);
      }
      return sum;
    }
    double small = 1 / (8 * x);
    double inPhase = 1 - small * small * (4.5 - 459.375 * small * small);
    double across = -small * (1 - 37.5 * small * small);
    return Math.sqrt(2 / (Math.PI * x))
        * (inPhase * StrictMath.cos(x - Math.PI / 4) - across * StrictMath.sin(x - Math.PI / 4));
  }
}
