package plateau.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.refusal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damage that random mutations seldom hit is refused with its cause and a remedy. */
class RefusalsTest {
  @TempDir Path folder;

  private static void assertRefused(Path path, String cause) {
    String message = refusal(() -> FuzzTest.read(path));
    assertContains(message, cause);
    assertTrue(message.matches(".+\\. (Copy|Open) .+\\."), message);
  }

  /** In each file of a seed, with one character for each byte. */
  private Path edited(String seed, String pattern, String replacement) throws IOException {
    Path named = FuzzSeeds.all().get(seed).make(folder);
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        Files.writeString(
            file,
            Files.readString(file, ISO_8859_1).replaceFirst(pattern, replacement),
            ISO_8859_1);
      }
    }
    return named;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Zarr in XYZ      | dtype          | stype          | dtype in .zarray is missing
          Zarr in XYZ      | <u2            | <\\\\n         | Zarr data of type <?
          Zarr in XYZ      | path:s0        | path:{}        | multiscales[0].datasets[0].path in .zattrs is not a text
          Zarr in XYZ      | s0             | '\\\\u0000'    | characters that no path here can have
          Zarr 3 in shards | 0,2,1          | 0,3,1          | its transposition makes no sense
          Zarr 3 in shards | 1,3,4          | 3,3,4          | are not made of whole chunks
          NDTiff           | "z":10         | "z":{}         | Axes.z in its Micro-Manager metadata is not a text
          OME positions    | XYTCZ          | XYTTZ          | no DimensionOrder
          OME positions    | SizeT='2'      | SizeT='x'      | SizeT in its OME-XML is not a whole number
          ScanImage        | Save =         | Save :         | which channels were saved
          ImageJ's line    | c1=            | k1=            | its calibration lacks a coefficient
          ImageJ's curve   | c2=            | k2=            | its calibration curve cannot be decoded
          ImageJ's line    | u00B5          | u00G5          | a malformed Unicode escape
          our a.nii        | n\\+1          | n+7            | a NIfTI header without its mark
          NIfTI-2          | (?s)(.{400}).* | $1             | it ends within its header
          UIH grid         | 0\\.25         | 0.2x           | its attribute pixel spacing is not a number
          mosaic           | 0\\.5\\\\0\\.25 | 0.500000      | its mosaic has no pixel spacing
          """)
  void aFieldOfTheWrongKindIsNamed(String seed, String pattern, String replacement, String cause)
      throws IOException {
    assertRefused(edited(seed, pattern, replacement), cause);
  }

  @ParameterizedTest
  @CsvSource({
    "MRC, 64, 4000, names an axis 4000",
    "LSM with channels, 24, 4000, its list of channels is too short",
    "BigTIFF in zstd, 32, 2147483647, its tag 256 claims",
    "NIfTI-2, 172, 2147483647, its voxels would end beyond"
  })
  void soIsANumberThatLeadsOutside(String seed, int at, int value, String cause)
      throws IOException {
    Path file = FuzzSeeds.all().get(seed).make(folder);
    Files.write(
        file, ByteBuffer.wrap(Files.readAllBytes(file)).put(at, TiffBuilder.longs(value)).array());
    assertRefused(file, cause);
  }

  @Test
  void dicomPixelsMustFitTheirDescription() throws IOException {
    Path file = folder.resolve("a.dcm");
    assertRefused(FuzzSeeds.colour().size(3, 3).planes(0).write(file), "their number is odd");
    DicomBuilder table = new DicomBuilder().word(0x00283002, 12, 5, 16).word(0x00283006, 1, 2);
    assertRefused(
        DicomBuilder.slice(0).sequence(0x00283000, table).planes(5).write(file),
        "its attribute table is too short");
  }

  @Test
  void floatsOfAnOddWidthAreNotReadAsNoise() throws IOException {
    TiffBuilder tiff = new TiffBuilder().number(258, 33).number(339, 3).page(4, 3, 1, new int[48]);
    assertRefused(tiff.write(folder.resolve("a.tif")), "samples of 33 bits");
  }

  @Test
  void whatBioFormatsWouldReadIsRefusedWithTheWayToIt() throws IOException {
    for (Path file :
        List.of(
            MakersSpecimens.czi(folder.resolve("a.czi")),
            Files.writeString(folder.resolve("a.ics"), "ics_version"),
            new TiffBuilder().number(259, 34712).pages(1).write(folder.resolve("a.tif")),
            DicomBuilder.slice(0).fragments(new byte[8]).write(folder.resolve("a.dcm"), ".4.90"))) {
      assertContains(
          refusal(() -> FuzzTest.read(file)),
          "Set the environment variable PLATEAU_BIOFORMATS",
          "Fiji folder");
    }
  }

  @Test
  void aFaultInListingAFileIsThrownWhenItIsOpened() {
    RuntimeException fault = new IllegalStateException();
    Part part = Part.faulty(folder.resolve("a.tif"), fault).absolute();
    assertSame(fault, assertThrows(IllegalStateException.class, () -> Readers.openPart(part)));
  }
}
