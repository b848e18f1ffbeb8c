package plateau.segment.grow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.values;
import static plateau.Outcome.series;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.segment.Culture;
import plateau.segment.Labels;

class GrowTest {
  private static final double CONFLUENT = 99;

  private static Outcome grow(String options, Grid image, Grid nuclei) {
    return Outcome.of("grow", "labels=nuclei " + options, series(image), series(nuclei));
  }

  private static Grid look(Culture culture, String stain) {
    return switch (stain) {
      case "bright" -> culture.cytoplasm();
      case "membrane" -> culture.membranes();
      default -> culture.transmitted();
    };
  }

  /** Of the pixels that are a cell's in either: the share that has the same number in both. */
  private static double agreement(Grid found, Grid truth) {
    double[] a = values(found);
    double[] b = values(truth);
    return IntStream.range(0, a.length)
        .filter(i -> a[i] > 0 || b[i] > 0)
        .mapToDouble(i -> a[i] == b[i] ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "bright, 1, 21, 0.95",
    "bright, 1, 99, 0.9",
    "bright, 17, 20, 0.95",
    "membrane, 1, 99, 0.98",
    "membrane, 1, 17, 0.95",
    "membrane, 17, 20, 0.85",
    "texture, 1, 17, 0.85",
    "texture, 17, 19, 0.85"
  })
  void eachNucleusGetsItsCell(String stain, int slices, double radius, double least) {
    Culture culture = new Culture(slices == 1 ? 180 : 108, slices, 3, radius, 1);
    Outcome grown = grow("cells=" + stain, look(culture, stain), culture.nuclei);
    double agreement = agreement(grown.result(), culture.cells);
    assertTrue(agreement > least, "" + agreement);
    assertEquals("", grown.warnings());
  }

  @Test
  void cellsKeepTheirNucleiAndTheirNumbers() {
    Culture culture = new Culture(108, 1, 1, 21, 2);
    Grid nuclei = culture.nuclei.map(label -> 1000 * label, ONE);
    Outcome grown = grow("", culture.cytoplasm(), nuclei);
    Grid within = grown.result();
    within.combine(nuclei, (cell, nucleus) -> nucleus > 0 ? cell : 0, ONE);
    assertSamePixels(nuclei, within);
    assertEquals(9000, grown.column("table", "Object")[8]);
  }

  @Test
  void aCompartmentWithoutANucleusIsNobodys() {
    Culture culture = new Culture(108, 1, 1, CONFLUENT, 3);
    Grid nuclei = culture.nuclei.map(label -> label == 5 ? 0 : label, ONE);
    Grid cells = grow("cells=membrane", culture.membranes(), nuclei).result();
    assertTrue(agreement(cells, culture.cells.map(label -> label == 5 ? 0 : label, ONE)) > 0.95);
  }

  @Test
  void reachIsCalibrated() {
    Spacing spacing = Spacing.of(0.5, 0.5, 2);
    Grid seed = draw(41, 41, 11, spacing, (x, y, z) -> x == 20 && y == 20 && z == 5 ? 7 : 0);
    Grid ball =
        draw(
            41,
            41,
            11,
            (x, y, z) -> Math.hypot(Math.hypot(x - 20, y - 20), 4 * (z - 5)) <= 9 ? 7 : 0);
    assertSamePixels(ball, grow("cells=membrane reach=4.5", seed.map(v -> 3, ONE), seed).result());
  }

  @Test
  void aChannelOfAnotherKindIsWarnedOf() {
    Culture culture = new Culture(144, 1, 1, CONFLUENT, 4);
    assertContains(grow("", culture.membranes(), culture.nuclei).warnings(), "cells=membrane");
    Culture sparse = new Culture(144, 1, 1, 15, 4);
    assertContains(
        grow("cells=membrane", sparse.cytoplasm(), sparse.nuclei).warnings(), "cells=bright");
    Grid dna = noisy(culture.nuclei.map(label -> label > 0 ? 200 : 10, ONE), 3, 1);
    assertContains(grow("", dna, culture.nuclei).warnings(), "Check", "channel");
    Grid noise = noisy(dna.map(value -> 50, ONE), 5, 1);
    assertContains(grow("", noise, culture.nuclei).warnings(), "hardly larger");
    assertContains(grow("cells=membrane", noise, culture.nuclei).warnings(), "No membranes");
  }

  @Test
  void noNucleiAreToldOf() {
    Grid empty = draw(20, 20, 1, (x, y, z) -> 0);
    assertContains(grow("", noisy(empty, 1, 1), empty).warnings(), "no nuclei");
    assertContains(refusal(() -> Outcome.of("grow", "", empty)), "Set labels");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void pathsAreThoseOfPlainRelaxation(int slices) {
    Random random = new Random(slices);
    Spacing spacing = Spacing.of(1, 1.5, 2.5);
    Grid cost =
        draw(
            17,
            13,
            slices,
            spacing,
            (x, y, z) -> random.nextInt(9) == 0 ? Double.NaN : random.nextDouble(1, 9));
    Grid owners = cost.map(c -> random.nextInt(40) == 0 ? random.nextInt(1, 6) : 0, ONE);
    Labels seeds = new Labels(cost.box());
    seeds.appendAll(owners, cost.box(), label -> (int) label);
    Grid found = Geodesic.grow(seeds, cost, ONE).draw(cost.box(), spacing);

    double[] costs = values(cost);
    double[] labels = values(owners);
    double[] distances = Arrays.stream(labels).map(l -> l > 0 ? 0 : Double.MAX_VALUE).toArray();
    for (int round = 0; round < 30; round++) {
      for (int pair = 0; pair < costs.length * 27; pair++) {
        int to = pair / 27;
        int[] step = {pair % 3 - 1, pair / 3 % 3 - 1, pair / 9 % 3 - 1};
        int x = to % 17 + step[0];
        int y = to / 17 % 13 + step[1];
        int z = to / (17 * 13) + step[2];
        int from = (z * 13 + y) * 17 + x;
        double length = Math.hypot(step[0], Math.hypot(1.5 * step[1], 2.5 * step[2]));
        if (x >= 0
            && x < 17
            && y >= 0
            && y < 13
            && z >= 0
            && z < slices
            && distances[from] + length * costs[to] < distances[to]) {
          distances[to] = distances[from] + length * costs[to];
          labels[to] = labels[from];
        }
      }
    }
    assertEquals(Arrays.toString(labels), Arrays.toString(values(found)));
  }
}
