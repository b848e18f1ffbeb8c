package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.denoise.Advisor;
import plateau.denoise.Blur;
import plateau.denoise.Deblur;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;

/** Deconvolution: the u ≥ 0 that minimises ½‖k∗u − f‖² + w R(u). */
@Plugin(
    type = Command.class,
    headless = true,
    name = "deblur",
    description = "Undoes a known blur while holding noise down.")
public final class TvDeblur extends TunedCommand {
  /** The residual, the blurred image and the scratch grids of a convolution, in floats a pixel. */
  private static final int GAUSSIAN_FLOATS = 6;

  private static final int PSF_FLOATS = 14;

  @Parameter(
      label = "Blur",
      description =
          "The standard deviation of a Gaussian blur, in pixel widths. Not used with a PSF.",
      min = "0",
      max = "100",
      style = Style.EXCLUSIVE,
      required = false,
      persist = false)
  double blur = 1;

  @Parameter(
      label = "PSF",
      description =
          "An image of a point on the same voxel grid, centred on pixel size/2, without background.",
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> psf;

  @Parameter(
      label = "Kind of noise",
      description = "poisson for photon counts. auto is gaussian when the strength is given.",
      choices = {"auto", "gaussian", "poisson"},
      style = Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String noise = Option.AUTO;

  @Parameter(
      label = "Model",
      description = "tv suits flat regions with sharp edges, hessian smooth shading.",
      choices = {"tv", "hessian"},
      style = Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String model = "tv";

  @Parameter(
      label = "Tolerance",
      description =
          "The estimated RMS error as a fraction of the strength, or of a tenth of the image's standard deviation if that is more. 0 runs exactly the iteration limit.",
      min = "0",
      style = Style.MORE,
      required = false,
      persist = false)
  double tolerance = 0.1;

  @Override
  Restoration plan(Hyperstack input, int[] channels, Workers workers) {
    Blur kernel = psf == null ? Blur.gaussian(blur) : Blur.of(readPsf(input, channels[0], workers));
    Request request = request(model, noise, input, channels);
    Recipe recipe = Advisor.adviseDeblur(request, kernel, input, channels[0], workers);
    announce(recipe);
    return new Restoration() {
      @Override
      public double strength() {
        return recipe.strength();
      }

      @Override
      public Grid[] apply(Grid[] f, double w, Piece piece, Workers part) {
        Solution solution =
            Deblur.solve(
                f[0], kernel, recipe.withStrength(w), new Stop(tolerance, iterations), part);
        if (piece != null) {
          report.solved(solution.iterations(), solution.converged());
          warnIfNegative(f[0], part);
        }
        return solution.channels();
      }

      @Override
      public double bytesPerPixel(int dimensions) {
        return recipe.bytesPerPixel(dimensions, 2)
            + Float.BYTES * (psf == null ? GAUSSIAN_FLOATS : PSF_FLOATS);
      }
    };
  }

  private void warnIfNegative(Grid f, Workers workers) {
    Summary values = Summary.of(f, workers);
    if (-values.min() > 0.25 * values.max()) {
      report.warn(
          "The image has large negative values, and the result has none. Add an offset first if they matter.");
    }
  }

  private Grid readPsf(Hyperstack input, int channel, Workers workers) {
    Hyperstack point = describe(psf);
    if (point.extent(2) > 1 && input.pieces().get(0).dimensions() == 2) {
      throw new InputException(
          "The PSF has slices, and the image is deblurred as planes. Use one slice of the PSF.");
    }
    if (point.frames() > 1 || (point.channels() > 1 && point.channels() != input.channels())) {
      throw new InputException(
          "The PSF must have one frame, and one channel or as many as the image.");
    }
    return point.read(point.channels() > 1 ? channel : 0, point.pieces().get(0), workers);
  }
}
