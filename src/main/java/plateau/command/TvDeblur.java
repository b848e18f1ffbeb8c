package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.denoise.Stop;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.BlurOptions;
import plateau.pipeline.Deblurrer;
import plateau.pipeline.Defects;
import plateau.pipeline.Denoiser;
import plateau.pipeline.DenoisingOptions;
import plateau.pipeline.NoiseOptions;

/** Deconvolution: the u ≥ 0 that minimises ½‖k∗u − f‖² + w R(u). */
@Plugin(
    type = Command.class,
    headless = true,
    name = "deblur",
    description = "Undoes a known blur while holding noise down.")
public final class TvDeblur extends DenoiserCommand {

  @Parameter(
      label = "Blur",
      description =
          "The standard deviation of a Gaussian blur, in pixel widths. Not used with a PSF.",
      min = "0",
      max = "100",
      style = Style.EXCLUSIVE + Style.PIXELS,
      required = false,
      persist = false)
  double blur = 1;

  @Parameter(
      label = "PSF",
      description = "An image of a point on the same voxel grid.",
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> psf;

  @Parameter(
      label = "PSF background",
      description =
          "What is subtracted from the PSF. auto is the level of its rim, if that is flat.",
      style = Style.AUTO + Style.PER_CHANNEL + Group.PSF + Style.INTENSITY,
      required = false,
      persist = false)
  String psfBackground = Option.AUTO;

  @Parameter(
      label = "PSF centre",
      description =
          "auto centres a PSF that is wrapped into its corners or off centre; middle takes pixel size/2.",
      choices = {"auto", "middle"},
      style = Group.PSF,
      required = false,
      persist = false)
  String psfCentre = Option.AUTO;

  @Parameter(
      label = "Negative values",
      description =
          "Whether the result may go below zero. auto allows it if areas of the image do.",
      choices = {"auto", "allow", "forbid"},
      style = Style.PER_CHANNEL + Group.METHOD,
      required = false,
      persist = false)
  String negative = Option.AUTO;

  @Parameter(
      label = "Padding",
      description = SharedHelp.PADDING,
      style = Style.AUTO + Style.NONE + Group.DEFECTS + Style.INTENSITY,
      required = false,
      persist = false)
  String padding = Option.AUTO;

  @Parameter(
      label = "Kind of noise",
      description = "poisson for photon counts. auto is gaussian when the strength is given.",
      choices = {"auto", "gaussian", "poisson"},
      style = Style.PER_CHANNEL + Group.NOISE,
      required = false,
      persist = false)
  String noise = Option.AUTO;

  @Parameter(
      label = "Model",
      description = "tv suits flat regions with sharp edges, hessian smooth shading.",
      choices = {"tv", "hessian"},
      style = Style.PER_CHANNEL + Group.METHOD,
      required = false,
      persist = false)
  String model = "tv";

  @Parameter(
      label = "Tolerance",
      description =
          "The estimated RMS error as a fraction of the strength, or of a tenth of the image's standard deviation if that is more. 0 runs exactly the iteration limit.",
      min = "0",
      style = Group.SOLVER,
      required = false,
      persist = false)
  double tolerance = 0.1;

  @Parameter(
      label = "Noise level",
      description = SharedHelp.SIGMA,
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Group.NOISE + Style.INTENSITY,
      required = false,
      persist = false)
  String sigma = Option.AUTO;

  @Parameter(
      label = "Gain",
      description = SharedHelp.GAIN,
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Group.NOISE + Style.INTENSITY,
      required = false,
      persist = false)
  String gain = Option.AUTO;

  @Parameter(
      label = "Camera offset",
      description = SharedHelp.OFFSET,
      style = Style.AUTO + Style.PER_CHANNEL + Group.NOISE + Style.INTENSITY,
      required = false,
      persist = false)
  String offset = Option.AUTO;

  @Parameter(
      label = "Read noise",
      description = SharedHelp.READ_NOISE,
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Group.NOISE + Style.INTENSITY,
      required = false,
      persist = false)
  String readNoise = Option.AUTO;

  @Parameter(
      label = "Iteration limit",
      description = SharedHelp.ITERATIONS,
      min = "1",
      style = Group.SOLVER,
      required = false,
      persist = false)
  int iterations = Stop.DEFAULT_ITERATIONS;

  @Override
  Denoiser.Planner method(DenoisingOptions options) {
    options.defects = new Defects(padding, "keep", options.isAutomatic(), Defects.Areas.ANY);
    BlurOptions kernel = new BlurOptions();
    kernel.psf = psf == null ? null : layout.second(psf);
    kernel.sigma = blur;
    kernel.background = psfBackground;
    kernel.findCentre = psfCentre.equals(Option.AUTO);
    kernel.negative = negative;
    NoiseOptions given = new NoiseOptions(model, noise, sigma, gain, offset, readNoise);
    Stop stop = new Stop(tolerance, iterations);
    return (group, workers) -> new Deblurrer(group, kernel, given, stop, workers);
  }

  @Override
  String methods() {
    return "The image was deconvolved by " + tunedSolver();
  }
}
