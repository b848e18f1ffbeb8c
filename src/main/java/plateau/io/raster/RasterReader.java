package plateau.io.raster;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import plateau.grid.Memory;
import plateau.io.FormatException;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;
import plateau.io.raw.LibraryCall;
import plateau.io.raw.Palette;
import plateau.io.raw.Signature;

/** PNG and JPEG, and TIFF pages in JPEG or fax codes, through ImageIO. */
public final class RasterReader {
  /** No PNG or JPEG holds more pixels than this for each of its bytes. */
  private static final double PIXELS_PER_BYTE = 10_000;

  private static final String JPEG = "its JPEG data";
  private static final byte MARKER = (byte) 0xff;
  private static final int START_OF_FRAME = 0xffc0;
  private static final byte SCAN = (byte) 0xda;
  private static final byte PROFILE = (byte) 0xe2;
  private static final byte COMMENT = (byte) 0xfe;

  private RasterReader() {}

  public static Picture read(Path file) throws IOException {
    int magic = Signature.of(file).getChar(0);
    if (magic != 0x8950 && magic != 0xffd8) {
      throw FormatException.needsBioFormats(
          "this file: it is no TIFF, PNG, JPEG, NIfTI, DICOM, MGH or MRC");
    }
    BufferedImage image =
        magic == 0xffd8
            ? decode(JPEG, reader("jpeg"), withoutProfile(file), 0)
            : decode("its PNG data", reader("png"), new FileImageInputStream(file.toFile()), 0);
    Raster raster = image.getRaster();
    if (image.getColorModel().getNumColorComponents() > 3) {
      throw FormatException.unsupported("a CMYK picture");
    }
    SampleType type =
        raster.getTransferType() == DataBuffer.TYPE_USHORT ? SampleType.UINT16 : SampleType.UINT8;
    ByteBuffer planes = planes(raster, type);
    byte[] table =
        image.getColorModel() instanceof IndexColorModel
            ? table((IndexColorModel) image.getColorModel())
            : null;
    boolean names = table != null && !Palette.isRamp(table);
    ByteBuffer pixels =
        names
            ? ByteBuffer.wrap(Palette.expand(Bytes.arrayOf(planes), planes.capacity(), table))
            : planes;
    int[] size = {raster.getWidth(), raster.getHeight(), names ? 3 : raster.getNumBands(), 1, 1};
    Picture picture = new Picture(whole(type, size, pixels));
    picture.rgb = size[2] >= 3;
    picture.alpha = size[2] == 2;
    if (names) {
      picture.markExpandedPalette();
      picture.indices = () -> whole(type, new int[] {size[0], size[1], 1, 1, 1}, planes);
    } else if (table != null) {
      picture.luts.add(table);
    }
    return picture;
  }

  private static Chunks whole(SampleType type, int[] size, ByteBuffer pixels) {
    return new Chunks(
        type, Arrays.stream(size).asLongStream().toArray(), size, (min, extent) -> pixels);
  }

  private static ImageReader reader(String format) {
    return ImageIO.getImageReadersByFormatName(format).next();
  }

  /**
   * The samples of a bare JPEG of a known size, a plane after the other, with no change of colour
   * space.
   */
  public static int[] jpegSamples(byte[] jpeg, int width, int height, int samples)
      throws IOException {
    JpegStream stream = new JpegStream(jpeg, JPEG);
    int marker = stream.nextSegment();
    while ((marker & ~3) != START_OF_FRAME) {
      marker = stream.nextSegment();
    }
    int precision = stream.precisionOfFrame(width, height, samples);
    if (marker == LosslessJpeg.FRAME) {
      return new LosslessJpeg(jpeg, width, height, samples).decode();
    }
    if (precision != Byte.SIZE) {
      throw FormatException.unsupported(
          "lossy JPEG of " + precision + " bits", "Unpack it with gdcmconv --raw");
    }
    ImageReader reader = reader("jpeg");
    try (ImageInputStream in = new ByteArrayImageInputStream(jpeg)) {
      reader.setInput(in);
      Raster raster = undamaged(JPEG, reader, () -> reader.readRaster(0, null));
      if (!hasSize(raster, width, height) || raster.getNumBands() != samples) {
        throw stream.damaged("has frames of several sizes");
      }
      int[] values = new int[width * height * samples];
      for (int band = 0; band < samples; band++) {
        int[] plane = raster.getSamples(0, 0, width, height, band, (int[]) null);
        System.arraycopy(plane, 0, values, band * plane.length, plane.length);
      }
      return values;
    } finally {
      reader.dispose();
    }
  }

  private static boolean hasSize(Raster raster, int width, int height) {
    return raster.getWidth() == width && raster.getHeight() == height;
  }

  /** A JPEG that is cut short only draws a warning, and comes back grey from there on. */
  private static <T> T undamaged(String data, ImageReader reader, LibraryCall<T> reading) {
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    T image = LibraryCall.decoding(data, reading);
    for (String warning : warnings) {
      if (warning.matches("(?is).*(truncat|premature|corrupt jpeg data: bad|missing eoi).*")) {
        throw FormatException.damaged(warning);
      }
    }
    return image;
  }

  /**
   * A JPEG whose colour profile is relabelled as a comment. ImageIO would convert the stored values
   * to sRGB by it, which is for display and not for measuring.
   */
  private static ImageInputStream withoutProfile(Path file) throws IOException {
    try (Bytes bytes = new Bytes(file)) {
      byte[] jpeg = bytes.read(0, bytes.size).array();
      for (int at = 2; at + 4 <= jpeg.length && jpeg[at] == MARKER && jpeg[at + 1] != SCAN; ) {
        if (jpeg[at + 1] == PROFILE) {
          jpeg[at + 1] = COMMENT;
        }
        at += jpeg[at + 1] == MARKER ? 1 : 2 + ByteBuffer.wrap(jpeg).getChar(at + 2);
      }
      return new ByteArrayImageInputStream(jpeg);
    }
  }

  /** The planes of a page whose width, height, samples and type are known. */
  public static ByteBuffer tiffPage(Path file, int index, int[] size, SampleType type)
      throws IOException {
    Raster raster =
        decode(
                "its JPEG or fax data",
                new TIFFImageReaderSpi().createReaderInstance(null),
                new FileImageInputStream(file.toFile()),
                index)
            .getRaster();
    if (!hasSize(raster, size[0], size[1])
        || raster.getNumBands() != size[2]
        || raster.getSampleModel().getSampleSize(0) > 8 * type.bytes) {
      throw FormatException.unsupported("this kind of JPEG or fax data in a TIFF");
    }
    return planes(raster, type);
  }

  /** {@code data} is for messages. */
  private static BufferedImage decode(
      String data, ImageReader reader, ImageInputStream stream, int index) throws IOException {
    try (ImageInputStream in = stream) {
      reader.setInput(in);
      int width = LibraryCall.decoding(data, () -> reader.getWidth(index));
      int height = LibraryCall.decoding(data, () -> reader.getHeight(index));
      double pixels = (double) width * height;
      if (pixels > PIXELS_PER_BYTE * in.length()) {
        throw FormatException.damaged(
            "it has too little data for " + width + " x " + height + " pixels");
      }
      Iterator<ImageTypeSpecifier> types =
          LibraryCall.decoding(data, () -> reader.getImageTypes(index));
      if (!types.hasNext()) {
        throw FormatException.unsupported("the colours of " + data);
      }
      Memory.require(
          pixels * types.next().getColorModel().getPixelSize() / 4, "convert it to tiled TIFF");
      return undamaged(data, reader, () -> reader.read(index));
    } finally {
      reader.dispose();
    }
  }

  private static ByteBuffer planes(Raster raster, SampleType type) {
    int width = raster.getWidth();
    byte[] bytes =
        Bytes.allocate((double) width * raster.getHeight() * raster.getNumBands() * type.bytes);
    ByteBuffer out = ByteBuffer.wrap(bytes);
    int[] row = new int[width];
    for (int band = 0; band < raster.getNumBands(); band++) {
      for (int y = 0; y < raster.getHeight(); y++) {
        for (int value : raster.getSamples(0, y, width, 1, band, row)) {
          type.put(out, value);
        }
      }
    }
    return ByteBuffer.wrap(bytes);
  }

  private static byte[] table(IndexColorModel colours) {
    byte[] table = new byte[3 * Palette.SIZE];
    for (int n = 0; n < Math.min(Palette.SIZE, colours.getMapSize()); n++) {
      table[n] = (byte) colours.getRed(n);
      table[Palette.SIZE + n] = (byte) colours.getGreen(n);
      table[2 * Palette.SIZE + n] = (byte) colours.getBlue(n);
    }
    return table;
  }
}
