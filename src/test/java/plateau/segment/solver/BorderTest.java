package plateau.segment.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;

import java.util.function.BiConsumer;
import java.util.function.Function;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.segment.Scene;

class BorderTest {
  private static final Grid DISC =
      draw(90, 70, 1, (x, y, z) -> Math.hypot(x - 44, y - 35) < 10 ? -1 : 1);

  private record Given(Grid all, double mu, int tile) implements Costs {
    @Override
    public void forEachTile(int halo, BiConsumer<Piece, Function<Piece, Grid>> visitor) {
      all.box()
          .split(new int[] {tile, tile, 1})
          .forEach(box -> visitor.accept(box, part -> all.window(part, ONE)));
    }

    @Override
    public double gap() {
      return 2;
    }
  }

  private static Grid region(Grid costs, double mu, int tile, int block) {
    Scene scene =
        new Scene(
            Outcome.stack(Outcome.source(new FloatType(), costs).image),
            new int[] {0},
            costs.box(),
            new int[] {block, block, 1},
            false,
            ONE);
    return Border.of(new Given(costs, mu, tile), scene, ONE).draw(costs.box(), costs.spacing());
  }

  @Test
  void aDiscStaysWhileItsAreaOutweighsItsBorder() {
    // μ × 2πr = πr² at μ = 5.
    assertEquals(Math.PI * 100, mean(region(DISC, 2, 90, 90)) * DISC.size(), 20);
    assertEquals(1, region(DISC, 4, 90, 90).get(44, 35, 0));
    assertEquals(0, mean(region(DISC, 6, 90, 90)));
  }

  @Test
  void tilesAndBlocksChangeNoPixel() {
    Grid costs = noisy(DISC, 1.5, 1);
    assertSamePixels(region(costs, 1, 90, 90), region(costs, 1, 50, 16));
  }
}
