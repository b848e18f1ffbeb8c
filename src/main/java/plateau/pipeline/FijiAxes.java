package plateau.pipeline;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import plateau.grid.InputException;
import plateau.grid.Lengths;

/**
 * The axes of a Fiji {@code Dataset} or {@code ImgPlus}. Those are in imagej-common, which a plain
 * ImageJ lacks, so they are reached by reflection.
 */
final class FijiAxes {
  /** In {@link #letters}, an axis that is none of X, Y, Z, C and T. */
  static final char UNKNOWN = '?';

  private static final List<String> LABELS = Arrays.asList("X", "Y", "Z", "Channel", "Time");

  private final RandomAccessibleInterval<?> image;
  private final Class<?> imgPlus;
  private final Object owner;

  private FijiAxes(RandomAccessibleInterval<?> image, Class<?> imgPlus, Object owner) {
    this.image = image;
    this.imgPlus = imgPlus;
    this.owner = owner;
  }

  /** Null for an image of any other kind. */
  static FijiAxes of(RandomAccessibleInterval<?> image) {
    Object owner = has(image, "getImgPlus") ? call(image, "getImgPlus") : image;
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals("net.imagej.ImgPlus")) {
        return new FijiAxes(image, type, owner);
      }
    }
    return null;
  }

  /** One letter for each dimension. */
  String letters() {
    StringBuilder letters = new StringBuilder();
    for (int d = 0; d < image.numDimensions(); d++) {
      letters.append(LABELS.contains(label(d)) ? label(d).charAt(0) : UNKNOWN);
    }
    return letters.toString();
  }

  String label(int d) {
    return (String) call(call(call(owner, "axis", d), "type"), "getLabel");
  }

  /** The voxel's size in the unit of X, where the dimensions are taken as {@code letters}. */
  double[] spacing(String letters) {
    double[] sizes = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int d = letters.indexOf("XYZ".charAt(axis));
      sizes[axis] =
          d < 0 ? sizes[0] : scale(d) * Lengths.factor(unit(d), unit(letters.indexOf('X')));
    }
    return sizes;
  }

  double scale(int d) {
    return Math.abs((Double) call(owner, "averageScale", d));
  }

  String unit(int d) {
    return (String) call(call(owner, "axis", d), "unit");
  }

  /** Whether the channels are those of a colour picture. */
  boolean isRgb() {
    return has(image, "isRGBMerged") && (Boolean) call(image, "isRGBMerged");
  }

  /** An output as an {@code ImgPlus} with copies of these axes, so that the next step has them. */
  Object attachTo(RandomAccessibleInterval<? extends RealType<?>> output) {
    try {
      Class<?> axisType =
          Class.forName("net.imagej.axis.CalibratedAxis", true, imgPlus.getClassLoader());
      Object axes = Array.newInstance(axisType, output.numDimensions());
      for (int d = 0; d < output.numDimensions(); d++) {
        Array.set(axes, d, call(call(owner, "axis", d), "copy"));
      }
      Object pixels =
          imgPlus.getMethod("wrapToImg", RandomAccessibleInterval.class).invoke(null, output);
      return imgPlus
          .getConstructor(Img.class, String.class, axes.getClass())
          .newInstance(pixels, call(owner, "getName"), axes);
    } catch (ReflectiveOperationException e) {
      throw unreadable(e);
    }
  }

  private static boolean has(Object target, String name) {
    return Arrays.stream(target.getClass().getMethods())
        .anyMatch(method -> method.getName().equals(name));
  }

  private static Object call(Object target, String name, Object... dimension) {
    try {
      Method method =
          dimension.length == 0
              ? target.getClass().getMethod(name)
              : target.getClass().getMethod(name, int.class);
      method.setAccessible(true); // The class that implements it need not be public.
      return method.invoke(target, dimension);
    } catch (ReflectiveOperationException e) {
      throw unreadable(e);
    }
  }

  private static InputException unreadable(ReflectiveOperationException cause) {
    return new InputException(
        "The axes of this Dataset or ImgPlus cannot be read. Give axes and spacing.", cause);
  }
}
