package plateau.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.grid.InputException;
import plateau.io.raster.JpegLs;
import plateau.io.raster.RasterReader;
import plateau.io.raw.Chunks;

/**
 * Seeded mutations of valid files give a result or a refusal in one line. Any other exception is a
 * fault of ours. {@code -Dplateau.fuzz=ROUNDS} makes a long run of it.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("plateau.fuzz", 40);

  /** A stream in memory is this many times quicker to try than a file. */
  private static final int STREAMS_PER_ROUND = 25;

  private static final int EDGE = 12;

  @TempDir Path folder;

  static Stream<Arguments> files() {
    return FuzzSeeds.all().entrySet().stream()
        .map(seed -> Arguments.of(seed.getKey(), seed.getValue()));
  }

  /** Bare streams, so that every mutation is in a header or a scan of one of our own decoders. */
  static Stream<Arguments> streams() {
    Random random = new Random(1);
    Decoder ls = stream -> JpegLs.decode(stream, EDGE, EDGE, 1);
    Decoder lossless = stream -> RasterReader.jpegSamples(stream, EDGE, EDGE, 1);
    return Stream.concat(
        JpegLsTest.settings()
            .map(
                settings ->
                    Arguments.of(
                        "JPEG-LS " + settings,
                        JpegLsEncoder.encode(
                            settings,
                            EDGE,
                            JpegLsTest.plane(EDGE * EDGE, settings.maximum(), random)),
                        ls)),
        Stream.of(1, 6)
            .map(
                predictor ->
                    Arguments.of(
                        "lossless JPEG " + predictor,
                        LosslessJpegTest.encode(
                            JpegLsTest.plane(EDGE * EDGE, 4095, random), EDGE, 12, predictor, 0),
                        lossless)));
  }

  /** The first pixels of each image, and the last. */
  static void read(Path path) throws IOException {
    for (Part part : Seen.parts(path, true).stream().limit(6).toList()) {
      try (Picture picture = Readers.openPart(part)) {
        var image = picture.toSource().calibrated();
        var pixels = image.cursor();
        for (int n = 0; n < 2000 && pixels.hasNext(); n++) {
          pixels.next().getRealDouble();
        }
        image.getAt(image.maxAsLongArray()).getRealDouble();
      }
    }
  }

  /** In place, since emptying a file first makes some file systems wait for the disk. */
  static void overwrite(Path file, byte[] bytes) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(bytes);
      out.setLength(bytes.length);
    }
  }

  /** Fails unless the reading succeeds, or is refused as it should be. */
  static boolean isRefused(Executable reading, String round) {
    try {
      reading.execute();
      return false;
    } catch (InputException e) {
      assertTrue(e.getMessage().matches("\\P{Cntrl}+\\."), round + ": " + e.getMessage());
      if (Stream.iterate(e.getCause(), Objects::nonNull, Throwable::getCause)
          .anyMatch(FuzzTest::isOurFault)) {
        throw new AssertionError(round + ": a fault of ours is blamed on the file", e);
      }
      return true;
    } catch (Throwable e) {
      // Metadata may name a file that is not there.
      if (e instanceof UncheckedIOException && e.getCause() instanceof FileSystemException) {
        return true;
      }
      throw new AssertionError(round + ": " + e, e);
    }
  }

  /** Whether it was thrown by our code, or by the JDK's basic classes right under it. */
  private static boolean isOurFault(Throwable cause) {
    return cause instanceof RuntimeException
        && !(cause instanceof InputException)
        && Stream.of(cause.getStackTrace())
            .filter(frame -> !"java.base".equals(frame.getModuleName()))
            .limit(1)
            .anyMatch(frame -> frame.getClassName().startsWith("plateau."));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void aMutatedFileGivesAResultOrOneClearLine(String name, Specimen.Maker maker)
      throws IOException {
    Path named = maker.make(folder);
    read(named);
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    Random random = new Random(name.hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      Path file = files.get(round % files.size());
      byte[] whole = Files.readAllBytes(file);
      overwrite(file, Mutations.of(whole, random));
      isRefused(() -> read(named), "round " + round);
      overwrite(file, whole);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("streams")
  void soDoesAMutatedStream(String name, byte[] whole, Decoder decoder) throws IOException {
    int[] meant = decoder.decode(whole);
    Random random = new Random(name.hashCode());
    Set<String> outcomes = new HashSet<>();
    for (int round = 0; round < ROUNDS * STREAMS_PER_ROUND; round++) {
      byte[] stream = Mutations.of(whole, random);
      Executable decoding =
          () ->
              outcomes.add(
                  Arrays.equals(meant, decoder.decode(stream)) ? "the same" : "other pixels");
      if (isRefused(decoding, "round " + round)) {
        outcomes.add("refused");
      }
    }
    assertEquals(Set.of("the same", "other pixels", "refused"), outcomes);
  }

  @Test
  void aFaultOfOursFailsEvenIfItIsCalledDamage() {
    Chunks faulty =
        new Chunks(
            SampleType.UINT8,
            new long[] {1},
            new int[] {1},
            (min, size) -> ByteBuffer.allocate(1).put(1, (byte) 0));
    Executable reading = () -> faulty.image.getAt(0);
    assertThrows(AssertionError.class, () -> isRefused(reading, ""));
    Throwable fault = assertThrows(IndexOutOfBoundsException.class, reading);
    assertThrows(
        AssertionError.class,
        () ->
            isRefused(
                () -> {
                  throw FormatException.damaged("so it seems", fault);
                },
                ""));
  }

  interface Decoder {
    int[] decode(byte[] stream) throws IOException;
  }
}
