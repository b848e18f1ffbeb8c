package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.rms;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Processes;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.io.TestFiles;

/** What a short heap changes, and what it leaves on the disk. */
class SmallHeapIT {
  @TempDir Path folder;

  /** A head whose voxels, as floats, outgrow a heap of 48 MB. */
  private static Path head;

  @BeforeAll
  static void writeTheHead(@TempDir Path shared) {
    CommandLines.run(shared, "sample -o ~in.nii.gz --size 256 --slices 200 --phantom tissue --json")
        .json();
    head = shared.resolve("in.nii.gz");
  }

  private Grid read(String name) throws IOException {
    return TestFiles.read(folder.resolve(name));
  }

  private JsonObject run(String heap, String line) throws Exception {
    String output =
        Processes.run(
                folder, Processes.plateau(heap), List.of((line + " --json --overwrite").split(" ")))
            .successfully();
    return JsonParser.parseString(
            output.lines().filter(text -> text.startsWith("{")).findFirst().orElseThrow())
        .getAsJsonObject();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "denoise --strength 9 --residual",
        "debias --phases 2 --field",
        "mumford-shah --strength 9 --iterations 1 --edges"
      })
  void whatRunsInASmallHeapRunsAlikeInEveryLargerOne(String command) throws Exception {
    // Flat slices take as much room as any, and less time.
    Grid busy = blocks(256, 256, 12, Spacing.ISOTROPIC, 1);
    Grid stack = draw(256, 256, 72, (x, y, z) -> z % 6 == 5 ? busy.get(x, y, z / 6) : 1 + z);
    TestFiles.tiff(stack, 32, folder.resolve("in.tif"));
    run("1g", command + " second.tif in.tif -o first.tif --mode 2d");
    for (String heap : List.of("20m", "28m", "32m")) {
      assertAll(
          command + " in " + heap, () -> run(heap, command + " b.tif in.tif -o a.tif --mode 2d"));
      assertSamePixels(read("first.tif"), read("a.tif"));
      assertSamePixels(read("second.tif"), read("b.tif"));
    }
  }

  @Test
  void chosenBlocksAreRecordedAndKeepTheirBound() throws Exception {
    run("1g", "sample -o in.tif --size 200 --slices 64");
    run("1g", "denoise in.tif -o whole.tif --strength 10 --type float");
    String recorded =
        run("40m", "denoise in.tif -o blocks.tif --strength 10 --type float")
            .get("options")
            .getAsString();
    assertContains(recorded, "block=", "halo=");
    run("1g", "denoise in.tif -o again.tif " + CommandLines.flags(recorded));
    assertSamePixels(read("blocks.tif"), read("again.tif"));
    assertTrue(largestDifference(read("whole.tif"), read("blocks.tif")) <= 0.1 * 10);
    assertTrue(rms(read("whole.tif"), read("blocks.tif")) <= 0.01 * 10);
  }

  @Test
  void anObjectTooLargeToSplitIsRefusedWithAdviceThatWorks() throws Exception {
    Grid disc = draw(1500, 1500, 1, (x, y, z) -> Math.hypot(x - 750, y - 750) < 740 ? 200 : 10);
    TestFiles.tiff(disc, 8, folder.resolve("in.tif"));
    String line = "segment in.tif -o a.tif --mu 0 --objects bright";
    Processes.Ending split =
        Processes.run(folder, Processes.plateau("48m"), List.of((line + " --split").split(" ")));
    assertEquals(1, split.status(), split.output());
    assertContains(split.output(), "This needs about", "leave out split");
    assertEquals(1, run("48m", line).get("count").getAsInt());
    assertEquals(1, run("96m", line + " --split").get("count").getAsInt());
  }

  private List<Path> hidden() throws IOException {
    try (Stream<Path> files =
        Stream.concat(Files.list(folder.resolve("out")), Files.list(folder.resolve("tmp")))) {
      return files
          .filter(file -> file.getFileName().toString().matches("(\\.|plateau-).*"))
          .toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "denoise in.nii.gz -o out/a.nii.gz --residual out/r.nii.gz --strength 9 --mode 2d, .*partial",
    "denoise in.nii.gz -o out/a.zarr --residual out/r.zarr --strength 9 --mode 2d, .*partial",
    "denoise in.nii.gz -o out/a.tif --strength 9 --tolerance 0 --iterations 99999, .*resume",
    "segment in.nii.gz -o out/a.tif --mode 2d --table out/t.csv, .*csv.partial"
  })
  void temporaryFilesArePrivateAndGoOnSigterm(String line, String awaited) throws Exception {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Files.copy(head, folder.resolve("in.nii.gz"));
    Files.createDirectory(folder.resolve("out"));
    List<String> java = new ArrayList<>(Processes.plateau("48m"));
    java.add(1, "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")));
    Process process =
        Processes.start(folder, folder.resolve("log"), java, List.of(line.split(" ")));
    String permissions = null;
    while (permissions == null && process.isAlive()) {
      for (Path file : hidden()) {
        // The probe for whether the folder can be written is empty, and gone at once.
        if (file.toString().matches(awaited)
            && (Files.isDirectory(file) || file.toString().contains("csv"))) {
          permissions = PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
        }
      }
    }
    process.destroy();
    assertEquals(143, process.waitFor(), Files.readString(folder.resolve("log")));
    assertTrue(permissions.endsWith("------"), permissions);
    assertEquals(List.of(), hidden());
    assertFalse(Files.readString(folder.resolve("log")).contains("Exception"));
  }
}
