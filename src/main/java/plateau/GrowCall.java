package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.GrowCells;

/** A call of Grow Cells; see {@link Plateau#grow}. */
public final class GrowCall extends ObjectCall<GrowCall> {
  GrowCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    super(image);
  }

  /** The nuclei, as a label image or a mask. It needs no axis for channels. */
  public GrowCall labels(RandomAccessibleInterval<? extends RealType<?>> image) {
    return set("labels", image);
  }

  /** What the channel shows of the cells. */
  public GrowCall cells(Cells choice) {
    return set("cells", choice);
  }

  /** The channel that shows the cells, from 1; 0 takes all together. */
  public GrowCall channel(int value) {
    return set("channel", value);
  }

  /** Above 1 takes fainter cytoplasm or membranes, and below 1 only clearer ones. */
  public GrowCall sensitivity(double value) {
    return set("sensitivity", value);
  }

  /** The calibrated distance from the nuclei that no cell exceeds; 0 is no limit. */
  public GrowCall reach(double value) {
    return set("reach", value);
  }

  /** For texture: the noise's σ on bare ground. */
  public GrowCall roughness(double value) {
    return set("roughness", value);
  }

  /** The value that fills what was not imaged. */
  public GrowCall padding(double value) {
    return set("padding", value);
  }

  /** Takes no value for padding: {@code padding=none}. */
  public GrowCall noPadding() {
    return set("padding", "none");
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Labelled run() {
    return new Labelled(executeOnImage(new GrowCells()));
  }

  /** A stain of the cytoplasm, one of the membranes, or transmitted light. */
  public enum Cells {
    BRIGHT,
    MEMBRANE,
    TEXTURE
  }
}
