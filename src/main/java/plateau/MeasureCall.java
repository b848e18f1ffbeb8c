package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.MeasureObjects;

/** A call of Measure Objects; see {@link Plateau#measure}. */
public final class MeasureCall extends ObjectCall<MeasureCall> {
  MeasureCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    super(image);
  }

  /** The objects, as a label image or a mask. It needs no axis for channels. */
  public MeasureCall labels(RandomAccessibleInterval<? extends RealType<?>> image) {
    return set("labels", image);
  }

  /** Other objects, each of which is counted for the object in which its centre lies. */
  public MeasureCall children(RandomAccessibleInterval<? extends RealType<?>> image) {
    return set("children", image);
  }

  /** The calibrated width of a ring to measure around each object; 0 is none. */
  public MeasureCall ring(double width) {
    return set("ring", width);
  }

  /** The intensity where there are no cells, for the ratio to the ring: one, or one a channel. */
  public MeasureCall background(double... values) {
    return set("background", values);
  }

  /** Whether to number the objects anew, so that each has one number in all frames. */
  public MeasureCall track(boolean on) {
    return set("track", on);
  }

  /** Whether to make {@link MeasuredObjects#childTable}. */
  public MeasureCall childTable(boolean on) {
    return set("childtable", on);
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public MeasuredObjects run() {
    return new MeasuredObjects(executeOnImage(new MeasureObjects()));
  }
}
