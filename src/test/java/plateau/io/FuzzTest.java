package plateau.io;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.grid.InputException;

/** Seeded mutations of every specimen. {@code -Dplateau.fuzz=ROUNDS} makes a long run of it. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("plateau.fuzz", 150);
  private static final int[] TELLING = {0, -1, 127, -128, 1, 2, '9', '-', '0'};

  @TempDir Path folder;

  private static byte[] mutated(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    for (int n = random.nextInt(4); n >= 0; n--) {
      int at = random.nextInt(bytes.length);
      int end = Math.min(bytes.length, at + (random.nextInt(5) == 0 ? 4 : 1));
      Arrays.fill(
          bytes,
          at,
          end,
          (byte)
              (random.nextBoolean() ? TELLING[random.nextInt(TELLING.length)] : random.nextInt()));
    }
    return random.nextInt(20) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  private static void read(Path path) throws IOException {
    for (Part part : Seen.parts(path, true).stream().limit(3).toList()) {
      try (Picture picture = Readers.open(part)) {
        var pixels = picture.toSource().calibrated().cursor();
        for (int n = 0; n < 2000 && pixels.hasNext(); n++) {
          pixels.next().getRealDouble();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("plateau.io.Specimen#all")
  void aMutationGivesAResultOrOneClearLine(Specimen specimen) throws IOException {
    Path named = specimen.maker().make(folder);
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    long slowest = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Path file = files.get(round % files.size());
      byte[] whole = Files.readAllBytes(file);
      Files.write(
          file,
          mutated(
              whole, new Random(31L * round + specimen.name().hashCode() + 977L * round * round)));
      long start = System.nanoTime();
      try {
        read(named);
      } catch (InputException | UncheckedIOException e) {
        assertFalse(e.getMessage().isBlank(), "round " + round);
      } catch (RuntimeException | OutOfMemoryError e) {
        throw new AssertionError("round " + round + ": " + e, e);
      }
      slowest = Math.max(slowest, System.nanoTime() - start);
      Files.write(file, whole);
    }
    if (Integer.getInteger("plateau.fuzz") != null) {
      System.out.println(specimen + ": the slowest took " + slowest / 1_000_000 + " ms");
    }
  }
}
