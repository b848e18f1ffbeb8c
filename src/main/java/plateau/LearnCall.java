package plateau;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.LearnObjects;

/** A call of Learn Objects; see {@link Plateau#learn}. */
public final class LearnCall extends ImageCall<LearnCall> {
  private final List<LearnCall> others = new ArrayList<>();

  LearnCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    super(image);
  }

  /** All objects of the image, as a label image or a mask. It needs no axis for channels. */
  public LearnCall labels(RandomAccessibleInterval<? extends RealType<?>> image) {
    return set("labels", image);
  }

  /** 1 is background, 2 an object, 3 an object's border, and 0 unmarked. */
  public LearnCall strokes(RandomAccessibleInterval<? extends RealType<?>> image) {
    return set("strokes", image);
  }

  /** The one channel to look at, from 1; 0 takes all. */
  public LearnCall channel(int value) {
    return set("channel", value);
  }

  /** What is done with hot and dead pixels. */
  public LearnCall outliers(Outliers choice) {
    return set("outliers", choice);
  }

  /** The value that fills what was not imaged. */
  public LearnCall padding(double value) {
    return set("padding", value);
  }

  /** Takes no value for padding: {@code padding=none}. */
  public LearnCall noPadding() {
    return set("padding", "none");
  }

  /** Also learns from the image and the marks of another call, and from those that it has. */
  public LearnCall and(LearnCall other) {
    List<LearnCall> more = new ArrayList<>(other.others);
    others.add(other);
    others.addAll(more);
    return this;
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Learnt run() {
    LearnObjects command = new LearnObjects();
    for (LearnCall other : others) {
      LearnObjects example = new LearnObjects();
      example.exampleOnly();
      other.executeOnImage(example);
      command.addExample(example);
    }
    return new Learnt(executeOnImage(command));
  }
}
