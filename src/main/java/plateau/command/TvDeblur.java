package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.denoise.Stop;
import plateau.grid.Internal;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.option.Style;
import plateau.pipeline.Defects;
import plateau.pipeline.Denoiser;
import plateau.pipeline.Denoising;
import plateau.pipeline.DenoisingOptions;
import plateau.pipeline.NoiseOptions;
import plateau.pipeline.deblur.DeblurPlanner;
import plateau.pipeline.deblur.MicroscopeOptions;

/**
 * Deconvolution: the u ≥ 0 that minimises ½‖k∗u − f‖² + w R(u), or for a microscope's images with
 * no strength given, regularised Richardson-Lucy steps.
 */
@Plugin(
    type = Command.class,
    headless = true,
    name = "deblur",
    description = "Undoes a microscope's blur, or any known one, while holding noise down.")
public final class TvDeblur extends DenoiserCommand {

  @Parameter(
      label = "Blur",
      description =
          "The standard deviation of a Gaussian blur, in pixel widths. Not used with a PSF or a microscope.",
      min = "0",
      max = "100",
      style = Style.EXCLUSIVE + Style.PIXELS,
      required = false,
      persist = false)
  double blur = 1;

  @Parameter(
      label = "Microscope",
      description =
          "Computes the PSF from the microscope's settings, in place of blur or psf. auto takes the kind from the file.",
      choices = {"none", "auto", "widefield", "confocal"},
      style = Style.PER_CHANNEL,
      required = false,
      persist = false)
  String microscope = MicroscopeOptions.NONE;

  @Parameter(
      label = "Numerical aperture",
      description = "As it stands on the objective. auto takes it from the file.",
      min = "0.02",
      max = "1.9",
      style = Style.AUTO,
      required = false,
      persist = false)
  String na = Option.AUTO;

  @Parameter(
      label = "Emission wavelength (nm)",
      description = "The middle of the band that was recorded. auto takes it from the file.",
      min = "200",
      max = "2000",
      style = Style.AUTO + Style.PER_CHANNEL,
      required = false,
      persist = false)
  String wavelength = Option.AUTO;

  @Parameter(
      label = "Excitation wavelength (nm)",
      description =
          "For a confocal: the laser's. auto takes it from the file, or else is 6% below the emission.",
      min = "200",
      max = "2000",
      style = Style.AUTO + Style.PER_CHANNEL + Group.MICROSCOPE,
      required = false,
      persist = false)
  String excitation = Option.AUTO;

  @Parameter(
      label = "Pinhole (Airy units)",
      description = "For a confocal: its diameter. auto takes it from the file, or else is 1.",
      min = "0",
      max = "20",
      style = Style.AUTO + Style.PER_CHANNEL + Group.MICROSCOPE,
      required = false,
      persist = false)
  String pinhole = Option.AUTO;

  @Parameter(
      label = "Index of the immersion",
      description =
          "1 for air, 1.333 for water, 1.518 for oil. auto takes it from the file, or else is the usual one for the aperture.",
      min = "1",
      max = "2",
      style = Style.AUTO + Group.MICROSCOPE,
      required = false,
      persist = false)
  String immersion = Option.AUTO;

  @Parameter(
      label = "Index of the specimen",
      description =
          "About 1.36 for live cells, and 1.45 for many mountants. auto is the immersion's.",
      min = "1",
      max = "2",
      style = Style.AUTO + Group.MICROSCOPE,
      required = false,
      persist = false)
  String medium = Option.AUTO;

  @Parameter(
      label = "Depth (µm)",
      description =
          "Of the objects below the cover glass. It matters if the specimen's index is not the immersion's.",
      min = "0",
      max = "1000",
      style = Group.MICROSCOPE,
      required = false,
      persist = false)
  double depth;

  @Parameter(
      label = "Slices run",
      description =
          "With a depth: in starts at the cover glass, and out ends there. auto takes the one that fits the image better.",
      choices = {"auto", "in", "out"},
      style = Style.PER_CHANNEL + Style.FOR_SLICES + Group.MICROSCOPE,
      required = false,
      persist = false)
  String direction = Option.AUTO;

  @Parameter(
      label = "PSF",
      description =
          "An image of a point. If its stated voxel size is not the image's, it is resampled.",
      style = Group.PSF,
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
      description =
          "tv suits flat regions with sharp edges, hessian smooth shading. auto is hessian for Richardson-Lucy steps, and else tv.",
      choices = {"auto", "tv", "hessian"},
      style = Style.PER_CHANNEL + Group.METHOD,
      required = false,
      persist = false)
  String model = Option.AUTO;

  @Parameter(
      label = "Richardson-Lucy steps",
      description =
          "More give a sharper and noisier result. They are taken for a microscope or a PSF with slices, unless the strength is given. auto stops at the least estimated error.",
      min = "0",
      max = "100000",
      style = Style.AUTO + Style.PER_CHANNEL + Group.METHOD,
      required = false,
      persist = false)
  String steps = Option.AUTO;

  @Parameter(
      label = "Smoothing in each step",
      description =
          "The weight of the model's term in those steps, with no unit. auto follows the noise.",
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Group.METHOD,
      required = false,
      persist = false)
  String smoothing = Option.AUTO;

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
      description = SharedHelp.OFFSET + " Richardson-Lucy steps keep the result above it.",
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

  @Parameter(
      label = "Block size",
      description = SharedHelp.BLOCK,
      min = "0",
      style = Group.RESOURCES + Style.PIXELS,
      required = false,
      persist = false)
  int block;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "PSF that was used",
      description = "On the image's voxels, with a sum of 1 in each channel.",
      style = Style.DERIVED,
      required = false)
  RandomAccessibleInterval<? extends RealType<?>> psfImage;

  /** The image's voxel over the PSF's along each axis; null if they are alike, or not known. */
  private double[] psfScale;

  private DeblurPlanner planner;

  /** Says that the image's voxel is so many times as large as the PSF's, along X, Y and Z. */
  @Internal
  public void resamplePsf(double[] factors) {
    psfScale = factors.clone();
  }

  @Override
  public void validate() {
    if (psf != null && describe(new MicroscopeOptions()).isWanted()) {
      throw new OptionException(
          "A PSF is either given or computed. Leave out psf, or the microscope's settings.");
    }
  }

  private MicroscopeOptions describe(MicroscopeOptions optics) {
    optics.microscope = microscope;
    optics.aperture = na;
    optics.wavelength = wavelength;
    optics.excitation = excitation;
    optics.pinhole = pinhole;
    optics.immersion = immersion;
    optics.medium = medium;
    optics.depth = depth;
    optics.info = source.info;
    return optics;
  }

  @Override
  Denoiser.Planner method(DenoisingOptions options) {
    options.defects = new Defects(padding, "keep", options.isAutomatic(), Defects.Areas.ANY);
    options.sharpens = true;
    options.block = block;
    planner = new DeblurPlanner();
    planner.blurIsDefault = !describe(planner.microscope).isWanted() && psf == null && blur == 1;
    planner.blur.psf = psf == null ? null : layout.second(psf);
    planner.blur.psfScale = psfScale;
    planner.blur.sigma = blur;
    planner.blur.background = psfBackground;
    planner.blur.findCentre = psfCentre.equals(Option.AUTO);
    // A spacing that a script gives has no unit of its own.
    planner.blur.micrometres =
        source.spacingIsTyped && spacing != null && unit() == null ? 1 : 1000 * millimetres();
    planner.blur.whole =
        layout.second(source.series == null ? image : source.series).pieces().get(0).extents();
    planner.noise = new NoiseOptions(model, noise, sigma, gain, offset, readNoise);
    planner.stop = new Stop(tolerance, iterations);
    planner.negative = negative;
    planner.direction = direction;
    planner.steps = steps;
    planner.smoothing = smoothing;
    return planner;
  }

  @Override
  void gather(Denoising.Outputs outputs) {
    psfImage =
        wants("psfimage") && outputs.result != null
            ? planner.psfImage(outputs.result).image()
            : null;
    planner = null;
  }

  @Override
  String methods() {
    boolean computed = used("microscope", "widefield") || used("microscope", "confocal");
    boolean minimised = used("steps", Option.AUTO);
    boolean iterated = report.choices().get("steps").matches(".*\\d.*");
    return "The image was deconvolved "
        + (computed ? "with a computed point spread function (Gibson and Lanni, 1992) " : "")
        + (iterated
            ? "by an accelerated Richardson-Lucy iteration (Richardson, 1972; Lucy, 1974) with a penalty on roughness (Dey et al., 2006)"
            : "")
        + (iterated && minimised ? ", or in other channels " : "")
        + (minimised ? "by " + tunedSolver() : "");
  }
}
