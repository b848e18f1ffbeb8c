package plateau.denoise;

import java.util.function.BiConsumer;
import plateau.grid.Internal;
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

  /** Whether the second stage follows. Null is where it helps, unless the strength is given. */
  @Internal public Boolean refine;

  /** The noise's correlation between next neighbours along X and Y. */
  @Internal public final double[] correlation = {Double.NaN, Double.NaN};

  /** The blur in pixel widths that comes first. NaN is none, except for sparse photons. */
  @Internal public double spread = Double.NaN;

  /** The step between the input's values; 0 for floats. */
  @Internal public double step;

  /** Whether a deblurred image may go below zero. */
  @Internal public boolean signed;

  /** Is told why an automatic choice may be wrong, and which options of TV Denoise settle it. */
  @Internal public BiConsumer<String, String> doubts = (cause, remedy) -> {};

  /** The best strength for the plain ROF model. */
  public static Request rof() {
    Request request = new Request();
    request.refine = false;
    request.model = Model.TV;
    request.noise = NoiseKind.GAUSSIAN;
    return request;
  }

  /** Whether nothing that matters of this kind of noise is left to be measured. */
  boolean describes(NoiseKind kind) {
    boolean level =
        !Double.isNaN(gain + offset + readNoise)
            || (kind != NoiseKind.POISSON && Double.isNaN(gain));
    return !Double.isNaN(sigma)
        && level
        && !(Boolean.TRUE.equals(refine) && Double.isNaN(correlation[0] + correlation[1]));
  }
}
