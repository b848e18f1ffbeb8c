package plateau.segment.morphology;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.values;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import plateau.grid.Grid;

class MaxTreeTest {
  /** Two peaks on one plateau, and a lower peak by itself. */
  private static final float[] PROFILE = {0, 1, 3, 1, 2, 2, 1, 0, 1, 0};

  private static final Grid LINE = draw(PROFILE.length, 1, 1, (x, y, z) -> PROFILE[x]);

  private static MaxTree tree(Grid grid) {
    return new MaxTree(grid, value -> (int) value, 4, 1, ONE);
  }

  @Test
  void eachRegionHasItsSizeItsBorderAndTheStepsAcrossIt() {
    MaxTree tree = tree(LINE);
    assertEquals(List.of(1, 2, 6, 1, 10), tree.nodes.stream().map(node -> node.size).toList());
    assertArrayEquals(new double[] {2, 2, 2, 2, 0}, tree.sumOverBorders()[0]);
    assertArrayEquals(new double[] {4, 2, 2, 2, 0}, tree.sumOverBorders(LINE)[1]);
  }

  @Test
  void theBestSetTakesAParentOnlyIfItBeatsItsChildrenTogether() {
    MaxTree tree = tree(LINE);
    for (double parent : new double[] {1.9, 2.1}) {
      List<MaxTree.Node> best =
          tree.best(node -> node.size == 10 ? 0 : node.size == 6 ? parent : 1);
      double[] sizes =
          values(tree.paint(best, node -> node.size).map(size -> size > 0 ? size : 0, ONE));
      assertArrayEquals(
          parent < 2
              ? new double[] {0, 0, 1, 0, 2, 2, 0, 0, 1, 0}
              : new double[] {0, 6, 6, 6, 6, 6, 6, 0, 1, 0},
          sizes);
    }
  }

  @Test
  void theOpeningKeepsOnlyPlateausOfTheSize() {
    assertArrayEquals(new double[] {0, 1, 1, 1, 2, 2, 1, 0, 0, 0}, values(tree(LINE).opening(2)));
  }

  @Test
  void theSumsOfAVolumeWithGapsAreThoseOfItsPaintedRegions() {
    Random random = new Random(1);
    Grid volume =
        draw(6, 5, 4, (x, y, z) -> random.nextInt(20) == 0 ? Double.NaN : random.nextInt(4));
    MaxTree tree = tree(volume);
    double[] steps = tree.sumOverBorders(volume)[1];
    double[] f = values(volume);
    for (MaxTree.Node node : tree.nodes) {
      double[] inside = values(tree.paint(List.of(node), region -> 1));
      double sum = 0;
      for (int i = 0; i < f.length; i++) {
        for (int j = 0; j < f.length; j++) {
          int apart =
              Math.abs(i % 6 - j % 6) + Math.abs(i / 6 % 5 - j / 6 % 5) + Math.abs(i / 30 - j / 30);
          sum +=
              apart == 1 && inside[i] == 1 && inside[j] != 1 && !Double.isNaN(f[j])
                  ? f[i] - f[j]
                  : 0;
        }
      }
      assertEquals(node.size, IntStream.range(0, f.length).filter(i -> inside[i] == 1).count());
      assertEquals(sum, steps[node.index], 1e-9);
    }
  }
}
