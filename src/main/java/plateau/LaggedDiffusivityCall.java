package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.classic.Diffusivity;
import plateau.classic.LaggedDiffusivity;
import plateau.command.LaggedDiffusion;

/**
 * A call of Lagged Diffusivity; see {@link Plateau#laggedDiffusivity}.
 *
 * @param <T> the result's pixel type
 */
public final class LaggedDiffusivityCall<T extends RealType<T> & NativeType<T>>
    extends ClassicCall<LaggedDiffusivityCall<T>> {
  LaggedDiffusivityCall(RandomAccessibleInterval<T> image) {
    super(image);
  }

  /** The penalty on the gradient. */
  public LaggedDiffusivityCall<T> diffusivity(Diffusivity choice) {
    return set("diffusivity", choice);
  }

  /** What is done with each linear system. */
  public LaggedDiffusivityCall<T> solver(LaggedDiffusivity.Solver choice) {
    return set("solver", choice);
  }

  /** The over-relaxation of {@code SOR}. */
  public LaggedDiffusivityCall<T> omega(double value) {
    return set("omega", value);
  }

  /** Sweeps of the linear solver for each update of the diffusivity. */
  public LaggedDiffusivityCall<T> sweeps(int value) {
    return set("sweeps", value);
  }

  /** The explicit step. An unstable one is refused. */
  public LaggedDiffusivityCall<T> step(double value) {
    return set("step", value);
  }

  /** Rounds off the absolute value near zero, in intensity units. */
  public LaggedDiffusivityCall<T> epsilon(double value) {
    return set("epsilon", value);
  }

  /** A twin of this call that gives floats, as in {@code type(new FloatType()).run()}. */
  public LaggedDiffusivityCall<FloatType> type(FloatType floats) {
    return withFloats(new LaggedDiffusivityCall<FloatType>(null));
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Iterated<T> run() {
    return new Iterated<>(executeOnImage(new LaggedDiffusion()));
  }
}
