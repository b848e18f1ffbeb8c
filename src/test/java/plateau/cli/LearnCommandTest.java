package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.assertContains;

import com.google.gson.JsonObject;
import ij.IJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.io.TestFiles;
import plateau.segment.Culture;

class LearnCommandTest {
  @TempDir static Path folder;
  private static JsonObject learnt;

  @BeforeAll
  static void learnFromAFolderWithItsLabelsBesideTheImages() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    for (int n = 2; n < 4; n++) {
      Culture culture = new Culture(36 * n, 1, 1, 20, n);
      TestFiles.tiff(culture.transmitted(), 32, folder.resolve("in/" + n + ".tif"));
      TestFiles.tiff(culture.cells, 16, folder.resolve("in/" + n + "-labels.tif"));
    }
    learnt = CommandLines.run(folder, "learn ~in --labels ~in -o ~cells.json --json").json();
  }

  @Test
  void allInputsTeachOneClassifierWhichTheResultsInfoNames() {
    assertEquals(2, learnt.get("examples").getAsInt());
    JsonObject found =
        CommandLines.run(
                folder, "segment ~in/3.tif --classifier ~cells.json --split -o ~out.tif --json")
            .json();
    assertEquals(9, found.get("count").getAsInt());
    assertContains(
        IJ.openImage(folder.resolve("out.tif").toString()).getInfoProperty(),
        "checksum " + learnt.get("classifier").getAsString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "learn ~in/2.tif --labels ~in|2|ends in .json",
        "learn ~in/2.tif --labels ~in -o ~cells.tif|2|ends in .json",
        "learn ~in/2.tif ~in/3.tif --labels ~in/2-labels.tif -o ~x.json|2|names one file for 2 images",
        "learn ~in/2.tif --labels ~in -o ~cells.json|1|Add --overwrite",
        "segment ~in/2.tif --classifier ~cells.json --table ~cells.json --overwrite|2|would overwrite an input",
        "segment ~in --classifier ~none.json|1|none.json\" does not exist"
      })
  void nothingIsLostOrTaughtByMistake(String line, int status, String message) {
    CommandLines.Printed printed = CommandLines.run(folder, line);
    assertContains(printed.err(), message);
    assertEquals(status, printed.status());
    assertEquals(1, printed.err().lines().count(), printed.err());
  }
}
