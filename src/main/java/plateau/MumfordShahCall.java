package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.command.MumfordShahSmooth;

/**
 * A call of Mumford-Shah Smooth; see {@link Plateau#mumfordShah}.
 *
 * @param <T> the result's pixel type
 */
public final class MumfordShahCall<T extends RealType<T> & NativeType<T>>
    extends DenoiserCall<MumfordShahCall<T>> {
  MumfordShahCall(RandomAccessibleInterval<T> image) {
    super(image);
  }

  /** How far regions are smoothed, in pixel widths. */
  public MumfordShahCall<T> reach(double value) {
    return set("reach", value);
  }

  /** A twin of this call that gives floats, as in {@code type(new FloatType()).run()}. */
  public MumfordShahCall<FloatType> type(FloatType floats) {
    return withFloats(new MumfordShahCall<FloatType>(null));
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Smoothed<T> run() {
    return new Smoothed<>(executeOnImage(new MumfordShahSmooth()));
  }
}
