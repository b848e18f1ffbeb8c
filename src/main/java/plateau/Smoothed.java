package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/**
 * The result of Mumford-Shah Smooth.
 *
 * @param <T> the result's pixel type
 */
public final class Smoothed<T> extends Denoised<T> {
  Smoothed(Outputs outputs) {
    super(outputs);
  }

  /** 0 within regions and near 1 on edges. */
  public RandomAccessibleInterval<FloatType> edges() {
    return outputs.get("edges");
  }
}
