package plateau.segment.evidence;

import plateau.grid.Piece;

/**
 * How much a measured region looks like an object:
 *
 * <pre>score = radius × edgeᵖ × form × nearness to the usual size</pre>
 *
 * <p>The form is 1 for an ellipse with a flat top and a smooth border. All numbers were fitted
 * together with those of {@link ObjectKind}.
 */
final class Rating {
  /** The power p while the usual size is not known. Fitted. */
  static final double SURVEY_EDGE = 1.1;

  /** An edge above this share of the scene's range gains little more: it is debris's. Fitted. */
  private static final double HIGHEST_EDGE = 0.56;

  /** Beyond this share of the image's side a radius scores less: it is a dish's. Fitted. */
  private static final double FIELD = 0.13;

  /** A smaller radius in pixels is that of a spot or of texture, not of a body. Fitted. */
  private static final double RESOLVED = 3.8;

  /** A top counts as flat from this steepness of the border. Fitted. */
  private static final double FLAT = 1.2;

  /** The power of the roundness in the form. Fitted: two touching discs keep a fifth. */
  private static final double ROUND = 16;

  /** The weight of the squared logarithm of a radius over the usual one. Fitted. */
  private static final double UNUSUAL = 2;

  private final Search search;
  private final double field;
  private final double highestEdge;
  private final int dimensions;

  Rating(Search search, Piece whole) {
    this.search = search;
    this.field = FIELD * Math.max(whole.extent(0), whole.extent(1));
    this.highestEdge = HIGHEST_EDGE * search.noise.range;
    this.dimensions = whole.dimensions();
  }

  /** Gives a seed its form, its score, its strength and its merit. */
  void rate(Seed seed) {
    ObjectKind kind = search.kind;
    boolean surveying = Double.isNaN(search.radius);
    double size = surveying ? 1 : seed.radius / search.radius;
    double density = Math.pow(seed.density, kind.densityPower);
    double edge = highestEdge > 0 ? seed.edge / (1 + seed.edge / highestEdge) : seed.edge;
    seed.form =
        seed.smoothness
            * (kind.resolved
                ? Math.pow(seed.roundness, ROUND) * Ramp.above(seed.steepness / FLAT)
                : seed.roundness);
    // The sensitivity moves the bars, and has no say in which regions are the best.
    seed.score =
        seed.radius
            * plausibility(seed.radius, size)
            * Math.pow(edge, surveying ? SURVEY_EDGE : kind.edgePower)
            * Ramp.above(seed.clearance / search.sensitivity)
            * seed.seen
            * seed.form
            * density;
    double weight = density / (seed.noise > 0 ? Math.pow(seed.noise, kind.noisePower) : 1);
    seed.strength = seed.peak * weight;
    seed.merit =
        seed.edge * weight * seed.form * Math.pow(Math.min(1, size / seed.seen), dimensions);
  }

  /** Up to 1, for a radius that is neither tiny nor vast, and is {@code size} usual ones. */
  private double plausibility(double radius, double size) {
    return (search.kind.resolved ? Ramp.above(radius / RESOLVED) : 1)
        / (1 + Math.pow(radius / field, 2))
        / (1 + UNUSUAL * Math.pow(Math.log(size), 2));
  }
}
