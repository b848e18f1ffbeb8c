package plateau.segment.evidence;

/** A soft threshold, so that a small change of a measure makes a small change of its effect. */
final class Ramp {
  private Ramp() {}

  /** From 0 to 1 as a measure passes its limit: 0.06 at half of it, 0.5 at it, 0.94 at twice. */
  static double above(double overLimit) {
    double square = overLimit * overLimit;
    return 1 - 1 / (1 + square * square);
  }
}
