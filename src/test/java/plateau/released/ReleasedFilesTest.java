package plateau.released;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.cli.CommandLines;
import plateau.imagej.RoisTest;
import plateau.io.Picture;
import plateau.io.Readers;
import plateau.io.TestFiles;

/**
 * What the release wrote from our own phantoms. runs.jsonl has each command line, the options that
 * it recorded, and its JSON fields.
 */
class ReleasedFilesTest {
  private static final Path FILES = Path.of("src/test/resources/released");

  @TempDir Path folder;

  static Stream<Arguments> runs() throws IOException {
    return Files.readAllLines(FILES.resolve("runs.jsonl")).stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .map(
            run ->
                Arguments.of(
                    run.get("line").getAsString(),
                    run.get("options").getAsString(),
                    run.get("fields").getAsJsonArray().asList().stream()
                        .map(field -> field.getAsString())
                        .toList()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("runs")
  void theRecordedOptionsGiveTheStoredResult(String line, String options, List<String> fields)
      throws IOException {
    // The recorded options take the place of all flags but those that name an output.
    Matcher outputs =
        Pattern.compile(" (?:-o|--residual|--rois|--table|--convergence) out/(\\S+)").matcher(line);
    StringBuilder again =
        new StringBuilder(line.replaceFirst(" -.*", "") + " " + CommandLines.flags(options));
    List<String> written = new ArrayList<>();
    while (outputs.find()) {
      again.append(outputs.group().replace("out/", "~"));
      written.add(outputs.group(1));
    }
    String rerun = again.toString().replaceAll(" ([\\w-]+\\.(tif|nii\\.gz))", " " + FILES + "/$1");
    assertEquals(
        List.of(),
        fields.stream()
            .filter(Predicate.not(CommandLines.run(folder, rerun + " --json").json()::has))
            .toList());
    // What is estimated from the image may improve.
    boolean fixed = !line.matches("(debias|estimate-noise) .*") && !options.contains("bias=local");
    for (String name : written) {
      compare(FILES.resolve("out").resolve(name), folder.resolve(name), fixed);
    }
  }

  private static void compare(Path stored, Path fresh, boolean fixed) throws IOException {
    if (stored.toString().endsWith(".csv")) {
      List<String> before = Files.readAllLines(stored);
      List<String> now = Files.readAllLines(fresh);
      assertTrue((now.get(0) + ",").startsWith(before.get(0) + ","), now.get(0));
      for (int n = 1; fixed && n < before.size(); n++) {
        assertContains(now.get(n) + ",", before.get(n).substring(before.get(n).indexOf(',')) + ",");
      }
    } else if (stored.toString().endsWith(".zip")) {
      assertEquals(510, RoisTest.readBack(stored).get(0).getStatistics().pixelCount);
    } else {
      try (Picture before = Readers.open(List.of(stored));
          Picture now = Readers.open(List.of(fresh))) {
        assertEquals(before.type(), now.type());
        assertArrayEquals(before.spacing, now.spacing);
        assertArrayEquals(
            before.pixels.dimensionsAsLongArray(), now.pixels.dimensionsAsLongArray());
      }
      if (fixed) {
        assertSamePixels(TestFiles.read(stored), TestFiles.read(fresh));
      }
    }
  }
}
