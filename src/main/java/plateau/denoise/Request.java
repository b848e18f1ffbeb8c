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

  /**
   * Whether to run the second stage. Null runs it where it helps, but not with a given strength.
   */
  @Internal public Boolean refine;

  /** Whether a second stage is that of {@code refine=quick}. */
  @Internal public boolean quick;

  /** The correlation of adjacent pixels' noise along X and Y. */
  @Internal public final double[] correlation = {Double.NaN, Double.NaN};

  /** Whether to follow a map of the noise. Null does where it is clearly uneven. */
  @Internal public Boolean uneven = false;

  /** The σ, in pixel widths, of a blur before the first stage. NaN blurs sparse photons only. */
  @Internal public double spread = Double.NaN;

  /** The quantisation step of the input's values; 0 for floats. */
  @Internal public double step;

  /** Whether a deblurred image may go below zero. */
  @Internal public boolean signed;

  /**
   * Receives the reason why an automatic choice may be wrong, and the options that would settle it.
   */
  @Internal public BiConsumer<String, String> doubts = (cause, remedy) -> {};

  /** Set by the {@link Advisor} if it takes the noise for Rician on weak evidence. */
  @Internal public boolean kindInDoubt;

  /** The best strength for the plain ROF model. */
  public static Request rof() {
    Request request = new Request();
    request.refine = false;
    request.model = Model.TV;
    request.noise = NoiseKind.GAUSSIAN;
    return request;
  }

  /**
   * Whether all parameters that this kind of noise needs are given, so that none has to be
   * measured.
   */
  boolean describes(NoiseKind kind) {
    boolean level =
        !Double.isNaN(gain + offset + readNoise)
            || (kind != NoiseKind.POISSON && Double.isNaN(gain));
    return !Double.isNaN(sigma)
        && level
        && !((Boolean.TRUE.equals(refine) || Boolean.TRUE.equals(uneven))
            && Double.isNaN(correlation[0] + correlation[1]));
  }
}
