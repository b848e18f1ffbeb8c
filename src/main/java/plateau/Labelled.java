package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.GeoJson;
import plateau.command.Regions;
import plateau.command.Table;
import plateau.command.Thumbnail;

/** A result that is objects. */
public class Labelled extends Measured {
  Labelled(Outputs outputs) {
    super(outputs);
  }

  /** 0 is background. They are 16-bit, or floats if a number exceeds 65,535. */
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

  /** The count and the sizes for each plane or volume, if that was asked for. */
  public Table summary() {
    return outputs.get("summary");
  }

  /** A small picture of the outlines over the image, if that was asked for. */
  public Thumbnail outlines() {
    return outputs.get("outlines");
  }

  /** The outlines for QuPath, if they were asked for. */
  public GeoJson geoJson() {
    return outputs.get("geojson");
  }
}
