package plateau.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.rms;
import static plateau.Fixtures.values;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.Fixtures.Formula;
import plateau.Outcome;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Monitor;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.ValueScale;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.noise.Draws;
import plateau.noise.NoiseLevel;
import plateau.noise.Simulation;

/** What users of similar tools have run into, for each command that it can happen to. */
class EveryCommandTest {
  private static final Grid CLEAN = nuclei(80, 1, 5).clean;
  private static final Grid NOISY =
      noisy(CLEAN.map(value -> value + 30, ONE), 10, 1)
          .map(value -> Math.round(Math.max(0, Math.min(255, value))), ONE);

  static Stream<String> named(Class<?> kind) {
    return Catalog.entries().stream()
        .filter(entry -> kind.isAssignableFrom(entry.type()))
        .map(Catalog.Entry::name);
  }

  static Stream<String> denoisers() {
    return named(DenoiserCommand.class);
  }

  static Stream<String> imageMakers() {
    return imageTakers()
        .filter(
            name -> new Invocation(Outcome.entry(name)).outputs().get(0).key().equals("result"));
  }

  static Stream<String> imageTakers() {
    return named(ImageCommand.class);
  }

  /** The option without which a command does not run. */
  private static String needs(String name, Source source) {
    return switch (name) {
      case "compare" -> " reference=second";
      case "grow", "measure", "learn" -> " labels=second";
      case "outline" -> " clicks=in:%d,%d,0".formatted(source.extent(0) / 2, source.extent(1) / 2);
      default -> "";
    };
  }

  /** What that option gets: the image itself, or squares with numbers of their own. */
  private static Source second(String name, Source source) {
    int[] size = Intervals.dimensionsAsIntArray(source.image);
    return !givesLabels(name) && !name.equals("learn")
        ? source
        : floats(
            draw(
                size[0],
                size[1],
                size[3],
                (x, y, z) -> x % 20 < 6 && y % 20 < 6 ? 1 + x / 20 + 9 * (y / 20) : 0));
  }

  private static boolean givesLabels(String name) {
    return Outcome.entry(name).givesObjects();
  }

  static Outcome run(String name, String options, Source source) {
    return Outcome.of(name, options + needs(name, source), source, second(name, source));
  }

  private static Source floats(Grid... channels) {
    return Outcome.source(new FloatType(), channels);
  }

  @ParameterizedTest
  @MethodSource("denoisers")
  void withNoOptionsEveryPixelTypeGetsTheSameGoodResult(String name) {
    Outcome eight = run(name, "type=float", Outcome.source(new UnsignedByteType(), NOISY));
    Grid sixteen =
        run(
                name,
                "type=float",
                Outcome.source(new UnsignedShortType(), NOISY.map(v -> v * 257, ONE)))
            .result();
    Grid unit = run(name, "", floats(NOISY.map(v -> v / 255, ONE))).result();
    assertEquals(0, rms(eight.result(), sixteen.map(v -> v / 257, ONE)), 0.1);
    assertEquals(0, rms(eight.result(), unit.map(v -> v * 255, ONE)), 0.1);
    Grid restored = name.equals("deblur") ? Gauss.blur(eight.result(), 1, ONE) : eight.result();
    assertTrue(rms(restored.map(v -> v - 30, ONE), CLEAN) < 3.6);
    assertEquals("", eight.warnings());
  }

  @ParameterizedTest
  @MethodSource("imageMakers")
  void anyScaleGivesTheSameResultAtThatScale(String name) {
    Grid f = new Draws(1).map(CLEAN, Simulation.poisson(new NoiseLevel(2, 3, 0)), ONE);
    Grid usual = run(name, "", floats(f)).result();
    // Deblurring overshoots, and needs room for that below the largest float.
    for (double scale : new double[] {1e-32, 1e27, name.equals("deblur") ? 1e35 : 1e36}) {
      Grid scaled = run(name, "", floats(f.map(v -> v * scale, ONE))).result();
      assertEquals(
          0,
          rms(usual, givesLabels(name) ? scaled : scaled.map(v -> v / scale, ONE)),
          0.2,
          "at " + scale);
    }
    Source beyond = Outcome.source(new DoubleType(), f);
    beyond.image.forEach(pixel -> pixel.mul(1e60));
    assertContains(refusal(() -> run(name, "", beyond)), "cannot resolve", "Multiply");
  }

  @ParameterizedTest
  @MethodSource("denoisers")
  void strengthZeroReturnsTheInput(String name) {
    assertSamePixels(NOISY, run(name, "strength=0", floats(NOISY)).result());
  }

  @ParameterizedTest
  @MethodSource("imageTakers")
  void calibratedImagesAreTakenInTheValuesShown(String name) {
    Source stored =
        Outcome.source(new UnsignedShortType(), NOISY.map(value -> 32768 + 2 * value, ONE));
    stored.scale = ValueScale.linear(-16384, 0.5);
    String options =
        givesLabels(name) || !imageMakers().toList().contains(name) ? "" : "type=float";
    Outcome calibrated = run(name, options, stored);
    Outcome plain = run(name, options, floats(NOISY));
    assertEquals(plain.command().report().figures(), calibrated.command().report().figures());
    if (imageMakers().toList().contains(name)) {
      assertSamePixels(plain.result(), calibrated.result());
    }
  }

  @ParameterizedTest
  @MethodSource("imageMakers")
  void missingDataStaysAndDoesNotSpread(String name) {
    Grid holed = NOISY.copy();
    Arrays.fill(holed.row(40), 10, 14, Float.NaN);
    holed.set(70, 3, 0, Float.POSITIVE_INFINITY);
    holed.set(0, 0, 0, Float.NEGATIVE_INFINITY);
    Source source = floats(NOISY);
    var pixels = source.image.cursor();
    Arrays.stream(values(holed)).forEach(value -> pixels.next().setReal(value));
    double[] result = values(run(name, "", source).result());
    for (int i = 0; i < result.length; i++) {
      boolean missing = !Float.isFinite(holed.get(i % 80, i / 80, 0));
      assertEquals(missing && !givesLabels(name), !Double.isFinite(result[i]));
    }
    if (!name.equals("add-noise")) {
      assertEquals(
          0,
          rms(result, values(run(name, "", floats(NOISY)).result())),
          name.equals("debias") ? 3 : 1);
    }
  }

  @ParameterizedTest
  @MethodSource("imageTakers")
  void degenerateImagesEndWithoutAnError(String name) {
    for (int[] size :
        new int[][] {{1, 1, 1}, {1, 30, 1}, {30, 1, 1}, {2, 2, 2}, {1, 1, 9}, {20, 20, 1}}) {
      for (Formula formula :
          List.<Formula>of(
              (x, y, z) -> 5,
              (x, y, z) -> Double.NaN,
              (x, y, z) -> (x * 7 + y * 13 + z * 5) % 11)) {
        Grid f = draw(size[0], size[1], size[2], formula);
        if (name.equals("learn") && Summary.of(f, ONE).count() == 0) {
          assertContains(refusal(() -> run(name, "", floats(f))), "none where the image");
          continue;
        }
        Outcome outcome = run(name, "", floats(f));
        if (denoisers().toList().contains(name) || name.equals("debias")) {
          assertEquals(Summary.of(f, ONE).count(), Summary.of(outcome.result(), ONE).count());
        }
        assertKnownAnswer(name, f, outcome);
      }
    }
  }

  private static void assertKnownAnswer(String name, Grid f, Outcome outcome) {
    Summary values = Summary.of(f, ONE);
    if (name.equals("compare")) {
      assertEquals(values.count() == 0 ? Double.NaN : 0, outcome.number("mse"));
    } else if (name.equals("add-noise")) {
      assertEquals(values.count(), Summary.of(outcome.result(), ONE).count());
      assertTrue(values.count() == 0 || rms(f, outcome.result()) > 0);
    } else if (name.equals("estimate-noise")) {
      assertEquals(values.isConstant(), outcome.number("sigma") == 0);
    } else if (name.equals("segment")) {
      assertEquals(
          values.isConstant() ? 0 : Summary.of(outcome.result(), ONE).max(),
          outcome.number("count"));
    } else if (name.equals("learn")) {
      assertEquals(1, outcome.number("examples"));
    } else if (name.equals("outline")) {
      assertEquals(1, outcome.result().get(f.width() / 2, f.height() / 2, 0));
    } else if (givesLabels(name)) {
      assertEquals(f.size() == 30 ? 2 : 1, outcome.number("count"));
    } else if (values.isConstant()) {
      assertSamePixels(f, outcome.result());
    } else if (!name.equals("deblur") && !name.equals("debias")) {
      assertEquals(values.mean(), mean(outcome.result()), 0.1);
    }
  }

  @ParameterizedTest
  @MethodSource("denoisers")
  void framesAreNeverSmoothedTogether(String name) {
    Grid other = NOISY.map(value -> 255 - value, ONE);
    Source series = new Source(Views.permute(floats(NOISY, other).image, 2, 4));
    assertSamePixels(
        run(name, "strength=9", floats(other)).result(),
        run(name, "strength=9", series).grid("result", 0, 1));
  }

  @ParameterizedTest
  @MethodSource("denoisers")
  void aSpacingOf35CouplesSlicesWeaklyAndZeroWarns(String name) {
    Source stack = floats(blocks(30, 30, 4, Spacing.of(1, 1, 35), 1));
    Grid volume = run(name, "strength=9", stack).result();
    double coupling = rms(volume, run(name, "strength=9 mode=2d", stack).result());
    assertTrue(coupling > 0 && coupling < 1, "coupling " + coupling);
    stack.spacing[2] = 0;
    assertContains(run(name, "strength=9", stack).warnings(), "spacing along Z is 0");
  }

  @ParameterizedTest
  @MethodSource("imageMakers")
  void anyThreadCountGivesTheSamePixelsAndLeavesTheInput(String name) {
    Grid f = noisy(nuclei(100, 3, 1).clean, 10, 1);
    Source source = floats(f);
    Grid single = run(name, "threads=1", source).result();
    assertSamePixels(single, run(name, "threads=5", source).result());
    assertSamePixels(f, Outcome.stack(source.image).read(0, f.box(), ONE));
  }

  @ParameterizedTest
  @MethodSource("denoisers")
  void aSelectionLimitsDenoisingToIt(String name) {
    Source source = floats(NOISY);
    Img<BitType> mask = ArrayImgs.bits(20, 30);
    mask.forEach(BitType::setOne);
    mask.getAt(5, 5).setZero();
    source.selection = Views.translate(mask, 65, 10);
    Outcome outcome = run(name, "strength=9 residual", source);
    Grid whole = run(name, "strength=9", floats(NOISY)).result();
    Grid expected =
        draw(
            80,
            80,
            1,
            (x, y, z) ->
                (x >= 65 && y >= 10 && y < 40 && (x != 70 || y != 15) ? whole : NOISY)
                    .get(x, y, z));
    assertEquals(0, rms(expected, outcome.result()), 0.1);
    assertEquals(NOISY.get(70, 15, 0), outcome.result().get(70, 15, 0));
    assertEquals(
        NOISY.get(66, 20, 0) - outcome.result().get(66, 20, 0),
        outcome.grid("residual", 0, 0).get(66, 20, 0),
        1e-5);
  }

  @ParameterizedTest
  @MethodSource("imageTakers")
  void cancellingLeavesNoResult(String name) {
    Invocation invocation =
        new Invocation(Outcome.entry(name)).setAll(needs(name, floats(NOISY)), key -> null);
    ImageCommand command =
        (ImageCommand) invocation.configure(title -> second(name, floats(NOISY)).image);
    command.setSource(floats(NOISY));
    AtomicInteger polls = new AtomicInteger();
    command.watch(
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return polls.incrementAndGet() > 3;
          }
        },
        2);
    assertThrows(CancellationException.class, command::run);
    assertTrue(
        invocation.outputs().stream()
            .filter(output -> output.key().equals("result"))
            .allMatch(output -> output.get(command) == null));
  }

  @ParameterizedTest
  @MethodSource("imageMakers")
  void twoRunsAtOnceDoNotDisturbEachOther(String name) {
    Source source = floats(NOISY);
    CompletableFuture<Outcome> other = CompletableFuture.supplyAsync(() -> run(name, "", source));
    assertSamePixels(run(name, "", source).result(), other.join().result());
  }

  @Test
  void theSeriesShowsSixStrengths() {
    Montage series = (Montage) run("denoise", "strength=8 series", floats(NOISY)).output("series");
    assertEquals(
        "[strength=0, strength=2, strength=4, strength=8, strength=16, strength=32]",
        series.panels().keySet().toString());
    assertSamePixels(
        run("denoise", "strength=16", floats(NOISY)).result(), series.panels().get("strength=16"));
  }
}
