package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.rms;
import static plateau.Fixtures.values;

import ij.CompositeImage;
import ij.IJ;
import ij.io.FileSaver;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ShortType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.RealData;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;

class FormatsTest {
  @TempDir Path folder;

  @Test
  void labelsHaveTheirHuesAsAwtWouldMixThem() throws IOException {
    try (Picture picture = Readers.open(List.of(TestFiles.written(folder.resolve("a.tif"))))) {
      byte[] table = picture.expect(Picture.Meaning.LABELS).luts.get(0);
      for (int n = 0; n < 256; n++) {
        float brightness = n == 0 ? 0 : n % 3 == 0 ? 0.75f : 1;
        assertEquals(
            Color.getHSBColor((float) (n * 0.381966 % 1), n % 2 == 0 ? 0.55f : 0.9f, brightness),
            new Color(table[n] & 0xff, table[256 + n] & 0xff, table[512 + n] & 0xff),
            "label " + n);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"LZW,false", "LZW,true", "Deflate,true", "ZLib,false", "PackBits,true"})
  void compressedTiffsOfAnotherWriterAreRead(String codec, boolean tiled) throws IOException {
    Grid expected =
        blocks(250, 130, 1, Spacing.ISOTROPIC, 1)
            .map(value -> Math.round(Math.max(value, 70) * 3), ONE);
    BufferedImage image = new BufferedImage(250, 130, BufferedImage.TYPE_USHORT_GRAY);
    image.getRaster().setPixels(0, 0, 250, 130, values(expected));
    assertSamePixels(
        expected,
        TestFiles.read(TestFiles.compressed(image, codec, tiled, folder.resolve("a.TIF"))));
  }

  @Test
  void jpegInTiffIsRead() throws IOException {
    Grid expected = draw(64, 48, 1, (x, y, z) -> 2 * x + y);
    BufferedImage image = new BufferedImage(64, 48, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, 64, 48, values(expected));
    assertEquals(
        0,
        rms(
            expected,
            TestFiles.read(TestFiles.compressed(image, "JPEG", false, folder.resolve("a.tif")))),
        1.5);
  }

  @Test
  void aColourProfileDoesNotChangeTheValuesOfAJpeg() throws IOException {
    BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 8, 8, IntStream.generate(() -> 0x643c1e).limit(64).toArray(), 0, 8);
    Path file = folder.resolve("a.jpg");
    ImageIO.write(image, "jpeg", file.toFile());
    byte[] plain = Files.readAllBytes(file);
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    int afterJfif = 20;
    ByteBuffer tagged = ByteBuffer.allocate(plain.length + 18 + profile.length);
    tagged
        .put(plain, 0, afterJfif)
        .putShort((short) 0xffe2)
        .putShort((short) (16 + profile.length));
    tagged.put("ICC_PROFILE\0\1\1".getBytes(StandardCharsets.US_ASCII)).put(profile);
    Files.write(file, tagged.put(plain, afterJfif, plain.length - afterJfif).array());
    assertEquals(0x64, TestFiles.read(file).get(3, 3, 0), 2);
  }

  @Test
  void indexedColoursAreNotIntensities() throws IOException {
    IndexColorModel colours =
        new IndexColorModel(
            2, 3, new byte[] {-56, 0, 90}, new byte[] {0, 70, 0}, new byte[] {9, 9, 99});
    BufferedImage image = new BufferedImage(3, 1, BufferedImage.TYPE_BYTE_BINARY, colours);
    image.getRaster().setPixels(0, 0, 3, 1, new int[] {0, 1, 2});
    ImageIO.write(image, "png", folder.resolve("a.png").toFile());
    assertArrayEquals(new double[] {200, 0, 90}, values(TestFiles.read(folder.resolve("a.png"))));
    assertArrayEquals(
        new double[] {200, 0, 90},
        values(TestFiles.read(TestFiles.compressed(image, "LZW", false, folder.resolve("a.tif")))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {TestFiles.IMPLICIT, TestFiles.EXPLICIT, TestFiles.BIG_ENDIAN, TestFiles.RLE})
  void aDicomSeriesIsSignedRescaledAndInSpatialOrder(String syntax) throws IOException {
    List<Path> files = new ArrayList<>();
    for (int height : new int[] {4, -2, 1}) {
      files.add(
          Files.write(
              folder.resolve("slice" + files.size()),
              TestFiles.dicom(syntax, height, height, -2048, 2047, 0, -1, 7)));
    }
    assertEquals(List.of(files), Readers.group(files));
    assertArrayEquals(
        new double[] {-14, -4106, 4084, -10, -12, 4, -8},
        Arrays.copyOf(values(TestFiles.read(files.toArray(Path[]::new))), 7));
    try (Picture picture = Readers.open(files)) {
      assertArrayEquals(new double[] {0.25, 0.5, 3}, picture.spacing, 1e-9);
      assertArrayEquals(
          new double[] {-0.25, 0, 0, -10, 0, -0.5, 0, -20, 0, 0, 3, -2},
          picture.orientation.affine(),
          1e-9);
    }
  }

  @Test
  void dicomThatWeCannotDecodeIsRefusedWithTheReason() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.dcm"), TestFiles.dicom(TestFiles.IMPLICIT + ".4.90", 0, new int[6]));
    assertContains(refusal(() -> TestFiles.read(file)), "PLATEAU_BIOFORMATS", "Fiji");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.tif", "a.png", "a.nii", "a.NII.GZ", "a.ome.zarr"})
  void whatWeWriteWeRead(String name) throws IOException {
    Grid expected =
        blocks(9, 7, name.endsWith("png") ? 1 : 3, Spacing.ISOTROPIC, 1).map(Math::round, ONE);
    assertSamePixels(expected, TestFiles.read(TestFiles.written(folder.resolve(name))));
  }

  @Test
  void imageJsMetadataSurvivesUs() throws IOException {
    CompositeImage original =
        new CompositeImage(IJ.createImage("", "16-bit ramp", 8, 6, 2, 3, 4), IJ.COLOR);
    original.setChannelLut(LUT.createLutFromColor(Color.MAGENTA), 1);
    original.setDisplayRange(5, 900);
    original.getStack().setSliceLabel("第二", 2);
    original.setProperty("Info", "µ = 1");
    Calibration calibration = original.getCalibration();
    calibration.setUnit("µm");
    calibration.pixelWidth = 0.125;
    calibration.pixelDepth = 3;
    calibration.frameInterval = 2.5;
    calibration.setFunction(Calibration.POLY2, new double[] {1, 2, 0.5}, "photons");
    new FileSaver(original).saveAsTiff(folder.resolve("in.tif").toString());
    try (Picture picture = Readers.open(List.of(folder.resolve("in.tif")))) {
      assertEquals(7, picture.scale.shown(2));
      Format.TIFF.write(
          picture.derive(picture.pixels, Picture.Meaning.STORED), folder.resolve("out.tif"), ONE);
    }
    CompositeImage copy = (CompositeImage) IJ.openImage(folder.resolve("out.tif").toString());
    assertArrayEquals(original.getDimensions(), copy.getDimensions());
    assertArrayEquals(
        (short[]) original.getStack().getPixels(24), (short[]) copy.getStack().getPixels(24));
    assertEquals(calibration.toString(), copy.getCalibration().toString());
    assertEquals(
        List.of(7.0, 2.5, IJ.COLOR, 900.0),
        List.of(
            copy.getCalibration().getCValue(2),
            copy.getCalibration().frameInterval,
            copy.getMode(),
            copy.getChannelLut(1).max));
    assertArrayEquals(original.getChannelLut(1).getBytes(), copy.getChannelLut(1).getBytes());
    assertEquals("第二 µ = 1", copy.getStack().getSliceLabel(2) + " " + copy.getInfoProperty());
  }

  @Test
  void imageJShowsScaledSignedValuesAsTheyWere() throws IOException {
    Picture picture =
        new Picture(
            Outcome.source(new ShortType(), draw(2, 1, 1, (x, y, z) -> 600 * x - 300)).image);
    picture.scale = ValueScale.linear(10, 0.5);
    Format.TIFF.write(picture, folder.resolve("a.tif"), ONE);
    assertArrayEquals(
        new double[] {-140, 160},
        values(RealData.toGrid(IJ.openImage(folder.resolve("a.tif").toString()))));
  }

  /** Means and spacings as tifffile, Pillow, nibabel and pydicom report them. */
  @ParameterizedTest
  @CsvSource({
    "tiff/predictor-3-gray-f32.tif,200x200x1x1x1,0.500207,1",
        "tiff/shapes_tiled_multi.tif,128x72x3x3x1,213.468967,1",
        "tiff/tiled-rgb-u8.tif,374x499x3x1x1,70.602788,1",
    "tiff/shapes_lzw_palette.tif,128x72x3x1x1,212.886249,1",
        "dicom/693_UNCR.dcm,512x512x1x1x1,-1035.563,0.478516",
        "nifti/functional.nii,17x21x1x3x20,3637.4085,4"
  })
  void realFilesHaveTheirValues(String name, String size, double mean, double pixelWidth)
      throws IOException {
    try (Picture picture = Readers.open(List.of(RealData.path("formats/" + name)))) {
      assertEquals(
          size,
          Arrays.stream(picture.pixels.dimensionsAsLongArray())
              .mapToObj(Long::toString)
              .collect(Collectors.joining("x")));
      double sum = 0;
      for (RealType<?> pixel : picture.toSource().calibrated()) {
        sum += pixel.getRealDouble();
      }
      assertEquals(mean, sum / picture.pixels.size(), 1e-3);
      assertEquals(pixelWidth, picture.spacing[0], 1e-6);
    }
  }
}
