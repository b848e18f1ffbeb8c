package plateau;

import net.imglib2.RandomAccessibleInterval;

/**
 * The input in another state.
 *
 * @param <T> the result's pixel type
 */
public class Filtered<T> extends Result {
  Filtered(Outputs outputs) {
    super(outputs);
  }

  /** The result, in the input's pixel type unless floats were asked for. */
  public RandomAccessibleInterval<T> image() {
    return outputs.get("result");
  }
}
