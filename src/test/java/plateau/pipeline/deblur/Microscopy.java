package plateau.pipeline.deblur;

import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.type.numeric.real.FloatType;
import plateau.Outcome;
import plateau.command.Source;
import plateau.denoise.Blur;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.noise.Draws;
import plateau.noise.NoiseLevel;
import plateau.noise.Simulation;

/** A stack that is cut from a larger specimen of beads, with photon noise and a camera's offset. */
final class Microscopy {
  static final String LENS = "na=1.3 wavelength=520 immersion=1.515 excitation=488 pinhole=1 ";
  static final Spacing VOXEL = Spacing.of(0.1, 0.1, 0.25);
  static final int OFFSET = 100;

  private static final Piece VIEW = new Piece(new int[] {12, 12, 3}, new int[] {40, 36, 14}, 0);

  final Grid psf;

  /** Above the offset. */
  final Grid truth;

  final Grid image;

  Microscopy(String options, double photons) {
    Random random = new Random(1);
    Grid specimen =
        Gauss.blur(
            draw(64, 60, 20, VOXEL, (x, y, z) -> random.nextInt(700) == 0 ? 1 : 0),
            new double[] {1, 1, 0.6},
            ONE);
    this.psf =
        deblur(options + " steps=0 psfimage", specimen.crop(specimen.box(), VIEW))
            .grid("psfimage", 0, 0);
    Grid blurred = Blur.of(psf).apply(specimen, TWO).crop(specimen.box(), VIEW);
    double scale = photons / Summary.of(blurred, ONE).max();
    this.truth = specimen.crop(specimen.box(), VIEW).map(v -> scale * v, ONE);
    this.image =
        new Draws(2)
            .map(
                blurred.map(v -> Math.max(0, scale * v), ONE),
                Simulation.poisson(new NoiseLevel(0, 1, 0)),
                ONE)
            .map(v -> v + OFFSET, ONE);
  }

  static Source calibrated(Grid... channels) {
    Source source = Outcome.source(new FloatType(), channels);
    source.unit = "µm";
    source.spacing = new double[] {0.1, 0.1, 0.25};
    return source;
  }

  static Outcome deblur(String options, Grid image) {
    return Outcome.of("deblur", LENS + options, calibrated(image));
  }

  /** In dB: the truth's variance over what the best straight line through u leaves of it. */
  double score(Grid u) {
    Grid a = u.map(minus(mean(u)), ONE);
    Grid b = truth.map(minus(mean(truth)), ONE);
    return -10 * Math.log10(1 - Math.pow(dot(a, b), 2) / dot(a, a) / dot(b, b));
  }

  private static DoubleUnaryOperator minus(double level) {
    return v -> v - level;
  }

  private static double dot(Grid a, Grid b) {
    Grid product = a.copy();
    product.combine(b, (x, y) -> x * y, ONE);
    return mean(product);
  }

  /** The best score among plain Richardson-Lucy's iterates, with the true PSF and offset. */
  double bestRichardsonLucy(int iterations) {
    Blur blur = Blur.of(psf);
    Grid estimate = image.map(v -> 1, ONE);
    Grid weight = blur.adjoint(estimate, TWO);
    double best = 0;
    for (int k = 0; k < iterations; k++) {
      Grid ratio = blur.apply(estimate, TWO);
      ratio.combine(image, (model, data) -> (data - OFFSET) / Math.max(1e-3, model), TWO);
      estimate.combine(blur.adjoint(ratio, TWO), (u, factor) -> u * Math.max(0, factor), TWO);
      estimate.combine(weight, (u, sum) -> u / sum, TWO);
      best = Math.max(best, score(estimate));
    }
    return best;
  }
}
