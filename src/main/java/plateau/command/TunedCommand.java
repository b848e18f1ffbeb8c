package plateau.command;

import org.scijava.plugin.Parameter;
import plateau.denoise.Model;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.denoise.Stop;
import plateau.grid.Hyperstack;
import plateau.noise.NoiseKind;

/** A denoiser on the tuned solver, with a model of the noise. */
public abstract class TunedCommand extends DenoiserCommand {
  @Parameter(
      label = "Noise level",
      description = "The typical standard deviation of the noise, in intensity units.",
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String sigma = Option.AUTO;

  @Parameter(
      label = "Gain",
      description = "For Poisson noise: the intensity that one photon adds.",
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String gain = Option.AUTO;

  @Parameter(
      label = "Camera offset",
      description = "For Poisson noise: the intensity without light.",
      style = Style.AUTO + Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String offset = Option.AUTO;

  @Parameter(
      label = "Read noise",
      description = "For Poisson noise: the standard deviation without light.",
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String readNoise = Option.AUTO;

  @Parameter(
      label = "Iteration limit",
      description = "Reaching it before the tolerance gives a warning.",
      min = "1",
      style = Style.MORE,
      required = false,
      persist = false)
  int iterations = Stop.DEFAULT_ITERATIONS;

  TunedCommand() {}

  final Request request(String model, String noise, Hyperstack input, int[] channels) {
    Request request = withStrength(new Request(), input, channels);
    request.model = choice(Model.class, ofGroup("model", model, input, channels));
    request.noise = choice(NoiseKind.class, ofGroup("noise", noise, input, channels));
    request.sigma = number(ofGroup("sigma", sigma, input, channels), Double.NaN);
    request.gain = number(ofGroup("gain", gain, input, channels), Double.NaN);
    request.offset = number(ofGroup("offset", offset, input, channels), Double.NaN);
    request.readNoise = number(ofGroup("readnoise", readNoise, input, channels), Double.NaN);
    return request;
  }

  /** Reports the options that give this recipe. */
  final void announce(Recipe recipe) {
    boolean poisson = recipe.noise() == NoiseKind.POISSON;
    report.choose("strength", recipe.strength());
    report.choose("model", recipe.model());
    report.choose("noise", recipe.noise());
    report.choose(
        "sigma", recipe.noise() == NoiseKind.GAUSSIAN ? Option.AUTO : (Object) recipe.sigma());
    report.choose("gain", poisson ? (Object) recipe.level().gain() : Option.AUTO);
    report.choose("offset", poisson ? (Object) recipe.level().offset() : Option.AUTO);
    report.choose("readnoise", poisson ? (Object) recipe.level().readNoise() : Option.AUTO);
  }
}
