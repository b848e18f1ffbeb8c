package plateau.io;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.grid.InputException;

class DamagedFilesTest {
  @TempDir Path folder;

  private Path sample(String kind) throws IOException {
    Path file = folder.resolve(kind);
    if (kind.endsWith(".dcm")) {
      return Files.write(
          file,
          TestFiles.dicom(
              kind.startsWith("rle")
                  ? TestFiles.RLE
                  : kind.startsWith("implicit") ? TestFiles.IMPLICIT : TestFiles.EXPLICIT,
              0,
              1,
              2,
              3,
              4,
              5,
              6));
    }
    if (kind.startsWith("a.")) {
      return TestFiles.written(file);
    }
    BufferedImage image = new BufferedImage(120, 20, BufferedImage.TYPE_3BYTE_BGR);
    image.setRGB(0, 0, 20, 20, new Random(1).ints(400).toArray(), 0, 20);
    if (kind.endsWith(".jpg")) {
      ImageIO.write(image, "jpeg", file.toFile());
      return file;
    }
    return TestFiles.compressed(image, Readers.stem(kind), kind.startsWith("LZW"), file);
  }

  /** Reads every pixel, as far as a claimed size is one that a test can go through. */
  private static void readAll(Path file) throws IOException {
    try (Picture picture = Readers.open(List.of(file))) {
      var pixels = picture.toSource().calibrated().cursor();
      for (int n = 0; n < 50_000 && pixels.hasNext(); n++) {
        pixels.next().getRealDouble();
      }
    }
  }

  private static int refusalsOfMutations(Path image, Path part, int rounds) throws IOException {
    byte[] whole = Files.readAllBytes(part);
    Random random = new Random(whole.length);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] bytes = whole.clone();
      for (int n = 0; n <= round % 4; n++) {
        int at = random.nextInt(round % 2 == 0 ? bytes.length : Math.min(bytes.length, 400));
        bytes[at] = (byte) new int[] {0, -1, 127, '9', random.nextInt()}[random.nextInt(5)];
      }
      Files.write(part, bytes);
      try {
        readAll(image);
      } catch (InputException | UncheckedIOException e) {
        assertFalse(e.getMessage().isBlank());
        refused++;
      }
    }
    Files.write(part, whole);
    return refused;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.tif",
        "LZW.tif",
        "PackBits.tif",
        "Deflate.tif",
        "a.nii",
        "a.nii.gz",
        "a.png",
        "explicit.dcm",
        "implicit.dcm",
        "rle.dcm"
      })
  void aMutatedFileGivesAResultOrAClearError(String kind) throws IOException {
    Path file = sample(kind);
    assertTrue(refusalsOfMutations(file, file, 600) > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {".zattrs", "0/.zarray", "0/0/0/0/0/0"})
  void soDoesAMutatedZarr(String part) throws IOException {
    Path store = sample("a.zarr");
    assertTrue(refusalsOfMutations(store, store.resolve(part), 400) > 0);
  }

  @ParameterizedTest
  @CsvSource({
    "(?s).*, '', .zattrs is not a JSON object",
    "\"multiscales\":, \"multiscales\" x, in UTF-8 at line 2",
    "1\\.0, null, scale has no number for axis 1"
  })
  void brokenZarrMetadataIsNamed(String pattern, String replacement, String cause)
      throws IOException {
    Path store = sample("a.zarr");
    Path attributes = store.resolve(".zattrs");
    Files.writeString(attributes, Files.readString(attributes).replaceFirst(pattern, replacement));
    String message = assertThrows(FormatException.class, () -> readAll(store)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.tif",
        "LZW.tif",
        "a.nii",
        "a.nii.gz",
        "a.png",
        "b.jpg",
        "explicit.dcm",
        "rle.dcm"
      })
  void aTruncatedFileIsNeverRead(String kind) throws IOException {
    Path file = sample(kind);
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length - 24; length += 1 + whole.length / 150) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThrows(FormatException.class, () -> readAll(file), "at " + length);
    }
  }
}
