package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.classic.Galerkin;
import plateau.command.TvGalerkin;

/**
 * A call of TV Discontinuous Galerkin; see {@link Plateau#galerkin}.
 *
 * @param <T> the result's pixel type
 */
public final class GalerkinCall<T extends RealType<T> & NativeType<T>>
    extends ClassicCall<GalerkinCall<T>> {
  GalerkinCall(RandomAccessibleInterval<T> image) {
    super(image);
  }

  /** The smoothed absolute value. */
  public GalerkinCall<T> penalty(Galerkin.Penalty choice) {
    return set("penalty", choice);
  }

  /** How the nonlinear system is solved. */
  public GalerkinCall<T> solver(Galerkin.Solver choice) {
    return set("solver", choice);
  }

  /** The explicit step. An unstable one is refused. */
  public GalerkinCall<T> step(double value) {
    return set("step", value);
  }

  /** Rounds off the absolute value near zero, in intensity units. */
  public GalerkinCall<T> epsilon(double value) {
    return set("epsilon", value);
  }

  /** A twin of this call that gives floats, as in {@code type(new FloatType()).run()}. */
  public GalerkinCall<FloatType> type(FloatType floats) {
    return withFloats(new GalerkinCall<FloatType>(null));
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Iterated<T> run() {
    return new Iterated<>(executeOnImage(new TvGalerkin()));
  }
}
