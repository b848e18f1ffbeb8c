package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.classic.SplitBregman;
import plateau.command.RofSplitBregman;

/**
 * A call of ROF Split Bregman; see {@link Plateau#splitBregman}.
 *
 * @param <T> the result's pixel type
 */
public final class SplitBregmanCall<T extends RealType<T> & NativeType<T>>
    extends ClassicCall<SplitBregmanCall<T>> {
  SplitBregmanCall(RandomAccessibleInterval<T> image) {
    super(image);
  }

  /** The differences in the gradient. */
  public SplitBregmanCall<T> gradient(SplitBregman.Gradient choice) {
    return set("gradient", choice);
  }

  /** The penalty on the splitting, in 1/intensity. */
  public SplitBregmanCall<T> gamma(double value) {
    return set("gamma", value);
  }

  /** A twin of this call that gives floats, as in {@code type(new FloatType()).run()}. */
  public SplitBregmanCall<FloatType> type(FloatType floats) {
    return withFloats(new SplitBregmanCall<FloatType>(null));
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Iterated<T> run() {
    return new Iterated<>(executeOnImage(new RofSplitBregman()));
  }
}
