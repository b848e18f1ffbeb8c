package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.ChanVeseOutline;

/** A call of Chan-Vese Outline; see {@link Plateau#outline}. */
public final class OutlineCall extends ObjectCall<OutlineCall> {
  OutlineCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    super(image);
  }

  /** Such as {@code "10,20,60,75"}: the first and last pixel, counted from the image's first. */
  public OutlineCall box(String corners) {
    return set("box", corners);
  }

  /** Such as {@code "in:30,40 out:52,41"}: the steps, as the recorder writes them. */
  public OutlineCall clicks(String steps) {
    return set("clicks", steps);
  }

  /** Strokes for the first object: 1 is outside it, and 2 inside. */
  public OutlineCall seeds(RandomAccessibleInterval<? extends RealType<?>> image) {
    return set("seeds", image);
  }

  /** The objects to correct, as a label image or a mask. */
  public OutlineCall labels(RandomAccessibleInterval<? extends RealType<?>> image) {
    return set("labels", image);
  }

  /** The channel that shows the objects, from 1; 0 takes all together. */
  public OutlineCall channel(int value) {
    return set("channel", value);
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Labelled run() {
    return new Labelled(executeOnImage(new ChanVeseOutline()));
  }
}
