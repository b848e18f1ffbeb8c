package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.command.RofTimeMarching;

/**
 * A call of ROF Time Marching; see {@link Plateau#timeMarching}.
 *
 * @param <T> the result's pixel type
 */
public final class TimeMarchingCall<T extends RealType<T> & NativeType<T>>
    extends ClassicCall<TimeMarchingCall<T>> {
  TimeMarchingCall(RandomAccessibleInterval<T> image) {
    super(image);
  }

  /** Finds the strength at which the RMS of input minus result is this. */
  public TimeMarchingCall<T> sigma(double value) {
    return set("sigma", value);
  }

  /** The explicit step. An unstable one is refused. */
  public TimeMarchingCall<T> step(double value) {
    return set("step", value);
  }

  /** Rounds off the absolute value near zero, in intensity units. */
  public TimeMarchingCall<T> epsilon(double value) {
    return set("epsilon", value);
  }

  /** A twin of this call that gives floats, as in {@code type(new FloatType()).run()}. */
  public TimeMarchingCall<FloatType> type(FloatType floats) {
    return withFloats(new TimeMarchingCall<FloatType>(null));
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Iterated<T> run() {
    return new Iterated<>(executeOnImage(new RofTimeMarching()));
  }
}
