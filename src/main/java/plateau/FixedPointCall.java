package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.command.RofFixedPoint;

/**
 * A call of ROF Fixed Point; see {@link Plateau#fixedPoint}.
 *
 * @param <T> the result's pixel type
 */
public final class FixedPointCall<T extends RealType<T> & NativeType<T>>
    extends ClassicCall<FixedPointCall<T>> {
  FixedPointCall(RandomAccessibleInterval<T> image) {
    super(image);
  }

  /** Whether to cycle through the four forms of the divergence. */
  public FixedPointCall<T> alternate(boolean on) {
    return set("alternate", on);
  }

  /** Rounds off the absolute value near zero, in intensity units. */
  public FixedPointCall<T> epsilon(double value) {
    return set("epsilon", value);
  }

  /** A twin of this call that gives floats, as in {@code type(new FloatType()).run()}. */
  public FixedPointCall<FloatType> type(FloatType floats) {
    return withFloats(new FixedPointCall<FloatType>(null));
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Iterated<T> run() {
    return new Iterated<>(executeOnImage(new RofFixedPoint()));
  }
}
