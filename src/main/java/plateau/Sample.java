package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;

/** A generated image. Its axes are X, Y, C, Z and T. */
public final class Sample extends Result {
  Sample(Outputs outputs) {
    super(outputs);
  }

  /** The noisy image. */
  public RandomAccessibleInterval<UnsignedByteType> image() {
    return outputs.get("result");
  }

  /** The image without noise. */
  public RandomAccessibleInterval<UnsignedByteType> clean() {
    return outputs.get("clean");
  }

  /** The true labels; 0 is background. */
  public RandomAccessibleInterval<UnsignedShortType> labels() {
    return outputs.get("labels");
  }
}
