package plateau.command;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.host.Invocation;

class SegmentOptionsTest {
  private static void validate(String options) {
    new Invocation(Outcome.entry("segment"))
        .setAll(options, name -> null)
        .configure(title -> null)
        .validate();
  }

  @ParameterizedTest
  @CsvSource({
    "sensitivity=0,above 0",
    "sensitivity=2 phases=3,sensitivity needs phases=2",
    "sensitivity=2 method=level-set,set sensitivity=1",
    "sensitivity=0.5 bias=none,bias=auto or local",
    "sensitivity=2 bias=field,bias=auto or local",
    "sensitivity=2 mu=0.1,Add bias=local",
    "maxsize=-1,from 0",
    "maxsize=9 minsize=10,maxsize=9 is below minsize=10",
    "maxsize=9 phases=3,need phases=2",
    "objects=spots phases=3,objects=spots",
    "objects=spots bias=none,objects=spots",
    "objects=spots method=level-set,objects=spots"
  })
  void whatCouldNotActIsRefused(String options, String message) {
    assertContains(refusal(() -> validate(options)), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sensitivity=10",
        "sensitivity=1 phases=3",
        "sensitivity=2 mu=0.1 bias=local",
        "sensitivity=2 mu=0.1 objects=spots",
        "sensitivity=2 mu=0.1 objects=stained",
        "sensitivity=2 mu=0.1 diameter=5",
        "objects=spots diameter=5",
        "minsize=10 maxsize=0"
      })
  void whatGoesTogetherIsTaken(String options) {
    assertDoesNotThrow(() -> validate(options));
  }

  @Test
  void sensitivityIsRefusedWhereTheColoursTurnLocalMeansOff() {
    Grid red = noisy(draw(64, 64, 1, (x, y, z) -> x < 20 ? 200 : 50), 3, 1);
    Grid green = noisy(draw(64, 64, 1, (x, y, z) -> x < 20 ? 50 : 200), 3, 2);
    assertEquals("none", Outcome.of("segment", "", red, green).figure("bias"));
    assertContains(
        refusal(() -> Outcome.of("segment", "sensitivity=2", red, green)), "channel", "bias=local");
    assertEquals(
        0, Outcome.of("segment", "sensitivity=2", draw(9, 9, 1, (x, y, z) -> 1)).number("count"));
  }
}
