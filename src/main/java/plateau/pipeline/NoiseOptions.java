package plateau.pipeline;

import plateau.denoise.Model;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.noise.NoiseKind;
import plateau.option.Option;

/** The options that TV Denoise and TV Deblur share, as text. Each may have a value by channel. */
public final class NoiseOptions {
  private final String model;
  private final String noise;
  private final String sigma;
  private final String gain;
  private final String offset;
  private final String readNoise;

  public NoiseOptions(
      String model, String noise, String sigma, String gain, String offset, String readNoise) {
    this.model = model;
    this.noise = noise;
    this.sigma = sigma;
    this.gain = gain;
    this.offset = offset;
    this.readNoise = readNoise;
  }

  public Request request(ChannelGroup group) {
    Request request = group.withStrength(new Request());
    request.model = Option.choice(Model.class, group.text("model", model));
    request.noise = Option.choice(NoiseKind.class, group.text("noise", noise));
    request.sigma = group.number("sigma", sigma);
    request.gain = group.number("gain", gain);
    request.offset = group.number("offset", offset);
    request.readNoise = group.number("readnoise", readNoise);
    return request;
  }

  /** Reports the options that give a recipe. */
  public static void announce(Recipe recipe, Findings findings) {
    boolean refined = recipe.refinement() != null;
    boolean poisson = recipe.noise() == NoiseKind.POISSON || (refined && recipe.level().gain() > 0);
    findings.choose("strength", recipe.strength());
    findings.choose("model", recipe.model());
    findings.choose("noise", recipe.noise());
    findings.choose(
        "sigma",
        recipe.noise() == NoiseKind.GAUSSIAN && !refined && recipe.map() == null
            ? Option.AUTO
            : (Object) recipe.sigma());
    findings.choose("gain", poisson ? (Object) recipe.level().gain() : Option.AUTO);
    findings.choose("offset", poisson ? (Object) recipe.level().offset() : Option.AUTO);
    findings.choose("readnoise", poisson ? (Object) recipe.level().readNoise() : Option.AUTO);
  }
}
