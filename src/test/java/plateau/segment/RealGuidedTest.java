package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.dice;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.RealData;
import plateau.command.ClassifierFile;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.io.Picture;
import plateau.io.Readers;
import plateau.io.TestFiles;

/** Images that were held out of the tuning. */
class RealGuidedTest {
  @ParameterizedTest
  @CsvSource({"glioma-2,0.84", "heart-21,0.78", "lesion-7,0.8"})
  void aBoxAloneOutlinesAStructure(String name, double least) throws IOException {
    Grid truth = TestFiles.read(RealData.path("structures/masks/" + name + ".nii.gz"));
    Piece tight = Labels.where(truth, label -> label > 0).trimmed().piece();
    int[] slack = Arrays.stream(tight.extents()).map(extent -> (extent + 5) / 10).toArray();
    String box =
        tight.grown(slack, truth.box()).corners().stream()
            .flatMapToInt(Arrays::stream)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(","));
    try (Picture picture =
        Readers.open(List.of(RealData.path("structures/images/" + name + ".nii.gz")))) {
      Outcome found = Outcome.of("outline", "box=" + box, picture.toSource());
      double overlap = dice(found.result(), truth, label -> label > 0);
      assertTrue(overlap > least, name + ": " + overlap);
    }
  }

  @ParameterizedTest
  @CsvSource({"hela-phase,0.9", "macrophages,0.83", "cornea,0.95"})
  void theFirstImageTeachesTheSecond(String kind, double least, @TempDir Path folder)
      throws IOException {
    Source labels = Outcome.series(RealData.read("kinds/" + kind + "/masks/1.tif"));
    Path file = folder.resolve("cells.json");
    ((ClassifierFile) Outcome.of("learn", "labels=l", image(kind, 1), labels).output("classifier"))
        .write(file);
    Outcome found = Outcome.of("segment", "split classifier=[" + file + "]", image(kind, 2));
    double f1 =
        ObjectScores.f1(found.result(), RealData.read("kinds/" + kind + "/masks/2.tif"), false);
    assertTrue(f1 > least, kind + ": " + f1);
    assertEquals("", found.warnings());
  }

  private static Source image(String kind, int number) {
    return Outcome.source(
        new FloatType(), CellScores.planes("kinds/" + kind + "/images/" + number + ".tif"));
  }
}
