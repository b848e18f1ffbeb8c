package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.command.SimulateNoise;
import plateau.noise.NoiseKind;

/**
 * A call of Simulate Noise; see {@link Plateau#addNoise}.
 *
 * @param <T> the result's pixel type
 */
public final class AddNoiseCall<T extends RealType<T> & NativeType<T>>
    extends ImageCall<AddNoiseCall<T>> {
  AddNoiseCall(RandomAccessibleInterval<T> image) {
    super(image);
  }

  /** The kind of noise. */
  public AddNoiseCall<T> noise(NoiseKind choice) {
    return set("noise", choice);
  }

  /** The standard deviation of Gaussian or Rician noise. */
  public AddNoiseCall<T> sigma(double value) {
    return set("sigma", value);
  }

  /** The share of pixels that become impulses. */
  public AddNoiseCall<T> fraction(double value) {
    return set("fraction", value);
  }

  /** The intensity that one photon adds. */
  public AddNoiseCall<T> gain(double value) {
    return set("gain", value);
  }

  /** The intensity without light. */
  public AddNoiseCall<T> offset(double value) {
    return set("offset", value);
  }

  /** The standard deviation without light. */
  public AddNoiseCall<T> readNoise(double value) {
    return set("readnoise", value);
  }

  /** The same seed gives the same pixels. */
  public AddNoiseCall<T> seed(int value) {
    return set("seed", value);
  }

  /** A twin of this call that gives floats, as in {@code type(new FloatType()).run()}. */
  public AddNoiseCall<FloatType> type(FloatType floats) {
    return withFloats(new AddNoiseCall<FloatType>(null));
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Filtered<T> run() {
    return new Filtered<>(executeOnImage(new SimulateNoise()));
  }
}
