package plateau.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.cli.CommandLines;
import plateau.io.raw.Palette;

/** An image through every pair of formats. What is lost on the way must have been warned of. */
class RoundTripTest {
  private static final List<String> ENDINGS = List.of("tif", "ome.tif", "nii", "nii.gz", "zarr");

  @TempDir Path folder;

  static Stream<Arguments> pairs() {
    return ENDINGS.stream()
        .flatMap(first -> ENDINGS.stream().map(second -> Arguments.of(first, second)));
  }

  private String copy(String from, String to) {
    CommandLines.Printed run =
        CommandLines.run(folder, "denoise ~" + from + " -o ~" + to + " --strength 0");
    assertEquals(0, run.status(), run.err());
    return run.err();
  }

  /** Oblique and left-handed, with a qform that differs from its sform. */
  private Picture scan() {
    Picture picture = new Picture(ArrayImgs.unsignedShorts(4, 3, 2, 2, 2));
    int[] values = Seen.counting(0, 100, 200, 300, 400, 500, 600, 700);
    var pixels = picture.pixels.cursor();
    IntStream.of(values).forEach(value -> pixels.next().setReal(value));
    picture.spacing = new double[] {0.5, 1, 2};
    picture.unit = "mm";
    picture.frameInterval = 2;
    picture.timeUnit = "min";
    picture.orientation =
        new Orientation(
            4,
            new double[] {0.5, 0.1, 0, 1, 0, 1, 0, 2, 0, 0, -2, 3},
            1,
            new double[] {-0.3, 0.8, 0, 7, 0, 0, -2, 8, 0.4, 0.6, 0, 9});
    picture.setChannels(List.of("<a> & \"µ\"", "b"), List.of(0xff8000, 0x0000ff));
    return picture;
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void nothingIsLostInSilence(String first, String second) throws IOException {
    Picture before = scan();
    Format.TIFF.write(before, folder.resolve("in.tif"), ONE);
    String said = copy("in.tif", "a." + first) + copy("a." + first, "b." + second);
    try (Picture after = Readers.open(List.of(folder.resolve("b." + second)))) {
      assertEquals(Seen.planes(before), Seen.planes(after));
      assertEquals("500 1000 2000 120", Seen.scale(after));
      assertArrayEquals(before.orientation.sform, after.orientation.sform, 1e-5);
      assertArrayEquals(before.orientation.qform, after.orientation.qform, 1e-5);
      assertEquals(
          List.of(4, 1), List.of(after.orientation.sformCode, after.orientation.qformCode));
      if ((first + second).contains("nii")) {
        assertContains(said, "cannot hold the channels' names or the colours");
      } else {
        assertFalse(said.contains("Warning"), said);
        assertEquals(before.channelNames, after.channelNames);
        assertEquals(
            List.of(0xff8000, 0x0000ff), after.luts.stream().map(Palette::brightest).toList());
        assertContains(after.info, "strength=0");
      }
    }
  }

  @Test
  void pngSaysWhatItCannotHold() throws IOException {
    DicomBuilder.slice(0).planes(5).write(folder.resolve("a.dcm"));
    assertContains(copy("a.dcm", "a.png"), "cannot hold the pixel size or the orientation");
  }

  @Test
  void omeXmlIsValid() throws Exception {
    Picture picture = scan();
    picture.addInfo("a \u0001 b");
    Format.TIFF.write(picture, folder.resolve("a.ome.tif"), ONE);
    String file = new String(Files.readAllBytes(folder.resolve("a.ome.tif")), UTF_8);
    // The schema imports one from the web, for a lang attribute that it does not use.
    String schema =
        new String(
                getClass().getResourceAsStream("/released-schema/2016-06/ome.xsd").readAllBytes(),
                UTF_8)
            .replaceAll("(?s)<xsd:import.*?/>", "");
    SchemaFactory factory = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
    String xml = file.substring(file.indexOf("<?xml"), file.indexOf("</OME>") + 6);
    factory
        .newSchema(new StreamSource(new StringReader(schema)))
        .newValidator()
        .validate(new StreamSource(new StringReader(xml)));
    assertContains(xml, "SizeC=\"2\"", "PhysicalSizeZUnit=\"mm\"");
  }

  @Test
  void noNameOfAPatientReachesAnOutput() throws IOException {
    Specimen.named("deflated").maker().make(Files.createDirectory(folder.resolve("in")));
    for (String ending : List.of("tif", "ome.tif", "nii", "zarr")) {
      copy("in", "a." + ending);
      String bytes =
          Files.readString(
              folder.resolve("a." + ending + (ending.equals("zarr") ? "/.zattrs" : "")),
              ISO_8859_1);
      assertFalse(bytes.replace("\0", "").contains("Secret"), ending);
    }
  }
}
