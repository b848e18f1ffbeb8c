package plateau.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static plateau.Fixtures.assertContains;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.io.nifti.NiftiWriter;
import plateau.io.tiff.TiffWriter;

/** Whose word on the size of a pixel is taken. */
class PixelSizeTest {
  @TempDir Path folder;

  /** The units are 1 for none, 2 for inches and 3 for centimetres. A width of 0 is none. */
  @ParameterizedTest
  @CsvSource({
    "72,     2, '',                       0,      false",
    "96,     2, '',                       0,      false",
    "1,      2, '',                       0,      false",
    "72,     1, '',                       0,      false",
    "28.35,  3, '',                       0,      false",
    "2,      1, '',                       0,      true",
    "64,     2, '',                       0,      true",
    "300,    2, '',                       0,      true",
    "2400,   2, '',                       0,      true",
    "236.22, 3, '',                       0,      true",
    "2540,   2, '',                       10,     false",
    "250,    3, '',                       40,     false",
    "40000,  3, '',                       0.25,   false",
    "300,    2, ImageJ=1.5,               0,      true",
    "300,    2, ImageJ=1.5;unit=inch,     0,      true",
    "28.35,  3, ImageJ=1.5;unit=cm,       0,      true",
    "300,    2, ImageJ=1.5;unit=micron,   0,      true",
    "101.6,  2, ImageJ=1.5;unit=inch,     250,    false",
    "96,     2, ImageJ=1.5;unit=inch;spacing=0.1, 264.58, false",
    "10,     3, ImageJ=1.5;unit=cm,       1000,   false",
    "4,      2, ImageJ=1.5;unit=micron,   0.25,   false",
    "300,    1, ImageJ=1.5;unit=mm,       3.3333, false",
    "3.78,   1, ImageJ=1.5;unit=mm,       264.55, false",
    "1,      2, OME,                      0,      false",
    "10000,  3, OME,                      0,      true",
    "72,     2, OME PhysicalSizeX='0.5',  0.5,    false",
    "72,     2, OME PhysicalSizeX='352.7778', 0,  true"
  })
  void aResolutionCountsOnlyIfItCannotBeForAScreenOrPrint(
      double resolution, int unit, String description, double microns, boolean warns)
      throws IOException {
    String text =
        description.startsWith("OME")
            ? "<OME><Image><Pixels DimensionOrder='XYCZT'%s/></Image></OME>"
                .formatted(description.substring(3))
            : description.replace(';', '\n');
    Path file =
        new TiffBuilder()
            .resolution(resolution, unit)
            .text(270, text)
            .pages(0)
            .write(path("a.tif"));
    try (Picture picture = Readers.open(List.of(file))) {
      if (microns == 0) {
        assertInPixels(picture);
      } else {
        assertEquals(microns, Double.parseDouble(Seen.scale(picture).split(" ", -1)[0]));
      }
      assertEquals(warns ? 1 : 0, picture.warnings.size(), picture.warnings.toString());
      picture.warnings.forEach(warning -> assertContains(warning, "in pixels", "Properties"));
    }
  }

  @Test
  void aResolutionThatIsPassedOverStillGivesThePixelsShape() throws IOException {
    new TiffBuilder()
        .tag(282, 5, 1, TiffBuilder.longs(300, 1))
        .tag(283, 5, 1, TiffBuilder.longs(150, 1))
        .pages(0)
        .write(path("a.tif"));
    try (Picture picture = Readers.open(List.of(path("a.tif")))) {
      assertNull(picture.unit);
      assertArrayEquals(new double[] {1, 2, 1}, picture.spacing);
    }
  }

  private Path path(String name) {
    return folder.resolve(name);
  }

  private static void assertInPixels(Picture picture) {
    assertNull(picture.unit);
    assertArrayEquals(new double[] {1, 1, 1}, picture.spacing);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg"})
  void theDensityOfAPngOrJpegIsNoCalibration(String format) throws IOException {
    BufferedImage image = new BufferedImage(4, 3, BufferedImage.TYPE_BYTE_GRAY);
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode root = new IIOMetadataNode("javax_imageio_1.0");
    root.appendChild(new IIOMetadataNode("Dimension"));
    for (String name : List.of("HorizontalPixelSize", "VerticalPixelSize")) {
      IIOMetadataNode size = new IIOMetadataNode(name);
      size.setAttribute("value", "0.25");
      root.getFirstChild().appendChild(size);
    }
    metadata.mergeTree(root.getNodeName(), root);
    try (ImageOutputStream out = ImageIO.createImageOutputStream(path("a." + format).toFile())) {
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    }
    try (Picture picture = Readers.open(List.of(path("a." + format)))) {
      assertInPixels(picture);
    }
  }

  @Test
  void noWriterPassesOnADepthThatStandsForNone() throws IOException {
    Picture picture = new Picture(ArrayImgs.unsignedBytes(4, 3, 1, 1, 1));
    picture.spacing = new double[] {0.5, 0.5, 1e-13};
    picture.unit = "µm";
    try (OutputStream tiff = Files.newOutputStream(path("a.tif"));
        OutputStream ome = Files.newOutputStream(path("a.ome.tif"));
        OutputStream nifti = Files.newOutputStream(path("a.nii"))) {
      new TiffWriter(picture, false).write(tiff);
      new TiffWriter(picture, true).write(ome);
      NiftiWriter.write(picture, nifti);
    }
    assertContains(Files.readString(path("a.tif"), ISO_8859_1), "spacing=0.5\n");
    String xml = Files.readString(path("a.ome.tif"), ISO_8859_1);
    assertContains(xml, "PhysicalSizeY=\"0.5\"");
    assertFalse(xml.contains("PhysicalSizeZ"));
    ByteBuffer header = ByteBuffer.wrap(Files.readAllBytes(path("a.nii")));
    header.order(header.getInt(0) == 348 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    assertEquals(0.5f, header.getFloat(88), "pixdim[3]");
    assertEquals(0.5f, header.getFloat(320), "srow_z[2]");
  }
}
