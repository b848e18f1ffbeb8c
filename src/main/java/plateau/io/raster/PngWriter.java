package plateau.io.raster;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.RealType;
import plateau.grid.Memory;
import plateau.grid.ValueScale;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Palette;

/** Writes one plane of 8 or 16 bits as PNG. */
public final class PngWriter {
  private PngWriter() {}

  /** Why PNG cannot hold a picture; null if it can. */
  public static String objection(Picture picture) {
    if (picture.pixels.dimension(3) * picture.pixels.dimension(4) > 1) {
      return "a stack";
    }
    if (picture.channels() > 1 && !picture.rgb && !picture.alpha) {
      return picture.channels() + " channels that are not colours";
    }
    if (picture.type() != SampleType.UINT8 && picture.type() != SampleType.UINT16) {
      return picture.type().name().toLowerCase(Locale.ROOT) + " values";
    }
    return picture.scale == ValueScale.IDENTITY ? null : "calibrated values";
  }

  public static void write(Picture picture, OutputStream out) throws IOException {
    int width = (int) picture.pixels.dimension(0);
    int height = (int) picture.pixels.dimension(1);
    ColorModel colours = colours(picture);
    Memory.require((double) picture.pixels.size() * picture.type().bytes, "write TIFF");
    WritableRaster raster = colours.createCompatibleWritableRaster(width, height);
    RandomAccess<? extends RealType<?>> access = picture.pixels.randomAccess();
    int[] row = new int[width];
    for (int n = 0; n < picture.channels() * height; n++) {
      access.setPosition(new long[] {0, n % height, n / height, 0, 0});
      for (int x = 0; x < width; x++, access.fwd(0)) {
        row[x] = (int) access.get().getRealDouble();
      }
      raster.setSamples(0, n % height, width, 1, n / height, row);
    }
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(new BufferedImage(colours, raster, false, null), "png", stream);
    }
  }

  private static ColorModel colours(Picture picture) {
    if (picture.type() == SampleType.UINT8
        && picture.channels() == 1
        && !picture.luts.isEmpty()
        && Palette.isRamp(picture.luts.get(0))) {
      byte[] table = picture.luts.get(0);
      return new IndexColorModel(
          8,
          Palette.SIZE,
          table,
          Arrays.copyOfRange(table, Palette.SIZE, 2 * Palette.SIZE),
          Arrays.copyOfRange(table, 2 * Palette.SIZE, 3 * Palette.SIZE));
    }
    boolean alpha = picture.channels() % 2 == 0;
    return new ComponentColorModel(
        ColorSpace.getInstance(picture.rgb ? ColorSpace.CS_sRGB : ColorSpace.CS_GRAY),
        alpha,
        false,
        alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
        picture.type() == SampleType.UINT8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
  }
}
