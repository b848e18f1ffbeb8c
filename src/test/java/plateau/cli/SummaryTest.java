package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.io.TestFiles;

/** What the command line tells of a segmentation beside its objects. */
class SummaryTest {
  private static final String RELEASED =
      "src/test/resources/released/ba4ff9c/out/local-summary.csv";

  @TempDir Path folder;

  /** Each has two objects of 15 pixels. */
  @BeforeEach
  void writeTwoImages() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    for (String name : List.of("plane.tif", "second.tif")) {
      TestFiles.tiff(
          draw(20, 9, 1, (x, y, z) -> x % 8 > 4 && y > 3 ? 90 : 0),
          8,
          folder.resolve("in").resolve(name));
    }
  }

  @Test
  void aReleasedSummaryIsResumedAndGainsTheDoubt() throws IOException {
    Path summary = folder.resolve("counts.csv");
    Files.writeString(summary, Files.readString(Path.of(RELEASED)).replace("plane", "in/plane"));
    for (int round = 0; round < 2; round++) {
      CommandLines.Printed printed =
          CommandLines.run(
              folder, "segment ~in --summary ~counts.csv --mu 0 --maxsize 9 --skip-existing");
      assertEquals(0, printed.status(), printed.err());
      assertEquals(
          List.of(
              "File,Frame,Slice,Count,TotalArea,MeanArea,Unit,Doubt,Covered",
              "in/plane.tif,1,1,1,509,509,pixel,,",
              folder.resolve("in/second.tif") + ",1,1,0,0,NaN,µm,NaN,0"),
          Files.readAllLines(summary));
    }
  }

  @Test
  void droppedObjectsAreToldInJsonOnTheTerminalAndInTheFile() throws IOException {
    String line = "segment ~in/plane.tif --mu 0 --maxsize 14";
    JsonObject json = CommandLines.run(folder, line + " -o ~labels.tif --json").json();
    assertEquals(
        List.of(0, 0, 2, 0),
        Stream.of("toofaint", "toosmall", "toolarge", "onborder")
            .map(field -> json.get(field).getAsInt())
            .toList());
    assertTrue(json.get("doubt").isJsonNull());
    assertContains(CommandLines.run(folder, line).err(), "plane.tif: Dropped: 2 too large.");
    String file = Files.readString(folder.resolve("labels.tif"), StandardCharsets.ISO_8859_1);
    assertContains(file.replace("\0", ""), "Dropped: 2 too large.");
  }
}
