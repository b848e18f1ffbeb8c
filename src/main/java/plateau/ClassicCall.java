package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * A call of one of the published schemes.
 *
 * @param <C> the class of the call itself
 */
public abstract class ClassicCall<C extends ClassicCall<C>> extends DenoiserCall<C> {
  ClassicCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    super(image);
  }

  /** The largest change in an iteration to stop at, over the largest input value. */
  public C tolerance(double value) {
    return set("tolerance", value);
  }

  /** Whether to make {@link Iterated#convergence}. */
  public C convergence(boolean on) {
    return set("convergence", on);
  }
}
