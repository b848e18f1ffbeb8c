package plateau.phantom;

import java.util.ArrayList;
import java.util.List;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.noise.Draws;

/** A noise-free image on the scale 0 to 255, and the label of each of its pixels. */
public final class Phantom {
  /** Slices of a nuclei phantom are twice as far apart as its pixels. */
  public static final Spacing NUCLEI_SPACING = Spacing.of(1, 1, 2);

  private static final double BACKGROUND = 14;
  private static final double OPTICAL_BLUR = 1;
  private static final int PIXELS_PER_NUCLEUS = 4000;

  /** Background, fluid, grey matter and white matter, as in a T1-weighted scan. */
  private static final double[] TISSUE_LEVELS = {0, 55, 125, 185};

  /** The shading runs from 0.8 to 1.2 across the head. */
  private static final double SHADING = 0.4;

  public final Grid clean;
  public final Grid labels;

  private Phantom(Grid clean, Grid labels) {
    this.clean = clean;
    this.labels = labels;
  }

  /** Blurred ellipsoids of unequal brightness, with some texture, on an uneven background. */
  public static Phantom nuclei(int width, int height, int depth, Draws draws, Workers workers) {
    Grid labels = new Grid(width, height, depth, NUCLEI_SPACING);
    List<Nucleus> placed = new ArrayList<>();
    long wanted = Math.max(1, (long) width * height * (1 + depth / 16) / PIXELS_PER_NUCLEUS);
    for (long tries = 0; tries < 20 * wanted && placed.size() < wanted; tries++) {
      workers.checkCancelled();
      Nucleus nucleus = new Nucleus(labels, draws);
      if (nucleus.isFree()) {
        placed.add(nucleus);
        nucleus.paint(placed.size());
      }
    }
    Grid image = Gauss.blur(draws.map(labels, (unused, d) -> d.gaussian(), workers), 2.5, workers);
    double grain = depth > 1 ? 1.3 : 0.8;
    image.combine(
        labels,
        (texture, label) ->
            label == 0 ? 0 : placed.get((int) label - 1).brightness * (1 + grain * texture),
        workers);
    for (int r = 0; r < image.rowCount(); r++) {
      for (int x = 0; x < width; x++) {
        image.row(r)[x] +=
            (float) (BACKGROUND * (1 + 0.4 * x / width + 0.3 * (r % height) / height));
      }
    }
    return new Phantom(Gauss.blur(image, OPTICAL_BLUR, workers), labels);
  }

  /** A head of three folded tissues, labelled 1 to 3 from dark to bright, under smooth shading. */
  public static Phantom tissue(int width, int height, int depth, Draws draws) {
    Grid labels = new Grid(width, height, depth, Spacing.ISOTROPIC);
    Grid clean = labels.blank();
    double turn = 2 * Math.PI * draws.uniform();
    for (int r = 0; r < labels.rowCount(); r++) {
      double y = centred(r % height, height);
      double z = centred(r / height, depth);
      for (int column = 0; column < width; column++) {
        double x = centred(column, width);
        int label = tissueAt(x, y, z, turn);
        double slope = x * StrictMath.cos(turn) + y * StrictMath.sin(turn);
        double shading = 1 + SHADING * (0.55 * slope + 0.1 * (0.8 - slope * slope) + 0.1 * z);
        labels.row(r)[column] = label;
        clean.row(r)[column] = (float) (shading * TISSUE_LEVELS[label]);
      }
    }
    return new Phantom(clean, labels);
  }

  private static double centred(int position, int extent) {
    return (2 * position + 1.0) / extent - 1;
  }

  private static int tissueAt(double x, double y, double z, double turn) {
    double radius = Math.sqrt(x * x + y * y + z * z);
    double angle = StrictMath.atan2(y, x) + turn;
    double folds = 0.07 * StrictMath.sin(11 * angle + 4 * z) + 0.03 * StrictMath.sin(17 * angle);
    double ventricle = StrictMath.hypot((Math.abs(x) - 0.13) / 0.08, StrictMath.hypot(y, z) / 0.27);
    if (radius > 0.92) {
      return 0;
    }
    if (radius > 0.8 + folds / 2 || ventricle < 1) {
      return 1;
    }
    return radius > 0.58 + folds ? 2 : 3;
  }
}
