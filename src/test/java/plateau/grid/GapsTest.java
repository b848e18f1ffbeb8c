package plateau.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GapsTest {
  @Test
  void aLinkIsCutWhereEitherEndIsMissing() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      double share = random.nextDouble();
      Grid f =
          draw(
              1 + trial % 11,
              1 + trial % 3,
              1 + trial % 4,
              (x, y, z) -> random.nextDouble() < share ? Double.NaN : 1);
      Gaps gaps = Gaps.of(f, Summary.of(f, ONE), ONE);
      for (int n = 0; n < 3 * f.rowCount(); n++) {
        int axis = n % 3;
        int y = n / 3 % f.height();
        int z = n / 3 / f.height();
        float[] links = new float[f.width()];
        Arrays.fill(links, 1);
        gaps.zeroCuts(links, axis, y, z);
        for (int x = 0; x < links.length; x++) {
          float next =
              f.mirrored().getAt(x + (axis == 0 ? 1 : 0), y + axis % 2, z + axis / 2).get();
          assertEquals(Float.isNaN(f.get(x, y, z) + next) ? 0 : 1, links[x]);
        }
      }
      Grid again = gaps.filled(f, 1).copy();
      assertEquals(f.size(), Summary.of(again, ONE).count());
      gaps.restore(again);
      assertSamePixels(f, again);
    }
  }
}
