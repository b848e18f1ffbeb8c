package plateau.release;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Processes;
import plateau.cli.CommandLines;
import plateau.io.TestFiles;

/** Most installed Fijis run Java 8, and get what the tests' own Java gets. */
class Java8IT {
  /** Four formats, ROIs, a table and blocks. {@code %} stands for the outputs' folder. */
  private static final List<String> LINES =
      List.of(
          "denoise ~in.tif -o ~%/clean.tif --type float",
          "segment ~%/clean.tif -o ~%/labels.tif --split --table ~%/objects.csv --rois ~%/rois.zip",
          "denoise ~in.tif -o ~%/blocks.zarr --strength 9 --block 40",
          "deblur ~%/blocks.zarr -o ~%/sharp.nii --strength 2");

  @TempDir static Path folder;
  private static Path java8;

  @BeforeAll
  static void runOnThisJava() {
    String home = System.getProperty("plateau.java8", "");
    assumeTrue(!home.isEmpty(), "plateau.java8 is not set");
    java8 = Path.of(home, "bin", "java");
    CommandLines.run(folder, "sample -o ~in.tif --size 96 --json").json();
    LINES.forEach(line -> CommandLines.run(folder, line.replace("%", "new") + " --json").json());
  }

  private static void assertSameImage(String name, String way) throws IOException {
    assertSamePixels(
        TestFiles.read(folder.resolve("new/" + name)),
        TestFiles.read(folder.resolve(way + "/" + name)));
  }

  @Test
  void theCommandLineWritesTheSameFiles() throws Exception {
    assertContains(Processes.run(folder, java8, "-version").successfully(), "\"1.8.");
    for (String line : LINES) {
      Processes.run(
              folder,
              java8,
              "-jar",
              Processes.COMMAND_LINE_JAR,
              List.of(line.replace("%", "old").replace("~", folder + "/").split(" ")),
              "--json")
          .successfully();
    }
    for (String name : List.of("clean.tif", "labels.tif", "sharp.nii")) {
      assertArrayEquals(
          Files.readAllBytes(folder.resolve("new/" + name)),
          Files.readAllBytes(folder.resolve("old/" + name)),
          name);
    }
    assertEquals(
        Files.readString(folder.resolve("new/objects.csv")).replace("/new/", "/old/"),
        Files.readString(folder.resolve("old/objects.csv")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMacroGivesTheSamePixels(boolean headless) throws Exception {
    String way = headless ? "headless" : "windows";
    Path host = Processes.install(folder.resolve(way));
    Path macro =
        Files.writeString(
            host.resolve("job.ijm"),
            """
            dir = getArgument();
            open(dir + "../in.tif");
            run("TV Denoise...", "type=float");
            saveAs("Tiff", dir + "clean.tif");
            run("Chan-Vese Segment...", "split");
            saveAs("Tiff", dir + "labels.tif");
            print("Java " + getInfo("java.version"));
            """);
    String output =
        Processes.macro(
            List.of(java8.toString()), headless, host, macro, folder.resolve(way) + "/");
    assertContains(output, "Java 1.8.");
    assertFalse(output.contains("Exception"), output);
    assertSameImage("clean.tif", way);
    assertSameImage("labels.tif", way);
  }
}
