package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.noisy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.segment.CellScores.Score;

class RealCellsTest {
  @Test
  void cellsInTransmittedLightAreFoundAndGrown() {
    List<Score> scores =
        CellScores.SETS.stream().flatMap(set -> CellScores.of(set).stream()).toList();
    assertTrue(
        scores.stream().mapToDouble(Score::dice).average().orElseThrow() > 0.87, "" + scores);
    assertTrue(scores.stream().mapToDouble(Score::f1).average().orElseThrow() > 0.78, "" + scores);
  }

  @Test
  void stemCellsKeepTheirNumbers() {
    assertTrue(CellScores.links("split track") > 0.85);
  }

  @Test
  void aWoundCloses() {
    Outcome found =
        Outcome.of(
            "segment",
            "objects=texture summary",
            Outcome.series(CellScores.planes("movies/wound.tif")));
    double[] covered = found.column("summary", "Covered");
    assertTrue(covered[0] < 0.8 && covered[9] > 0.88, Arrays.toString(covered));
    assertTrue(IntStream.range(1, 10).allMatch(t -> covered[t] > covered[t - 1]));
    assertEquals("", found.warnings());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2, 5, 8})
  void theSheetBesideItIsWarnedOfAtAnyNoise(double sigma) {
    Grid frame = CellScores.planes("movies/wound.tif")[3];
    Grid sheet = frame.window(new Piece(new int[] {290, 0, 0}, new int[] {110, 289, 1}, 0), ONE);
    assertContains(
        Outcome.of("segment", "objects=texture", noisy(sheet, sigma, 1)).warnings(),
        "fully covered");
  }

  @ParameterizedTest
  @CsvSource({
    "cyto_nuclei, membrane, bright",
    "membranes_nuclei, membrane, bright",
    "nuclei_tubulin_crop, bright, membrane"
  })
  void onlyTheWrongKindOfStainIsWarnedOf(String name, String right, String wrong) {
    Source image = Outcome.source(new FloatType(), CellScores.planes("everyday/" + name + ".tif"));
    Outcome found = Outcome.of("segment", "split channel=2", image);
    Source nuclei = Outcome.series(found.result());
    Outcome grown = Outcome.of("grow", "labels=nuclei channel=1 cells=" + right, image, nuclei);
    assertEquals(found.figure("count"), grown.figure("count"));
    assertEquals("", grown.warnings());
    assertContains(
        Outcome.of("grow", "labels=nuclei channel=1 cells=" + wrong, image, nuclei).warnings(),
        "cells=" + right);
  }
}
