package plateau.segment.evidence;

import plateau.grid.Piece;

/**
 * How much a measured region looks like an object:
 *
 * <pre>score = radiusᵃ × edgeᵇ × form × nearness to the usual size</pre>
 *
 * <p>The form is 1 for an ellipse with a flat top and a smooth border. Fitted: all numbers, as
 * those of {@link ObjectKind} are.
 */
final class Rating {
  /** The power of the edge while the usual size is not known. That of the radius is then 1. */
  static final double SURVEY_EDGE = 1.3;

  /** An edge above this multiple of the tile's range gains little more: it is debris's. */
  private static final double HIGHEST_EDGE = 2;

  /** Beyond this share of the image's side a radius scores less: it is a dish's or a section's. */
  private static final double FIELD = 0.15;

  /** A smaller radius in pixels is that of a spot or of texture, more than of a resolved object. */
  private static final double RESOLVED = 4;

  /** A top counts as flat from this steepness of the border. */
  private static final double FLAT = 1.3;

  /** The powers of a border's smoothness, and of the share of it that is in the image. */
  private static final double SMOOTH = 1.2;

  private static final double SEEN = 1.8;

  /** Within this factor of the usual radius any is as good. Beyond, the score falls by a power. */
  private static final double USUAL_SIZES = 1.2;

  private static final double UNUSUAL = 1.5;

  /** The power of the form in the merit. */
  private static final double MERIT_FORM = 0.75;

  /**
   * The power in it of a radius below the usual one, in a plane and in a volume. In a plane, a
   * small object may be the cap of a usual one.
   */
  private static final double[] MERIT_SIZE = {2, 5};

  private final Search search;
  private final double field;
  private final double highestEdge;
  private final int dimensions;

  /** {@code range} is that of the tile's brightness, without its extremes. */
  Rating(Search search, Piece whole, double range) {
    this.search = search;
    this.field = FIELD * Math.max(whole.extent(0), whole.extent(1));
    this.highestEdge = HIGHEST_EDGE * range;
    this.dimensions = whole.dimensions();
  }

  /** Gives a seed its score, its energy, its strength and its merit. */
  void rate(Seed seed) {
    ObjectKind kind = search.kind;
    boolean surveying = Double.isNaN(search.radius);
    double size = surveying ? 1 : seed.radius / search.radius;
    double density = Math.pow(seed.density, kind.densityPower);
    double form =
        Math.pow(seed.roundness, kind.roundnessPower)
            * Math.pow(seed.smoothness, SMOOTH)
            * (kind.resolved ? Ramp.above(seed.steepness / FLAT) : 1);
    seed.score =
        Math.pow(
                seed.radius / (1 + Math.pow(seed.radius / field, 2)),
                surveying ? 1 : kind.sizePower)
            * Math.pow(
                seed.edge / (1 + seed.edge / highestEdge), surveying ? SURVEY_EDGE : kind.edgePower)
            * Math.pow(Math.min(1, USUAL_SIZES * Math.min(size, 1 / size)), UNUSUAL)
            * Math.pow(seed.seen, SEEN)
            * (kind.resolved ? Ramp.above(seed.radius / RESOLVED) : 1)
            * Ramp.above(seed.clearance)
            * density
            * form;
    seed.energy =
        Math.pow(seed.radius, dimensions)
            * Math.pow(seed.contrast / (1 + seed.contrast / highestEdge), 2);
    seed.strength =
        seed.edge * density / (seed.noise > 0 ? Math.pow(seed.noise, kind.noisePower) : 1);
    seed.merit =
        seed.strength
            * Math.pow(form, MERIT_FORM)
            * Math.pow(Math.min(1, size / seed.seen), MERIT_SIZE[dimensions - 2]);
  }
}
