package plateau.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.NativeType;
import net.imglib2.type.NativeTypeFactory;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;
import net.imglib2.view.Views;
import plateau.command.Source;
import plateau.grid.InputException;
import plateau.grid.ValueScale;
import plateau.host.Calibrations;

/** ImageJ images as the {@link Source} of a command. The pixels are shared, not copied. */
public final class Sources {
  private static final int COLOURS = 3;

  private static final int FEW_COLOURS = 100;

  /** LUTs for intensities change by more than this between entries at few places, if any. */
  private static final int JUMP = 40;

  private static final int MOST_JUMPS = 32;

  private Sources() {}

  /** Refuses an image whose window was closed, which takes its pixels away. */
  static void requireOpen(ImagePlus image) {
    if (image.getProcessor() == null) {
      throw new InputException(
          "\"" + image.getTitle() + "\" has been closed. Open it, and start the command again.");
    }
  }

  static Source of(ImagePlus image) {
    requireOpen(image);
    return of(image, isColour(image));
  }

  /** As labels, whose colour table only tells them apart. */
  static Source ofLabels(ImagePlus image) {
    requireOpen(image);
    return of(image, image.getType() == ImagePlus.COLOR_RGB);
  }

  private static Source of(ImagePlus image, boolean colour) {
    Source source = new Source(colour ? colours(image) : greys(image));
    source.name = image.getTitle();
    source.info = image.getInfoProperty();
    Calibration calibration = image.getCalibration();
    source.spacing =
        Calibrations.spacing(
            new double[] {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth},
            calibration.getXUnit(),
            calibration.getYUnit(),
            calibration.getZUnit());
    source.unit = calibration.getUnit();
    Calibrations.setOrigin(
        source,
        new double[] {calibration.xOrigin, calibration.yOrigin, calibration.zOrigin},
        calibration.getInvertY());
    source.frameInterval = calibration.frameInterval;
    source.timeUnit = calibration.getTimeUnit();
    source.rgb = colour;
    source.invertedLut = !source.rgb && image.isInvertedLut();
    if (!source.rgb && image.getBitDepth() <= Short.SIZE) {
      source.scale = scale(calibration, image.getBitDepth());
    }
    Roi roi = image.getRoi();
    source.selection = roi != null && roi.isArea() ? mask(roi) : null;
    return source;
  }

  private static ValueScale scale(Calibration calibration, int bits) {
    if (calibration.getFunction() == Calibration.STRAIGHT_LINE && !calibration.zeroClip()) {
      double[] line = calibration.getCoefficients();
      return line == null ? ValueScale.IDENTITY : ValueScale.linear(line[0], line[1]);
    }
    return calibration.calibrated()
        ? Calibrations.curve(calibration::getCValue, bits)
        : ValueScale.IDENTITY;
  }

  /** The values of such an image are names of colours, and their order means nothing. */
  static boolean isIndexedColour(ImagePlus image) {
    return image.getType() == ImagePlus.COLOR_256
        || (image.getType() == ImagePlus.GRAY8
            && image.getNChannels() == 1
            && isPalette(image.getProcessor().getColorModel()));
  }

  /** ImageJ opens GIF and PNG palettes as LUTs. A palette has few colours, or no order in them. */
  private static boolean isPalette(ColorModel model) {
    if (!(model instanceof IndexColorModel)) {
      return false;
    }
    int[] colours = new int[((IndexColorModel) model).getMapSize()];
    ((IndexColorModel) model).getRGBs(colours);
    int used = 0;
    int jumps = 0;
    boolean grey = true;
    for (int n = 0; n < colours.length; n++) {
      Color colour = new Color(colours[n]);
      Color before = new Color(colours[Math.max(0, n - 1)]);
      int step =
          Math.max(
              Math.abs(colour.getRed() - before.getRed()),
              Math.max(
                  Math.abs(colour.getGreen() - before.getGreen()),
                  Math.abs(colour.getBlue() - before.getBlue())));
      used = step > 0 ? n : used;
      jumps += step > JUMP ? 1 : 0;
      grey &= colour.getRed() == colour.getGreen() && colour.getGreen() == colour.getBlue();
    }
    return !grey && (used < FEW_COLOURS || jumps > MOST_JUMPS);
  }

  static boolean isColour(ImagePlus image) {
    return image.getType() == ImagePlus.COLOR_RGB || isIndexedColour(image);
  }

  private static RandomAccessibleInterval<? extends RealType<?>> greys(ImagePlus image) {
    ImageStack stack = image.getStack();
    long[] size = Arrays.stream(image.getDimensions()).asLongStream().toArray();
    IntFunction<Object> pixels =
        stack.isVirtual()
            ? new PlaneCache(n -> stack.getProcessor(n + 1).getPixels())::get
            : n -> stack.getPixels(n + 1);
    switch (image.getBitDepth()) {
      case Byte.SIZE:
        return planar(new UnsignedByteType(), size, n -> new ByteArray((byte[]) pixels.apply(n)));
      case Short.SIZE:
        return planar(
            new UnsignedShortType(), size, n -> new ShortArray((short[]) pixels.apply(n)));
      default:
        return planar(new FloatType(), size, n -> new FloatArray((float[]) pixels.apply(n)));
    }
  }

  private static RandomAccessibleInterval<UnsignedByteType> colours(ImagePlus image) {
    if (image.getNChannels() > 1) {
      throw new InputException(
          "The image has several channels that are each in colour. Split them first (Image > Color).");
    }
    ImageStack stack = image.getStack();
    long[] size = {
      image.getWidth(), image.getHeight(), COLOURS, image.getNSlices(), image.getNFrames()
    };
    PlaneCache planes =
        new PlaneCache(
            n -> {
              ImageProcessor plane = stack.getProcessor(n / COLOURS + 1);
              ColorProcessor colour =
                  plane instanceof ColorProcessor
                      ? (ColorProcessor) plane
                      : plane.convertToColorProcessor();
              return colour.getChannel(n % COLOURS + 1);
            });
    return planar(new UnsignedByteType(), size, n -> new ByteArray((byte[]) planes.get(n)));
  }

  /** An image with the axes X, Y, C, Z and T, whose planes are drawn as they are read. */
  public static RandomAccessibleInterval<FloatType> floats(long[] size, IntFunction<float[]> draw) {
    PlaneCache planes = new PlaneCache(draw::apply);
    return planar(new FloatType(), size, n -> new FloatArray((float[]) planes.get(n)));
  }

  @SuppressWarnings("unchecked") // Each caller pairs a type with its own kind of array.
  private static <T extends NativeType<T>, A extends ArrayDataAccess<A>> PlanarImg<T, A> planar(
      T type, long[] size, IntFunction<A> plane) {
    List<A> planes =
        new AbstractList<A>() {
          @Override
          public A get(int index) {
            return plane.apply(index);
          }

          @Override
          public int size() {
            return (int) (size[2] * size[3] * size[4]);
          }
        };
    PlanarImg<T, A> image = new PlanarImg<>(planes, size, new Fraction());
    image.setLinkedType(
        ((NativeTypeFactory<T, A>) type.getNativeTypeFactory()).createLinkedType(image));
    return image;
  }

  private static RandomAccessibleInterval<BitType> mask(Roi roi) {
    Rectangle bounds = roi.getBounds();
    ImageProcessor inside = roi.getMask();
    Img<BitType> mask = ArrayImgs.bits(Math.max(1, bounds.width), Math.max(1, bounds.height));
    int index = 0;
    for (BitType pixel : mask) {
      pixel.set(
          inside == null
              || inside.getPixel(index % (int) mask.dimension(0), index / (int) mask.dimension(0))
                  != 0);
      index++;
    }
    return Views.translate(mask, bounds.x, bounds.y);
  }
}
