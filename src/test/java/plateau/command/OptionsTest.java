package plateau.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.refusal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.host.Invocation;
import plateau.option.MacroOptions;

class OptionsTest {
  private static Invocation denoise(String options) {
    return new Invocation(Outcome.entry("denoise")).setAll(options, Map.of("w", "12.5")::get);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "strenght=3|no option \"strenght\"|strength, noise",
        "max_iterations=3|\"max_iterations\"|iterations",
        "mode=4d|mode=4d|3d, 2d",
        "strength=-1|strength=-1|a number from 0, or auto",
        "strength=NaN|strength=NaN|a number",
        "iterations=2.5|iterations=2.5|a whole number from 1",
        "strength=1,30|strength=1,30|with a dot",
        "strength|needs a value|auto",
        "strength=[3|closing ]|Add",
        "strength=&x|&x|variable"
      })
  void aBadOptionIsNamedWithWhatIsAllowed(String options, String name, String allowed) {
    assertContains(refusal(() -> denoise(options)), name, allowed);
  }

  @Test
  void macroSyntaxIsUnderstood() {
    assertEquals(
        "strength=12.5 mode=2d residual=[a [b] c.tif] series",
        denoise(" STRENGTH=&w  series mode=[2D] residual='a [b] c.tif' ").toMacro());
    assertEquals("strength=auto", denoise("").toMacro());
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR"})
  void theLocaleChangesNothing(String tag) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertEquals(
          "noise=rician factor=1.3 iterations=7",
          denoise("factor=1.30 ITERATIONS=7 noise=RICIAN").toMacro().replace("strength=auto ", ""));
      Outcome outcome =
          Outcome.of("denoise", "noise=rician", blocks(40, 40, 1, Spacing.ISOTROPIC, 1));
      assertTrue(
          outcome.reproducing().matches("strength=\\d+\\.\\d+ noise=rician.*"),
          outcome.reproducing());
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void anyTextSurvivesAsAValue() {
    Random random = new Random(1);
    String letters = "ab []'\"\\%&=5BDж細";
    for (int n = 0; n < 3000; n++) {
      String text =
          random
              .ints(1 + random.nextInt(8), 0, letters.length())
              .mapToObj(i -> letters.substring(i, i + 1))
              .collect(Collectors.joining());
      Map<String, String> options = new TreeMap<>(Map.of("a", text, "b", "1"));
      assertEquals(options, MacroOptions.parse(MacroOptions.format(options), name -> null));
    }
  }

  @Test
  void textInATableStaysText() {
    assertEquals(
        "'=cmd(),'-1.tif,'1e5,\"a,\"\"b\"\"\",-1.5\n",
        Table.csvLine(List.of("=cmd()", "-1.tif", "1e5", "a,\"b\"", -1.5)));
  }

  @Test
  void aValueForEachChannelMustMatchTheChannels() {
    Grid f = blocks(20, 20, 1, Spacing.ISOTROPIC, 1);
    assertSamePixels(f, Outcome.of("denoise", "strength=9/0", f, f).grid("result", 1, 0));
    assertContains(
        refusal(() -> Outcome.of("denoise", "strength=1/2/3", f, f)), "3 values", "2 separate");
  }
}
