package plateau.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.Outcome;
import plateau.grid.Monitor;
import plateau.host.Execution;
import plateau.host.Invocation;
import plateau.option.Group;
import plateau.option.Mentions;
import plateau.option.Option;
import plateau.option.Style;

/** What a dialog is told about a command is what the command does. */
class DialogDeclarationsTest {
  private static final String IMAGE_TAKERS = "plateau.command.EveryCommandTest#imageTakers";
  private static final int SIZE = 40;

  private static Source image(int slices) {
    return Outcome.source(new FloatType(), noisy(nuclei(SIZE, slices, 5).clean, 10, 1));
  }

  /** All pixels and rows that a run makes. */
  private static List<Object> made(String name, String options, Source source) {
    boolean denoises = DenoiserCommand.class.isAssignableFrom(Outcome.entry(name).type());
    Outcome outcome = EveryCommandTest.run(name, options + (denoises ? " strength=5" : ""), source);
    List<Object> values = new ArrayList<>();
    for (Option output : outcome.invocation().outputs()) {
      Object value = output.get(outcome.command());
      if (value instanceof RandomAccessibleInterval) {
        output.image(outcome.command()).forEach(pixel -> values.add(pixel.getRealDouble()));
      } else if (value instanceof ClassifierFile) {
        values.add(value.toString());
      } else if (value instanceof Table table) {
        values.add(Arrays.deepToString(table.rows().toArray()));
      }
    }
    return values;
  }

  @ParameterizedTest
  @MethodSource(IMAGE_TAKERS)
  void whatIsHiddenForOnePlaneOfFloatsCouldNotActOnIt(String name) {
    List<Object> usual = made(name, "", image(1));
    List<String> needs = List.of(Style.FOR_SLICES, Style.FOR_CHANNELS, Style.FOR_INTEGERS);
    for (Option option : Outcome.entry(name).options()) {
      if (needs.stream().anyMatch(option::has)) {
        List<String> choices = option.choices().isEmpty() ? List.of("1") : option.choices();
        String given = option.key() + "=" + choices.get(choices.size() - 1);
        assertTrue(usual.equals(made(name, given, image(1))), given);
      }
    }
  }

  @Test
  void simulatedNoiseIsTheSameInEitherMode() {
    Option mode = Option.find(SimulateNoise.class, "mode");
    assertTrue(Outcome.entry("add-noise").ignores(mode) && !Outcome.entry("denoise").ignores(mode));
    assertEquals(made("add-noise", "mode=3d", image(6)), made("add-noise", "mode=2d", image(6)));
  }

  private static Source selected(boolean withHole) {
    Img<BitType> mask = ArrayImgs.bits(SIZE - 8, SIZE - 8);
    mask.forEach(BitType::setOne);
    Views.interval(mask, new long[] {4, 4}, new long[] {20, 20}).forEach(bit -> bit.set(!withHole));
    Source source = image(1);
    source.selection = mask;
    return source;
  }

  @ParameterizedTest
  @MethodSource(IMAGE_TAKERS)
  void aSelectionActsAsTheDialogSays(String name) {
    List<Object> inBox = made(name, "", selected(false));
    SelectionUse seen =
        !inBox.equals(made(name, "", selected(true)))
            ? SelectionUse.INSIDE
            : inBox.equals(made(name, "", image(1))) ? SelectionUse.NONE : SelectionUse.BOUNDS;
    assertEquals(
        seen, ((ImageCommand) EveryCommandTest.run(name, "", image(1)).command()).selectionUse());
  }

  @ParameterizedTest
  @MethodSource(IMAGE_TAKERS)
  void theShortDialogAndEachGroupFitAColumn(String name) {
    List<Option> fields = new ArrayList<>(Outcome.entry(name).options());
    fields.removeIf(Option::isAlwaysMade);
    Group.sort(fields)
        .forEach(
            (heading, group) -> assertTrue(group.size() <= (heading.isEmpty() ? 7 : 11), heading));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minsize=x is not allowed.|See Smallest object (minsize).",
        "mu=-1 is not allowed.|See Smoothness (mu).",
        "sensitivity needs bias=local.|See Sensitivity (sensitivity), Uneven light (bias).",
        "No objects are left. Raise maxsize.|See Largest object (maxsize).",
        "No objects are in the table.|",
        "\"bias diameter.tif\" has been closed.|"
      })
  void aMessageGetsTheLabelsOfTheKeysThatItNames(String message, String added) {
    assertEquals(
        added == null ? message : message + " " + added,
        Mentions.withLabels(message, Option.of(ChanVeseSegment.class)));
  }

  @ParameterizedTest
  @CsvSource({"denoise", "segment"})
  void aVolumeTellsProgressEarlyAndNeverGoesBack(String name) {
    List<Double> told = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            told.add(fraction);
          }
        };
    new Execution(new Invocation(Outcome.entry(name)), image(10), title -> null).run(monitor, 2);
    assertEquals(told.stream().sorted().toList(), told);
    double first = told.stream().filter(fraction -> fraction > 0).findFirst().orElseThrow();
    assertTrue(first < (name.equals("denoise") ? 0.04 : 0.2), told.toString());
    assertEquals(1, told.get(told.size() - 1), 1e-9);
  }
}
