package plateau.io.tiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plateau.grid.Lengths;
import plateau.io.FormatException;
import plateau.io.Picture;
import plateau.io.raw.Block;
import plateau.option.Numbers;

/**
 * The pixel size in an instrument's own record. Each maker's method gives the width and the height
 * in metres, or NaN.
 */
final class InstrumentScale {
  private static final int FEI = 34682;
  private static final int OLDER_FEI = 34680;
  private static final int ZEISS_SEM = 34118;
  private static final int OLYMPUS = 33560;

  /** For X, and the next tag for Y. */
  private static final int GATAN_UNIT = 65003;

  private static final int GATAN_SIZE = 65009;

  /** Zeiss gives the size that a pixel would have in an image of this width. */
  private static final double ZEISS_WIDTH = 1024;

  /** Chosen: no microscope's pixel is so many metres wide, but the 1 of an unset field is. */
  private static final double LARGEST = 0.1;

  private static final double[] NONE = {Double.NaN, Double.NaN};

  private static final List<Function<TiffFile, double[]>> MAKERS =
      Arrays.asList(
          InstrumentScale::metaSeries,
          InstrumentScale::fei,
          InstrumentScale::zeiss,
          InstrumentScale::gatan,
          InstrumentScale::olympus);

  private InstrumentScale() {}

  /** Leaves the picture as it is if the file has no such record. */
  static void calibrate(Picture picture, TiffFile file) {
    for (Function<TiffFile, double[]> maker : MAKERS) {
      double[] metres = readable(maker, file);
      if (Arrays.stream(metres).allMatch(size -> size > 0 && size < LARGEST)) {
        picture.spacing = new double[] {microns(metres[0]), microns(metres[1]), Double.NaN};
        picture.unit = "µm";
        return;
      }
    }
  }

  /** Programs that save a file again leave such records pointing nowhere. The pixels are sound. */
  private static double[] readable(Function<TiffFile, double[]> maker, TiffFile file) {
    try {
      return maker.apply(file);
    } catch (FormatException e) {
      return NONE;
    }
  }

  /** Without the error in the last digit that the change of units leaves. */
  private static double microns(double metres) {
    return Numbers.parse(Numbers.rounded(1e6 * metres, 12));
  }

  private static String text(TiffFile file, int tag) {
    return new String(file.tags.bytes(tag).array(), ISO_8859_1);
  }

  /** The pattern's group; empty if it is not found. */
  private static String find(String text, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    return found.find() ? found.group(1).trim() : "";
  }

  /** Some write a decimal comma where the computer is set to one. */
  private static double number(String text, String pattern) {
    return Numbers.parse(find(text, pattern).replace(',', '.'));
  }

  /** MetaMorph and ImageXpress. */
  private static double[] metaSeries(TiffFile file) {
    String xml = file.description(text -> text.startsWith("<MetaData>"));
    String field = "id=\"spatial-calibration-%s\" type=\"\\w+\" value=\"([^\"]*)\"";
    if (!find(xml, field.replace("%s", "state")).equals("on")) {
      return NONE;
    }
    // A micro sign that is not in UTF-8 arrives as the replacement character.
    double unit = Lengths.metres(find(xml, field.replace("%s", "units")).replace('\ufffd', 'µ'));
    return new double[] {
      unit * number(xml, field.replace("%s", "x")), unit * number(xml, field.replace("%s", "y"))
    };
  }

  /** Sections of keys and values. The navigation camera gives only its field of view. */
  private static double[] fei(TiffFile file) {
    String text = text(file, file.tags.has(FEI) ? FEI : OLDER_FEI);
    Function<String, String> section = name -> find(text, "(?s)\\[" + name + "\\](.*?)(?:\n\\[|$)");
    String scan = section.apply("Scan");
    if (!scan.isEmpty()) {
      return new double[] {number(scan, "PixelWidth=(.*)"), number(scan, "PixelHeight=(.*)")};
    }
    return new double[] {
      number(section.apply("IRBeam"), "HFW=(.*)") / number(text, "\nResolutionX=(.*)"),
      number(section.apply("IRBeam"), "VFW=(.*)") / number(text, "\nResolutionY=(.*)")
    };
  }

  /** The fourth line has all digits. Later versions also state four, which hold after a crop. */
  private static double[] zeiss(TiffFile file) {
    String text = text(file, ZEISS_SEM);
    double exact =
        number(text, "^(?:.*\r?\n){3}(.*)")
            * ZEISS_WIDTH
            / file.tags.number(TiffDirectory.WIDTH, 0);
    double stated =
        number(text, "\nImage Pixel Size = (\\S+)")
            * Lengths.metres(find(text, "\nImage Pixel Size = \\S+ (\\S+)"));
    double size = Math.abs(exact / stated - 1) > 1e-3 ? stated : exact;
    return new double[] {size, size};
  }

  /** DigitalMicrograph. The unit of a diffraction pattern or a spectrum is no length. */
  private static double[] gatan(TiffFile file) {
    if (!file.tags.has(GATAN_SIZE)) {
      return NONE;
    }
    double[] metres = new double[2];
    Arrays.setAll(
        metres,
        axis ->
            new Block(file.tags.bytes(GATAN_SIZE + axis), "its scale").real(0)
                * Lengths.metres(text(file, GATAN_UNIT + axis).trim()));
    return metres;
  }

  /**
   * SIS. A header of 60 bytes ends with the number of parts, and each has a kind, a count and an
   * offset. The first kind has a power of ten and the sizes. A preview may be the first page.
   */
  private static double[] olympus(TiffFile file) {
    List<Integer> size = TiffFile.shapeOf(file.tags).subList(0, 2);
    long at =
        file.directories.stream()
            .filter(page -> page.has(OLYMPUS) && TiffFile.shapeOf(page).subList(0, 2).equals(size))
            .mapToLong(page -> page.numbers(OLYMPUS)[0])
            .findFirst()
            .orElse(0);
    if (at == 0 || !new String(file.bytes.read(at, 4).array(), ISO_8859_1).equals("SIS0")) {
      return NONE;
    }
    for (int n = 0; n < file.bytes.read(at + 58, 2).getShort(0); n++) {
      Block part = new Block(file.bytes.read(at + 60 + 8L * n, 8), "its SIS header");
      if (part.unsignedShort(0) == 1) {
        Block scale =
            new Block(file.bytes.read(Integer.toUnsignedLong(part.signedInt(4)), 28), "its scale");
        double unit = Math.pow(10, (short) scale.unsignedShort(10));
        return new double[] {unit * scale.real(12), unit * scale.real(20)};
      }
    }
    return NONE;
  }
}
