package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.command.Regions;
import plateau.command.Table;
import plateau.command.Thumbnail;

/** The result of Chan-Vese Segment. */
public final class Segmented extends Measured {
  Segmented(Outputs outputs) {
    super(outputs);
  }

  /** 0 is background. They are 16-bit, or floats beyond 65,535 objects. */
  public RandomAccessibleInterval<? extends RealType<?>> labels() {
    return outputs.get("result");
  }

  /** The objects as runs of pixels. */
  public Regions rois() {
    return outputs.get("rois");
  }

  /** The number of objects, in all slices and frames. */
  public int count() {
    return table().rows().size();
  }

  /** Each class's share of every voxel, as channels, if that was asked for. */
  public RandomAccessibleInterval<FloatType> shares() {
    return outputs.get("shares");
  }

  /** The count and the sizes for each plane or volume, if that was asked for. */
  public Table summary() {
    return outputs.get("summary");
  }

  /** A small picture of the outlines over the image, if that was asked for. */
  public Thumbnail outlines() {
    return outputs.get("outlines");
  }
}
