package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/** The result of Chan-Vese Segment. */
public final class Segmented extends Labelled {
  Segmented(Outputs outputs) {
    super(outputs);
  }

  /** Each class's share of every voxel, as channels, if that was asked for. */
  public RandomAccessibleInterval<FloatType> shares() {
    return outputs.get("shares");
  }
}
