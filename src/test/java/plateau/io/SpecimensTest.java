package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.refusal;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.cli.CommandLines;

class SpecimensTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("plateau.io.Specimen#all")
  void isReadAsItWasMeant(Specimen specimen) throws IOException {
    List<String> planes = new ArrayList<>();
    for (Part part : Seen.parts(specimen.maker().make(folder), true)) {
      try (Picture picture = Readers.openPart(part)) {
        planes.add(Seen.planes(picture));
        assertEquals(specimen.scale(), Seen.scale(picture));
        assertEquals(
            specimen.warning().isEmpty(), picture.warnings.isEmpty(), picture.warnings.toString());
        assertContains(picture.warnings.toString(), specimen.warning());
      }
    }
    assertEquals(specimen.planes(), String.join(" | ", planes));
  }

  @ParameterizedTest
  @CsvSource({
    "deflated, PIR, 0 0 2 0 -0.25 0 0 -10 0 -0.5 0 20",
    "mosaic, PIR, 0 0 2 0 -0.25 0 0 -10.5 0 -0.5 0 19.25",
    "reversed mosaic, PIR, 0 0 2 -4 -0.25 0 0 -10.5 0 -0.5 0 19.25",
    "MGZ, LIA, -1 0 0 2 0 0 3 -3 0 -2 0 3"
  })
  void liesWhereItsHeaderSays(String name, String letters, String rows) throws IOException {
    try (Picture picture =
        Readers.openPart(Seen.parts(Specimen.named(name).maker().make(folder), true).get(0))) {
      assertArrayEquals(
          Stream.of(rows.split(" ")).mapToDouble(Double::parseDouble).toArray(),
          picture.orientation.affine(),
          1e-9);
      assertEquals(letters, picture.orientation.letters());
    }
  }

  @Test
  void baselineJpegInColourComesOutAsRgb() throws IOException {
    BufferedImage orange = new BufferedImage(16, 16, BufferedImage.TYPE_INT_RGB);
    orange.setRGB(0, 0, 16, 16, IntStream.generate(() -> 0xe08020).limit(256).toArray(), 0, 16);
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    ImageIO.write(orange, "jpeg", jpeg);
    Path file =
        DicomBuilder.slice(0)
            .size(16, 16)
            .word(0x00280100, 8)
            .word(0x00280002, 3)
            .text(0x00280004, "CS", "YBR_FULL_422")
            .fragments(jpeg.toByteArray())
            .write(folder.resolve("a.dcm"), ".4.50");
    try (Picture picture = Readers.open(List.of(file))) {
      assertArrayEquals(
          new double[] {0xe0, 0x80, 0x20},
          IntStream.of(0, 256, 512).mapToDouble(n -> Seen.values(picture)[n]).toArray(),
          2);
    }
  }

  @Test
  void aFolderRunNamesWhatItPassesOverAndTheRouteForAMakersFormat() throws IOException {
    Path in =
        Specimen.named("with extras").maker().make(Files.createDirectory(folder.resolve("in")));
    Files.writeString(in.resolve("cells.czi"), "ZISRAWFILE");
    CommandLines.Printed run = CommandLines.run(folder, "denoise ~in -o ~a.nii --strength 0");
    assertEquals(0, run.status(), run.err());
    assertContains(
        run.err(),
        "XX: a DICOM object with no image",
        "A: a localizer",
        "cells.czi: a file in the Zeiss CZI format");
    assertContains(
        CommandLines.run(folder, "info ~in/cells.czi").err(), "Zeiss CZI", "Bio-Formats");
  }

  @Test
  void eachFieldOfAPlateGetsAnOutput() throws IOException {
    Specimen.named("plate").maker().make(folder);
    assertEquals(
        0, CommandLines.run(folder, "denoise ~a.zarr -o ~out --format tif --strength 0").status());
    assertEquals(
        Set.of("a_A_1_0.tif", "a_B_1_0.tif"), Set.of(folder.resolve("out").toFile().list()));
    assertContains(
        CommandLines.run(folder, "denoise ~a.zarr -o ~one.tif").err(), "holds 2 images", "folder");
  }

  @Test
  void infoSaysHowASeriesIsTaken() throws IOException {
    Specimen.named("mosaic").maker().make(folder);
    assertContains(
        CommandLines.run(folder, "info ~ --json").out(),
        "\"size\":[4,3,1,3,2]",
        "\"spacing\":[0.25,0.5,2.0]",
        "\"interval\":1.5",
        "\"orientation\":\"PIR\"",
        "uint16");
    assertContains(CommandLines.run(folder, "info ~").out(), "slices 3, frames 2", "mm", "PIR");
  }

  @Test
  void aMissingFileOfAnImageIsNamed() throws IOException {
    Specimen.named("OME in two files").maker().make(folder);
    Files.delete(folder.resolve("b.ome.tif"));
    assertContains(refusal(() -> Readers.open(List.of(folder.resolve("a.ome.tif")))), "b.ome.tif");
  }
}
