package net.imagej;

import net.imagej.axis.CalibratedAxis;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.ImgView;
import net.imglib2.type.NativeType;
import net.imglib2.view.IntervalView;

/** Stands in for Fiji's class of this name, which Maven Central lacks. */
public class ImgPlus<T extends NativeType<T>> extends IntervalView<T> {
  private final CalibratedAxis[] axes;

  public ImgPlus(Img<T> image, String name, CalibratedAxis... axes) {
    super(image, image);
    this.axes = axes;
  }

  public static <T extends NativeType<T>> Img<T> wrapToImg(RandomAccessibleInterval<T> image) {
    return ImgView.wrap(image);
  }

  public String getName() {
    return "image";
  }

  public CalibratedAxis axis(int d) {
    return axes[d];
  }

  public double averageScale(int d) {
    return axes[d].scale();
  }
}
