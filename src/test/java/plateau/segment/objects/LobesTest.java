package plateau.segment.objects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.draw;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import plateau.Fixtures.Formula;
import plateau.grid.Grid;
import plateau.segment.evidence.ObjectKind;
import plateau.segment.morphology.DistanceMap;
import plateau.segment.morphology.Watershed;

/** Each reason to keep two lobes apart, on two discs that overlap. */
class LobesTest {
  private static final double RADIUS = 15;
  private static final double DISC = Math.PI * RADIUS * RADIUS;
  private static final Formula EVEN = (x, y, z) -> 1;

  /** The discs' centres are so many pixels to each side of x = 50. */
  private static long objects(int apart, double usualSize, Formula light) {
    Grid depth =
        draw(
            101, 41, 1, (x, y, z) -> Math.hypot(Math.abs(x - 50) - apart, y - 20) < RADIUS ? 1 : 0);
    DistanceMap.transform(depth);
    Watershed basins = new Watershed(depth, 0, 0, ONE);
    basins.join(
        new Lobes(basins, depth, draw(101, 41, 1, light), ObjectKind.BODIES, usualSize).join());
    return Arrays.stream(basins.basin).filter(basin -> basin > 0).distinct().count();
  }

  @Test
  void aNarrowNeckPartsThemAndAWideOneDoesNot() {
    assertEquals(2, objects(13, 2 * DISC, EVEN));
    assertEquals(1, objects(7, 2 * DISC, EVEN));
  }

  @Test
  void aDarkNeckOrAnotherBrightnessPartsThem() {
    assertEquals(2, objects(9, 2 * DISC, (x, y, z) -> Math.abs(x - 50) < 3 ? 0.1 : 1));
    assertEquals(2, objects(9, 2 * DISC, (x, y, z) -> x < 52 ? 0.6 : 1));
    assertEquals(1, objects(9, 2 * DISC, EVEN));
  }

  @Test
  void theSameNeckPartsTwoUsualObjectsButNotOneOfTheUsualSize() {
    assertEquals(2, objects(9, DISC, EVEN));
    assertEquals(1, objects(9, 2 * DISC, EVEN));
  }
}
