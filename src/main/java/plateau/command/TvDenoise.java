package plateau.command;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.denoise.Stop;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.Denoiser;
import plateau.pipeline.DenoisingOptions;
import plateau.pipeline.NoiseOptions;
import plateau.pipeline.TvDenoiser;

/** The exact minimiser of ½‖u − f‖² + w R(u), with the model and w chosen from the image. */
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
      style = Style.PER_CHANNEL + Style.MORE,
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
      style = Style.MORE,
      required = false,
      persist = false)
  String channels = Option.AUTO;

  @Parameter(
      label = "Tolerance",
      description =
          "The certified RMS error as a fraction of the strength. 0 runs exactly the iteration limit.",
      min = "0",
      style = Style.MORE,
      required = false,
      persist = false)
  double tolerance = Stop.DEFAULT_TOLERANCE;

  @Parameter(
      label = "Block size",
      description = SharedHelp.BLOCK,
      min = "0",
      style = Style.MORE,
      required = false,
      persist = false)
  int block;

  @Parameter(
      label = "Halo",
      description =
          "The margin in pixel widths that each block is solved with. auto finds it by trial.",
      min = "0",
      max = "4096",
      style = Style.AUTO + Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String halo = Option.AUTO;

  @Parameter(
      label = "Noise level",
      description = SharedHelp.SIGMA,
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String sigma = Option.AUTO;

  @Parameter(
      label = "Gain",
      description = SharedHelp.GAIN,
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String gain = Option.AUTO;

  @Parameter(
      label = "Camera offset",
      description = SharedHelp.OFFSET,
      style = Style.AUTO + Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String offset = Option.AUTO;

  @Parameter(
      label = "Read noise",
      description = SharedHelp.READ_NOISE,
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String readNoise = Option.AUTO;

  @Parameter(
      label = "Iteration limit",
      description = SharedHelp.ITERATIONS,
      min = "1",
      style = Style.MORE,
      required = false,
      persist = false)
  int iterations = Stop.DEFAULT_ITERATIONS;

  @Override
  Denoiser.Planner method(DenoisingOptions options) {
    options.coupled =
        channels.equals("coupled")
            || (channels.equals(Option.AUTO) && (source.rgb || layout.isRgb()));
    options.block = block;
    options.halo = halo;
    NoiseOptions given = new NoiseOptions(model, noise, sigma, gain, offset, readNoise);
    Stop stop = new Stop(tolerance, iterations);
    return (group, workers) -> new TvDenoiser(group, given, stop, workers);
  }
}
