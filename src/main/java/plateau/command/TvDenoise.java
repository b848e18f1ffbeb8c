package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.denoise.Stop;
import plateau.grid.Lengths;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.option.Style;
import plateau.pipeline.Defects;
import plateau.pipeline.Denoiser;
import plateau.pipeline.Denoising;
import plateau.pipeline.DenoisingOptions;
import plateau.pipeline.NoiseOptions;
import plateau.pipeline.StageOptions;
import plateau.pipeline.TvDenoiser;

/**
 * The minimiser of ½‖u − f‖² + w R(u), with the model and w chosen from the image, and then a
 * second stage for its fine structure.
 */
@Plugin(
    type = Command.class,
    headless = true,
    name = "denoise",
    description = "Removes noise and keeps edges. It needs no settings.")
public final class TvDenoise extends DenoiserCommand {
  @Parameter(
      label = "Model",
      description =
          "tv suits flat regions with sharp edges, hessian the smooth shading of optics, tgv ramps. auto is tv when the strength is given.",
      choices = {"auto", "tv", "anisotropic", "huber", "hessian", "tgv"},
      style = Style.PER_CHANNEL + Group.METHOD,
      required = false,
      persist = false)
  String model = Option.AUTO;

  @Parameter(
      label = "Kind of noise",
      description =
          "poisson for photon counts, rician for MRI, impulse for salt and pepper. auto is gaussian when the strength is given.",
      choices = {"auto", "gaussian", "poisson", "rician", "impulse"},
      style = Style.PER_CHANNEL,
      required = false,
      persist = false)
  String noise = Option.AUTO;

  @Parameter(
      label = "Channels",
      description = "coupled channels share their edges. auto couples RGB only.",
      choices = {"auto", "separate", "coupled"},
      style = Style.FOR_CHANNELS,
      required = false,
      persist = false)
  String channels = Option.AUTO;

  @Parameter(
      label = "Second stage",
      description =
          "The first stage is total variation. quick then filters the input again, guided by that result, and gives fine structure its contrast back. wiener does so more slowly, and gains far less from joint frames. pca is for joint frames of diffusion and functional MRI. When the strength is given, auto is none, or wiener for joint frames.",
      choices = {"auto", "none", "quick", "wiener", "pca"},
      style = Style.PER_CHANNEL + Group.METHOD,
      required = false,
      persist = false)
  String refine = Option.AUTO;

  @Parameter(
      label = "Frames",
      description =
          "joint lets time points, or the volumes of a diffusion series, help each other in the second stage.",
      choices = {"separate", "joint"},
      style = Style.FOR_FRAMES,
      required = false,
      persist = false)
  String frames = "separate";

  @Parameter(
      label = "Hot and dead pixels",
      description = SharedHelp.OUTLIERS + " auto is flankless, unless the strength is given.",
      choices = {"auto", "keep", "remove", "flankless"},
      style = Group.DEFECTS,
      required = false,
      persist = false)
  String outliers = Option.AUTO;

  @Parameter(
      label = "Padding",
      description = SharedHelp.PADDING,
      style = Style.AUTO + Style.NONE + Group.DEFECTS + Style.INTENSITY,
      required = false,
      persist = false)
  String padding = Option.AUTO;

  @Parameter(
      label = "Tolerance",
      description =
          "The certified RMS error of the first stage, as a fraction of the strength. 0 runs exactly the iteration limit. auto is 0.05 when the strength is given, and else what cannot matter beside the noise.",
      min = "0",
      style = Style.AUTO + Group.SOLVER,
      required = false,
      persist = false)
  double tolerance = Double.NaN;

  @Parameter(
      label = "Block size",
      description = SharedHelp.BLOCK,
      min = "0",
      style = Group.RESOURCES + Style.PIXELS,
      required = false,
      persist = false)
  int block;

  @Parameter(
      label = "Halo",
      description =
          "The margin in pixel widths that each block is solved with. auto finds it by trial.",
      min = "0",
      max = "4096",
      style = Style.AUTO + Style.PER_CHANNEL + Group.RESOURCES + Style.PIXELS,
      required = false,
      persist = false)
  String halo = Option.AUTO;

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
      label = "Correlation along X",
      description = "How much of their noise neighbours along X share.",
      min = "0",
      max = "0.85",
      style = Style.AUTO + Style.PER_CHANNEL + Group.NOISE,
      required = false,
      persist = false)
  String correlationX = Option.AUTO;

  @Parameter(
      label = "Correlation along Y",
      description = "How much of their noise neighbours along Y share.",
      min = "0",
      max = "0.85",
      style = Style.AUTO + Style.PER_CHANNEL + Group.NOISE,
      required = false,
      persist = false)
  String correlationY = Option.AUTO;

  @Parameter(
      label = "Variation over the image",
      description =
          "map measures the noise at each place, as parallel imaging needs, and the strength follows it. auto does so where the noise is clearly uneven, unless the strength or the level is given.",
      choices = {"auto", "none", "map"},
      style = Style.PER_CHANNEL + Group.NOISE,
      required = false,
      persist = false)
  String variation = Option.AUTO;

  @Parameter(
      label = "Photon spread",
      description =
          "A blur in pixel widths before the first stage. auto uses one below half a photon a pixel, unless the strength is given.",
      min = "0",
      max = "100",
      style = Style.AUTO + Style.PER_CHANNEL + Group.METHOD + Style.PIXELS,
      required = false,
      persist = false)
  String spread = Option.AUTO;

  @Parameter(
      label = "Iteration limit",
      description = SharedHelp.ITERATIONS,
      min = "1",
      style = Group.SOLVER,
      required = false,
      persist = false)
  int iterations = Stop.DEFAULT_ITERATIONS;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Noise map",
      description = "The noise's standard deviation at each place, whether or not it was followed.",
      style = Style.DERIVED,
      required = false)
  RandomAccessibleInterval<? extends RealType<?>> noiseMap;

  @Override
  public void validate() {
    if (frames.equals("joint") && refine.contains("none")) {
      throw new OptionException(
          "frames=joint works in the second stage, so it needs refine=quick, wiener, pca or auto.");
    }
    if (!frames.equals("joint") && refine.contains("pca")) {
      throw new OptionException(
          "refine=pca works across frames. Add frames=joint, or leave it out.");
    }
  }

  @Override
  Denoiser.Planner method(DenoisingOptions options) {
    options.coupled =
        channels.equals("coupled")
            || (channels.equals(Option.AUTO) && (source.rgb || layout.isRgb()));
    options.noiseMap = wants("noisemap");
    options.block = block;
    options.halo = halo;
    NoiseOptions given = new NoiseOptions(model, noise, sigma, gain, offset, readNoise);
    options.joint = frames.equals("joint");
    options.defects =
        new Defects(
                padding,
                noise.contains("impulse") && outliers.equals(Option.AUTO) ? "keep" : outliers,
                options.isAutomatic(),
                Defects.Areas.ANY)
            .sparingSpots();
    StageOptions stages = new StageOptions();
    stages.refine = refine;
    stages.correlationX = correlationX;
    stages.correlationY = correlationY;
    stages.spread = spread;
    stages.variation = variation;
    stages.joint = options.joint;
    stages.halo = halo;
    stages.mayBeMri = !Lengths.isOfMicroscope(millimetres());
    stages.tolerance = tolerance;
    stages.iterations = iterations;
    return (group, workers) -> new TvDenoiser(group, given, stages, workers);
  }

  @Override
  void gather(Denoising.Outputs outputs) {
    noiseMap = pixelsOf(outputs.noiseMap);
  }

  @Override
  String methods() {
    return "The image was denoised by "
        + tunedSolver()
        + (used("variation", "map")
            ? ", with a strength that followed a measured map of the noise"
            : "")
        + (used("refine", "wiener") || used("refine", "quick")
            ? ", and then by collaborative Wiener filtering guided by that result (Dabov et al., 2007)"
            : "")
        + (used("refine", "quick") && used("frames", "joint")
            ? ", also along time after correcting for drift (Lucas and Kanade, 1981)"
            : "")
        + (used("refine", "pca")
            ? ", and then across frames by local principal components (Veraart et al., 2016)"
            : "");
  }
}
