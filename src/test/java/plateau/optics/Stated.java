package plateau.optics;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.option.Numbers;

/** All that an Info states, as "confocal,? na=1.4 em=520,610". What is never known is left out. */
public final class Stated {
  private Stated() {}

  public static String in(String info, int channels) {
    StatedOptics optics = StatedOptics.in(info, channels);
    return (part("", channels, optics::microscope)
            + part(" na=", 1, c -> text(optics.aperture()))
            + part(" n=", 1, c -> text(optics.immersion()))
            + part(" em=", channels, c -> text(optics.emission(c)))
            + part(" ex=", channels, c -> text(optics.excitation(c)))
            + part(" pinhole=", channels, c -> text(optics.pinhole(c)))
            + (optics.sharesWavelength() ? " shared" : ""))
        .trim();
  }

  private static String text(double value) {
    return Double.isNaN(value) ? null : Numbers.exact(value);
  }

  private static String part(String name, int count, IntFunction<String> value) {
    String values =
        IntStream.range(0, count)
            .mapToObj(value)
            .map(text -> text == null ? "?" : text)
            .collect(Collectors.joining(","));
    return values.matches("[?,]*") ? "" : name + values;
  }
}
