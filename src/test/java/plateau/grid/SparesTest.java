package plateau.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;

import java.util.Arrays;
import java.util.List;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import plateau.Outcome;
import plateau.command.Source;

class SparesTest {
  @Test
  void releasedRowsComeBackClearedAndOnlyOnce() {
    Grid used = draw(37, 11, 3, (x, y, z) -> 5);
    Grid other = used.copy();
    Grid.release(used, used);
    Grid first = other.blank(TWO);
    Grid second = other.blank(TWO);
    first.set(0, 0, 0, 1);
    assertEquals(1, Summary.of(first, ONE).mean() * first.size(), 1e-9);
    assertEquals(0, Summary.of(second, ONE).magnitude());
    assertEquals(5, Summary.of(other, ONE).mean());
    assertThrows(NullPointerException.class, () -> used.row(0));
  }

  @Test
  void eachFrameOfASeriesIsWhatItIsAlone() {
    Grid[] frames = new Grid[4];
    Arrays.setAll(frames, t -> blocks(40, 30, 1, Spacing.ISOTROPIC, t));
    frames[1].set(3, 4, 0, Float.NaN);
    Source series = new Source(Views.permute(Outcome.source(new FloatType(), frames).image, 2, 4));
    for (String options :
        List.of(
            "strength=90",
            "strength=9 model=hessian refine=wiener sigma=15 correlationx=0 correlationy=0")) {
      Outcome all = Outcome.of("denoise", options, series);
      for (int t = 0; t < frames.length; t++) {
        assertSamePixels(
            Outcome.of("denoise", options, frames[t]).result(), all.grid("result", 0, t));
      }
    }
  }
}
