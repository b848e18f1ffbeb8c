package plateau.segment.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Scene;

/**
 * The noise that is coarser than a pixel, as smoothing, enlarging and compressing leave it. For
 * blurs an octave apart, it is the σ of the white noise that would give the same edges as the
 * quieter parts of the scene have.
 *
 * <p>In a full field those parts hold objects too. So the measured σ counts in full only as far as
 * the field looks like smoothed Gaussian noise, and otherwise stays far below the strongest edges.
 */
final class Grain {
  /** Chosen: up to a blur of about 6 pixels, beyond which noise is seldom correlated. */
  private static final int OCTAVES = 4;

  /** The points that are measured in each octave. Chosen: a time budget. */
  private static final int POINTS = 1 << 16;

  /** With fewer points an octave counts less. Chosen: its σ is then uncertain by a tenth. */
  private static final double FEW_POINTS = 300;

  /** The share of the patches that must look like noise. Chosen: the rest may hold objects. */
  private static final double PLAIN = 0.8;

  /**
   * The misfit at which a field is half believed to be noise. Fitted: noise of 200² pixels that was
   * smoothed by up to 2 stays below 0.14, and corneas and electron micrographs lie above 0.2.
   */
  private static final double MISFIT = 0.175;

  /**
   * Derived: a sample's kurtosis scatters twice as much as its skewness, and trimming adds some.
   */
  private static final double KURTOSIS_WEIGHT = 0.4;

  /**
   * Derived: for a Gaussian correlation, σ's logarithm grows in each octave by no more than this
   * share of the one before, up to a correlation of 3 pixels. A texture's goes on growing.
   */
  private static final double LEVELLING = 0.65;

  /** The σ of all patches over that of their lower quartile. Fitted to smoothed noise. */
  private static final double QUIETER = 1.1;

  /** Derived: leaving out the busy patches of Gaussian noise lowers its kurtosis by about this. */
  private static final double TRIMMED_KURTOSIS = 0.15;

  /** The strongest edges over the highest σ in any other field. Fitted to crops of nuclei. */
  private static final double HEADROOM = 16;

  /** Chosen: below this multiple of the pixels' own σ, grain is what any camera leaves. */
  private static final double COARSE = 4;

  /** How like smoothed noise the field is, as far as that was not believed. */
  final double disbelieved;

  private final double[] sigmas = new double[OCTAVES];

  /** Both are variances: of the noise from pixel to pixel, and of its part that is rounding. */
  Grain(Scene scene, double fine, double rounding, Workers workers) {
    Octave[] octaves = new Octave[OCTAVES];
    workers.forEach(
        OCTAVES,
        n -> octaves[n] = new Octave(new Scale(scene, Scale.FINEST * (1 << n), workers.alone())));
    double likeness = likenessToNoise(octaves);
    double belief = Ramp.above(likeness * likeness);
    double most =
        Arrays.stream(octaves).mapToDouble(octave -> octave.busy).max().orElse(0) / HEADROOM;
    double before = Math.sqrt(Math.max(0, fine - rounding));
    double growth = Double.POSITIVE_INFINITY;
    for (int n = 0; n < OCTAVES; n++) {
      // Noise grows ever less from octave to octave, so what speeds up again is due to objects.
      double own = Math.sqrt(Math.max(0, octaves[n].quiet * octaves[n].quiet - rounding));
      if (before > 0) {
        own = Math.min(own, before * growth);
        growth = Math.max(1, Math.min(growth, own / before));
      }
      before = own;
      double measured = Math.sqrt(own * own + rounding);
      double believed =
          belief * QUIETER * measured / (1 + Math.pow(FEW_POINTS / octaves[n].points, 2));
      sigmas[n] =
          Math.max(n == 0 ? 0 : sigmas[n - 1], Math.max(believed, Math.min(most, measured)));
    }
    this.disbelieved = before > COARSE * Math.sqrt(fine + rounding) ? likeness * (1 - belief) : 0;
  }

  /** 1 at {@link #MISFIT}. The coarser octaves have too few points to tell a distribution from. */
  private static double likenessToNoise(Octave[] octaves) {
    double first = Math.max(0, Math.log(octaves[1].quiet / octaves[0].quiet));
    double second = Math.log(octaves[2].quiet / octaves[1].quiet);
    double misfit =
        Math.hypot(
            Math.hypot(octaves[0].misfit, octaves[1].misfit),
            Math.max(0, second - LEVELLING * first));
    return misfit > 0 ? MISFIT / misfit : 0;
  }

  double sigma(double blur) {
    double octave = Math.max(0, Math.min(OCTAVES - 1, Math.log(blur / Scale.FINEST) / Math.log(2)));
    int lower = Math.min(OCTAVES - 2, (int) octave);
    return sigmas[lower] + (octave - lower) * (sigmas[lower + 1] - sigmas[lower]);
  }

  boolean exceeds(double fineSigma) {
    return sigmas[OCTAVES - 1] > COARSE * fineSigma;
  }

  /** The edges in the middle of a scene at one blur, patch by patch. */
  private static final class Octave {
    /** The white noise's σ that would give the quiet patches their steps, and the busy ones. */
    double quiet;

    double busy;
    double points;

    /** How far the plain patches are from a Gaussian's skewness and kurtosis. */
    double misfit = Double.NaN;

    Octave(Scale scale) {
      Grid edges = scale.edges(scale.read(scale.middle(POINTS)));
      List<Sums> patches = new ArrayList<>();
      for (Piece patch : edges.box().split(new int[] {Noise.PATCH, Noise.PATCH, 2})) {
        Sums sums = new Sums(edges, patch);
        if (2 * sums.count >= Noise.PATCH * Noise.PATCH) {
          patches.add(sums);
        }
      }
      if (patches.size() < 2) {
        return;
      }
      patches.sort(Comparator.comparingDouble(Sums::step));
      double unit = scale.stepNoise;
      quiet = patches.get((int) (Noise.DARK * patches.size())).step() / unit;
      busy = patches.get((int) (Noise.ALL_BUT_SPECKS * patches.size())).step() / unit;
      List<Sums> plain = patches.subList(0, (int) (PLAIN * patches.size()));
      points = plain.stream().mapToDouble(sums -> sums.count).sum();
      double variance = plain.stream().mapToDouble(sums -> sums.squares).sum() / points;
      double third = plain.stream().mapToDouble(sums -> sums.cubes).sum() / points;
      double fourth = plain.stream().mapToDouble(sums -> sums.fourths).sum() / points;
      misfit =
          Math.hypot(
              third / Math.pow(variance, 1.5),
              KURTOSIS_WEIGHT * (fourth / (variance * variance) - 3 + TRIMMED_KURTOSIS));
    }
  }

  /** The powers of a patch's values, and the squares of its steps in the plane. */
  private static final class Sums {
    int count;
    double squares;
    double cubes;
    double fourths;
    private double steps;

    Sums(Grid grid, Piece patch) {
      for (int z = patch.start(2); z < patch.end(2); z++) {
        for (int y = Math.max(1, patch.start(1)); y < patch.end(1); y++) {
          float[] row = grid.row(y, z);
          float[] above = grid.row(y - 1, z);
          for (int x = Math.max(1, patch.start(0)); x < patch.end(0); x++) {
            add(row[x], (double) row[x] - row[x - 1], (double) row[x] - above[x]);
          }
        }
      }
    }

    private void add(double value, double across, double down) {
      if (!Double.isNaN(across + down)) {
        count++;
        steps += (across * across + down * down) / 2;
        squares += value * value;
        cubes += value * value * value;
        fourths += value * value * value * value;
      }
    }

    double step() {
      return Math.sqrt(steps / count);
    }
  }
}
