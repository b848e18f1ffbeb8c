package plateau.denoise;

import java.io.Serializable;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.NoiseKind;
import plateau.noise.NoiseLevel;
import plateau.noise.Rice;

/**
 * Everything that defines a denoising, with nothing left automatic.
 *
 * <ul>
 *   <li>Gaussian noise: ½‖u − f‖² + w R(u).
 *   <li>Poisson: the same, with w scaled at each pixel by the local noise over σ. The data term
 *       stays linear in f, so the mean is kept however few the photons.
 *   <li>Rician: the Gaussian result is the mean magnitude, which is mapped back to the amplitude.
 *   <li>Impulse: σ‖u − f‖₁ + w R(u).
 * </ul>
 *
 * <p>The strength w and σ are in intensity units, and R is the {@link Model}.
 */
public final class Recipe implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The local brightness, which sets the local noise, is a mean over this radius in pixels. */
  public static final double BRIGHTNESS_RADIUS = 2;

  /** The darkest places still get this share of the strength. */
  private static final double WEAKEST_SHARE = 0.2;

  private final Model model;
  private final NoiseKind noise;
  private final double strength;
  private final double sigma;
  private final NoiseLevel level;

  /** {@code sigma} matters for all but Gaussian noise, and {@code level} for Poisson noise only. */
  public Recipe(Model model, NoiseKind noise, double strength, double sigma, NoiseLevel level) {
    this.model = model;
    this.noise = noise;
    this.strength = strength;
    this.sigma = sigma;
    this.level = level;
  }

  /** The plain ROF model. */
  public static Recipe rof(double strength) {
    return new Recipe(Model.TV, NoiseKind.GAUSSIAN, strength, 0, NoiseLevel.constant(0));
  }

  public Model model() {
    return model;
  }

  public NoiseKind noise() {
    return noise;
  }

  public double strength() {
    return strength;
  }

  public double sigma() {
    return sigma;
  }

  public NoiseLevel level() {
    return level;
  }

  public Recipe withStrength(double other) {
    return new Recipe(model, noise, other, sigma, level);
  }

  /** The working memory for each pixel of one channel, input and result included. */
  public double bytesPerPixel(int dimensions, int channels) {
    Regulariser regulariser =
        new Regulariser(model, new Grid(1, 1, dimensions - 1, Spacing.ISOTROPIC));
    int state = 1 + regulariser.fields + regulariser.stencils.size();
    state += model == Model.TGV || noise == NoiseKind.IMPULSE ? regulariser.fields : 0;
    state += isRof(channels) ? 0 : noise == NoiseKind.POISSON ? 2 : 1;
    // The last byte is for the coarse start and for the rows that watch the error.
    return strength == 0 ? 2 * Float.BYTES : Float.BYTES * state + 1;
  }

  /** The w of the ROF model that acts like this one over long distances; 0 if none does. */
  public double farStrength() {
    if (model == Model.TGV || noise == NoiseKind.IMPULSE) {
      return 0;
    }
    return model == Model.HESSIAN ? strength / 2 : strength;
  }

  private boolean isRof(int channels) {
    return model == Model.TV
        && channels == 1
        && (noise == NoiseKind.GAUSSIAN || noise == NoiseKind.RICIAN);
  }

  /** Denoises channels that share their edges, or a single one. The input is left unchanged. */
  public Solution apply(Grid[] f, Stop stop, Workers workers) {
    if (noise != NoiseKind.RICIAN || strength == 0 || sigma == 0) {
      return smooth(f, stop, workers);
    }
    Solution magnitude = smooth(f, stop.scaled(1 / Rice.STEEPEST), workers);
    for (Grid u : magnitude.channels()) {
      u.combine(u, (mean, unused) -> sigma * Rice.amplitude(mean / sigma), workers);
    }
    return magnitude.withBound(magnitude.bound() * Rice.STEEPEST);
  }

  /** The minimiser itself, without the Rician correction. */
  Solution smooth(Grid[] f, Stop stop, Workers workers) {
    if (isRof(f.length)) {
      return Rof.solve(f[0], strength, stop, workers);
    }
    Summary data = Summary.of(f, workers);
    if (strength == 0 || data.isConstant() || Units.isNegligible(strength, data)) {
      return Solution.unchanged(f);
    }
    Units units = new Units(data, strength);
    ModelScheme scheme =
        new ModelScheme(
            f, model, fidelity(data, units), relativeStrength(f, workers), units, workers);
    // In a plane the coarse start was measured to save nothing.
    if (f.length == 1 && f[0].dimensions() == 3 && farStrength() > 0) {
      scheme.startCoarsely(f[0], (float) (farStrength() / strength), workers);
    }
    Solution solution = new Iteration(scheme, data.count(), workers).run(stop, units);
    double bound = solution.bound();
    if (noise == NoiseKind.IMPULSE) {
      bound = Double.NaN;
    } else if (model == Model.TGV) {
      bound = TgvBound.of(scheme, data.count(), workers);
    }
    scheme.finish(workers);
    if (noise != NoiseKind.IMPULSE && model != Model.HESSIAN && model != Model.TGV) {
      for (int c = 0; c < f.length; c++) {
        Overshoot.remove(solution.channels()[c], Summary.of(f[c], workers), workers);
      }
    }
    return solution.withBound(units.bound(bound));
  }

  private Fidelity fidelity(Summary data, Units units) {
    if (noise != NoiseKind.IMPULSE) {
      return Fidelity.QUADRATIC;
    }
    return Fidelity.absolute(
        (float) (sigma / strength),
        (data.min() - units.offset) * units.factor,
        (data.max() - units.offset) * units.factor);
  }

  /** The local noise over σ, or null where that is 1 everywhere. */
  Grid relativeStrength(Grid[] f, Workers workers) {
    if (noise != NoiseKind.POISSON || sigma == 0) {
      return null;
    }
    Grid variance = f[0].blank(workers);
    for (Grid channel : f) {
      Grid brightness = Gauss.localMean(channel, BRIGHTNESS_RADIUS, workers);
      variance.combine(brightness, (sum, mean) -> sum + level.varianceAt(mean) / f.length, workers);
    }
    variance.combine(
        variance, (v, unused) -> Math.max(WEAKEST_SHARE, Math.sqrt(v) / sigma), workers);
    return variance;
  }
}
