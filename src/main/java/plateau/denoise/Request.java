package plateau.denoise;

import plateau.noise.NoiseKind;

/** What the user has fixed about a denoising. A null, or a NaN, is left for {@link Advisor}. */
public final class Request {
  public Model model;
  public NoiseKind noise;
  public double strength = Double.NaN;
  public double sigma = Double.NaN;
  public double gain = Double.NaN;
  public double offset = Double.NaN;
  public double readNoise = Double.NaN;

  /** Multiplies an automatic strength. */
  public double factor = 1;

  /** The best strength for the plain ROF model. */
  public static Request rof() {
    Request request = new Request();
    request.model = Model.TV;
    request.noise = NoiseKind.GAUSSIAN;
    return request;
  }
}
