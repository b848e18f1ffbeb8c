package plateau.segment.evidence;

import java.util.List;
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
  private static final double STRONG = 0.45;

  /** A seed is like the usual one within this factor of its radius, and from this roundness. */
  private static final double ALIKE = 2.1;

  private static final double BITTEN = 0.67;

  private final Search search;
  private final double company;
  private final double merit;
  private final double strength;

  /** {@code seeds} are those that stand out from the noise. */
  Criterion(List<Seed> seeds, Search search) {
    this.search = search;
    this.company = 1 + COMPANY * Math.log(seeds.size());
    // Many dim objects beside a few bright ones are the usual, and no debris.
    ToDoubleFunction<Seed> weight =
        seed -> search.kind.onPlainGround ? seed.score / seed.strength : seed.score;
    this.merit = Seed.median(seeds, seed -> seed.merit, weight);
    this.strength = Seed.median(seeds, seed -> seed.strength, weight);
  }

  /** A seed is kept from 1 on. */
  double standing(Seed seed) {
    double overDebris =
        Math.max(seed.merit / (search.kind.debris * merit), seed.strength / (STRONG * strength));
    return Math.min(company * seed.clearance, search.sensitivity * overDebris);
  }

  /**
   * For a second look: whether it stands out, and is like the usual object, from which its
   * neighbour may have bitten a piece. A halo is thin.
   */
  boolean isAlike(Seed seed) {
    return standing(seed) >= 1
        && Math.abs(Math.log(seed.radius / search.radius)) <= Math.log(ALIKE)
        && seed.roundness >= BITTEN;
  }
}
