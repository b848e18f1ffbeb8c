package plateau.pipeline;

import plateau.denoise.Advisor;
import plateau.denoise.Blur;
import plateau.denoise.Deblur;
import plateau.denoise.Recipe;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;

/** {@link Deblur}, with the recipe that the {@link Advisor} gives. */
public final class Deblurrer implements Denoiser {
  /** The residual, the blurred image and the scratch grids of a convolution, in floats a pixel. */
  private static final int GAUSSIAN_FLOATS = 6;

  private static final int PSF_FLOATS = 14;

  private final Findings findings;
  private final Blur blur;
  private final int scratchFloats;
  private final Recipe recipe;
  private final Stop stop;

  /** The blur is {@code psf} or, if that is null, a Gaussian of {@code sigma} pixel widths. */
  public Deblurrer(
      ChannelGroup group,
      Hyperstack psf,
      double sigma,
      NoiseOptions options,
      Stop stop,
      Workers workers) {
    this.findings = group.findings;
    this.blur = psf == null ? Blur.gaussian(sigma) : Blur.of(read(psf, group, workers));
    this.scratchFloats = psf == null ? GAUSSIAN_FLOATS : PSF_FLOATS;
    this.recipe =
        Advisor.adviseDeblur(options.request(group), blur, group.image, group.channels[0], workers);
    this.stop = stop;
    NoiseOptions.announce(recipe, findings);
  }

  private static Grid read(Hyperstack psf, ChannelGroup group, Workers workers) {
    if (psf.extent(2) > 1 && group.image.pieces().get(0).dimensions() == 2) {
      throw new InputException(
          "The PSF has slices, and the image is deblurred as planes. Use one slice of the PSF.");
    }
    if (psf.frames() > 1 || (psf.channels() > 1 && psf.channels() != group.image.channels())) {
      throw new InputException(
          "The PSF must have one frame, and one channel or as many as the image.");
    }
    return psf.read(psf.channels() > 1 ? group.channels[0] : 0, psf.pieces().get(0), workers);
  }

  @Override
  public double strength() {
    return recipe.strength();
  }

  @Override
  public double bytesPerPixel(int dimensions) {
    return recipe.bytesPerPixel(dimensions, 2) + Float.BYTES * scratchFloats;
  }

  @Override
  public Grid[] solve(Grid[] f, Piece piece, Workers workers) {
    Solution solution = Deblur.solve(f[0], blur, recipe, stop, workers);
    findings.solved(solution.iterations(), solution.converged());
    Summary values = Summary.of(f[0], workers);
    if (-values.min() > 0.25 * values.max()) {
      findings.warn(
          "The image has large negative values, and the result has none. Add an offset first if they matter.");
    }
    return solution.channels();
  }

  @Override
  public Grid trial(Grid[] f, double strength, Workers workers) {
    return Deblur.solve(f[0], blur, recipe.withStrength(strength), stop, workers).image();
  }
}
