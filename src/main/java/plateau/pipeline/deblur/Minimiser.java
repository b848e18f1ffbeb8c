package plateau.pipeline.deblur;

import java.util.Arrays;
import plateau.denoise.Advisor;
import plateau.denoise.Blur;
import plateau.denoise.Deblur;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.denoise.psf.PsfConvolution;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.option.Option;
import plateau.pipeline.ChannelGroup;
import plateau.pipeline.Denoiser;
import plateau.pipeline.Findings;
import plateau.pipeline.NoiseOptions;

/** {@link Deblur}, with the recipe that the {@link Advisor} gives. */
final class Minimiser implements Denoiser {
  /** The data, its dual variable and the scratch grids of a convolution, in floats a pixel. */
  private static final int EXTRA_FLOATS = 6;

  /** Chosen: the halo in radii of the blur, and beyond that in pixels for the regulariser. */
  private static final int HALO_RADII = 3;

  private static final int HALO_PIXELS = 8;

  private final Findings findings;
  private final Grid psf;
  private final double sigma;
  private final int radius;
  private final Recipe recipe;
  private final Stop stop;

  /** {@code sigma} is that of a Gaussian, which is applied without the FFT; NaN for other PSFs. */
  Minimiser(
      ChannelGroup group, Grid psf, double sigma, Request request, Stop stop, Workers workers) {
    this.findings = group.findings;
    this.psf = psf;
    this.sigma = sigma;
    Blur blur = blur();
    this.radius = blur.radius();
    this.recipe = Advisor.adviseDeblur(request, blur, group.image, group.channel(), workers);
    this.stop = stop;
    NoiseOptions.announce(recipe, findings);
    findings.measure("strength", recipe.strength());
    findings.choose("steps", Option.AUTO);
    findings.choose("smoothing", Option.AUTO);
  }

  /** A new one for each solve, since it keeps its transforms. */
  private Blur blur() {
    return Double.isNaN(sigma) ? Blur.of(psf) : Blur.gaussian(sigma);
  }

  @Override
  public double strength() {
    return recipe.strength();
  }

  @Override
  public double bytes(Piece box) {
    return (recipe.bytesPerPixel(box.dimensions(), 2) + Float.BYTES * EXTRA_FLOATS) * box.size()
        + (Double.isNaN(sigma) ? Float.BYTES * PsfConvolution.floats(psf, box.extents()) : 0);
  }

  @Override
  public int[] halo() {
    int[] halo = new int[3];
    Arrays.setAll(
        halo,
        axis ->
            (int)
                Math.ceil(
                    Math.min(psf.extent(axis), HALO_RADII * radius)
                        + HALO_PIXELS * Math.min(1, psf.spacing().weight(axis))));
    return halo;
  }

  @Override
  public Grid[] solve(Grid[] f, Piece box, Workers workers) {
    Solution solution = Deblur.solve(f[0], blur(), recipe, stop, workers);
    findings.solved(solution.iterations(), solution.converged());
    return solution.channels();
  }

  @Override
  public Grid trial(Grid[] f, Piece box, double strength, Workers workers) {
    return Deblur.solve(f[0], blur(), recipe.withStrength(strength), stop, workers).image();
  }
}
