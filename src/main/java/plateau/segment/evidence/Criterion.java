package plateau.segment.evidence;

import java.util.function.ToDoubleFunction;

/**
 * Which seeds are kept. A seed must stand out from the noise, and must not be debris beside the
 * usual object. The sensitivity divides both bars. Fitted: all numbers, as those of {@link
 * ObjectKind} are.
 */
final class Criterion {
  /**
   * The noise's bar falls by this for each factor of e in the number of objects: among many true
   * objects, false ones stay as rare with a lower bar (Benjamini and Hochberg).
   */
  private static final double COMPANY = 0.15;

  /** With this share of the usual strength a seed is no debris, whatever its size and form. */
  private static final double STRONG = 0.6;

  /** A seed is like the usual one up to this many radii, and from this share of its form. */
  private static final double LARGEST_ALIKE = 2;

  private static final double POOREST_ALIKE = 0.3;

  /** What is found only at a second look needs this standing, as it may be a halo. */
  private static final double SECOND_LOOK = 1.5;

  private final Search search;
  private final double company;
  private final double merit;
  private final double strength;

  Criterion(Census census, Search search) {
    this.search = search;
    this.company = 1 + COMPANY * Math.log(census.seeds.size());
    // Many dim objects beside a few bright ones are the usual, and no debris.
    ToDoubleFunction<Seed> weight =
        seed -> seed.score / Math.pow(seed.strength, search.kind.evenness);
    this.merit = census.usual(seed -> seed.merit, weight);
    this.strength = census.usual(seed -> seed.strength, weight);
  }

  /** A seed is kept from 1 on. */
  double standing(Seed seed) {
    double overDebris =
        Math.max(seed.merit / (search.kind.debris * merit), seed.strength / (STRONG * strength));
    return Math.min(company * seed.clearance, search.sensitivity * overDebris);
  }

  /**
   * For a second look: whether it stands out well, and is like the usual object in size and form.
   */
  boolean isAlike(Seed seed) {
    return standing(seed) >= SECOND_LOOK
        && seed.radius <= LARGEST_ALIKE * search.radius
        && seed.merit / seed.strength >= POOREST_ALIKE * merit / strength;
  }
}
