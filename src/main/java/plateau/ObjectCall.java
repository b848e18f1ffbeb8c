package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * A call whose result is {@link Labelled}.
 *
 * @param <C> the class of the call itself
 */
public abstract class ObjectCall<C extends ObjectCall<C>> extends ImageCall<C> {
  ObjectCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    super(image);
  }

  /** Whether to make {@link Labelled#summary}. */
  public C summary(boolean on) {
    return set("summary", on);
  }

  /** Whether to make {@link Labelled#outlines}. */
  public C outlines(boolean on) {
    return set("outlines", on);
  }

  /** Whether to make {@link Labelled#geoJson}. */
  public C geoJson(boolean on) {
    return set("geojson", on);
  }
}
