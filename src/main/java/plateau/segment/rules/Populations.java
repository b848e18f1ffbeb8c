package plateau.segment.rules;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.morphology.Contour;

/**
 * Levels for objects of two very different brightnesses. A few bright ones, or one speck of debris,
 * make the dim ones look like background. So what lies away from the bright ones is searched again.
 */
final class Populations implements Levels {
  /**
   * The bright objects' glow is left out as far as a blur of this share of their radius reaches.
   */
  private static final double GLOW = 0.15;

  /** The dim objects are at least this many σ of their background high. */
  private static final double CLEAR = 7;

  /** The least step at their borders, times their radius, over their height. A glow is softer. */
  private static final double STEEP = 1;

  /** They cover at least this share of the bright ones' area. */
  private static final double FEWEST = 0.25;

  /** Below this share of the dim objects' area, the bright ones are specks. */
  private static final double SPECKS = 0.04;

  /** What lines more of the bright objects' rim is their cytoplasm or their halo. */
  private static final double SURROUNDED = 0.6;

  private final Grid threshold;
  private final double contrast;

  private Populations(Grid threshold, double contrast) {
    this.threshold = threshold;
    this.contrast = contrast;
  }

  /**
   * The levels of the bright objects, with those of the dim ones if there are any. {@code white} is
   * as for {@link LocalMeans}.
   */
  static Levels of(Grid values, LocalMeans bright, double white, Workers workers) {
    if (bright.contrast() < 3 * CLEAR * bright.noise || bright.isInverted()) {
      return bright;
    }
    Contour first = new Contour(values, bright.threshold());
    Grid glow = near(values.minus(bright.threshold()), GLOW * first.radius(), workers);
    Grid rest = values.copy();
    rest.combine(glow, (value, flag) -> flag > 0 ? Double.NaN : value, workers);
    if (Summary.of(rest, workers).isConstant()
        || new Emptiness(rest, white, 0, workers).verdict() != Emptiness.Verdict.OBJECTS) {
      return bright;
    }
    LocalMeans dim = new LocalMeans(rest, Math.max(white, bright.noise), workers);
    if (dim.contrast() < CLEAR / 2 * dim.noise
        || new Contour(rest, dim.threshold()).area() < FEWEST / 2 * first.area()) {
      return bright;
    }
    dim.refine(false);
    Contour second = new Contour(rest, dim.threshold());
    boolean specks = first.area() < SPECKS * second.area();
    boolean alike =
        second.radius() > first.radius() / 2
            && second.radius() < first.radius() * 2
            && second.area() > FEWEST * first.area()
            && surrounded(glow, rest.minus(dim.threshold()), workers) < SURROUNDED;

    if (!areObjects(dim, second) || !(specks || alike)) {
      return bright;
    }
    Grid threshold = dim.threshold().copy();
    threshold.combine(glow, (level, flag) -> flag > 0 ? Double.POSITIVE_INFINITY : level, workers);
    threshold.combine(bright.threshold(), Math::min, workers);
    return new Populations(threshold, Math.min(bright.contrast(), dim.contrast()));
  }

  private static boolean areObjects(LocalMeans dim, Contour contour) {
    return !dim.isInverted()
        && dim.contrast() > CLEAR * dim.unevenness()
        && contour.slope() * contour.radius() > STEEP * dim.contrast();
  }

  /** The share of the rim around the bright objects in which the heights are above 0. */
  private static double surrounded(Grid glow, Grid heights, Workers workers) {
    Grid rim = near(glow, 0, workers);
    rim.combine(
        heights,
        (flag, height) -> flag == 0 || Double.isNaN(height) ? Double.NaN : height > 0 ? 1 : 0,
        workers);
    return Summary.of(rim, workers).mean();
  }

  /** 1 within about 2 σ of what is above 0, and at least one point around it. */
  private static Grid near(Grid heights, double sigma, Workers workers) {
    return Gauss.blur(
            heights.map(height -> height > 0 ? 1 : 0, workers), Math.max(0.6, sigma), workers)
        .map(share -> share > 0.02 ? 1 : 0, workers);
  }

  @Override
  public Grid threshold() {
    return threshold;
  }

  @Override
  public double contrast() {
    return contrast;
  }
}
