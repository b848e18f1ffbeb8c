package plateau;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.command.PlateauCommand;
import plateau.command.Table;
import plateau.denoise.Model;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.option.Style;
import plateau.segment.Culture;

class PlateauTest {
  private static final Grid NOISY =
      noisy(nuclei(64, 3, 1).clean, 8, 1).map(v -> Math.rint(v + 40), ONE);

  private static RandomAccessibleInterval<ShortType> shorts() {
    Img<ShortType> image = ArrayImgs.shorts(64, 64, 3);
    Hyperstack.of(image, null, Spacing.ISOTROPIC, ValueScale.IDENTITY)
        .write(NOISY, 0, NOISY.box(), ONE);
    return image;
  }

  private static Grid grid(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Hyperstack.of(image, null, Spacing.ISOTROPIC, ValueScale.IDENTITY)
        .read(0, NOISY.box(), ONE);
  }

  static List<Catalog.Entry> commands() {
    return Catalog.entries();
  }

  private static List<Method> named(Class<?> type, String key) {
    return Stream.of(type.getMethods())
        .filter(method -> method.getName().equalsIgnoreCase(key.replace("-", "")))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyKeyHasAMethodThatSetsIt(Catalog.Entry entry) throws Exception {
    Method start = named(Plateau.class, entry.name()).get(0);
    for (Option option : new Invocation(entry).options()) {
      Call<?> call =
          (Call<?>) (entry.takesImage() ? start.invoke(null, shorts()) : start.invoke(null));
      if (option.kind() == Option.Kind.OUTPUT) {
        assertFalse(
            named(call.getClass().getMethod("run").getReturnType(), option.key()).isEmpty(),
            option.key());
      }
      List<Method> setters = named(call.getClass(), option.key());
      assertTrue(!setters.isEmpty() || option.isRequired(), option.key());
      assertEquals(
          option.has(Style.PER_CHANNEL),
          setters.stream().anyMatch(Method::isVarArgs),
          option.key());
      for (Method setter :
          setters.stream().filter(method -> option.isPlain() && !method.isVarArgs()).toList()) {
        Set<String> reached = valuesReached(call, setter, entry, option);
        assertTrue(
            reached.stream().anyMatch(text -> !text.equals(option.text(entry.create()))),
            option.key());
        reached.addAll(List.of("auto", "same", option.text(entry.create())));
        assertTrue(reached.containsAll(option.choices()), option.key() + " " + reached);
      }
    }
  }

  /** What a command's field holds after each of some arguments that are allowed. */
  private static Set<String> valuesReached(
      Call<?> call, Method setter, Catalog.Entry entry, Option option) throws Exception {
    Class<?> type = setter.getParameterTypes()[0];
    Object[] arguments =
        type.isEnum()
            ? type.getEnumConstants()
            : type == boolean.class
                ? new Object[] {true}
                : type == int.class
                    ? new Object[] {5, 17}
                    : Stream.of(0.75, 1.5, 500.0, "1,2,3,4", Path.of("cells.json"), new FloatType())
                        .filter(
                            each ->
                                type == double.class
                                    ? each instanceof Double
                                    : type.isInstance(each))
                        .toArray();
    Set<String> reached = new HashSet<>();
    for (Object argument : arguments) {
      Call<?> returned = (Call<?>) setter.invoke(call, argument);
      PlateauCommand command = entry.create();
      try {
        returned.configure(command);
        reached.add(option.text(command));
      } catch (OptionException e) {
        assertContains(e.getMessage(), option.key());
      }
    }
    return reached;
  }

  @Test
  void thePixelTypeIsKeptUnlessFloatsAreAskedFor() {
    DenoiseCall<ShortType> call = Plateau.denoise(shorts()).spacing(1, 1, 2).strength(9);
    ShortType first = call.run().image().firstElement();
    Denoised<FloatType> floats = call.type(new FloatType()).residual(true).run();
    Grid expected = Outcome.of("denoise", "strength=9", NOISY).result();
    assertEquals(Math.round(expected.get(0, 0, 0)), first.get());
    assertSamePixels(expected, grid(floats.image()));
    assertSamePixels(NOISY.minus(expected), grid(floats.residual()));
  }

  @Test
  void cellsAreGrownFromLabelsAndTheirNucleiCountedInThem() {
    Culture culture = new Culture(108, 1, 1, 16, 1);
    RandomAccessibleInterval<FloatType> stain = culture.cytoplasm().view();
    Labelled cells =
        Plateau.grow(stain).labels(culture.nuclei.view()).cells(GrowCall.Cells.BRIGHT).run();
    assertEquals(9, cells.count());

    MeasuredObjects measured =
        Plateau.measure(stain)
            .labels(cells.labels())
            .children(culture.nuclei.view())
            .childTable(true)
            .run();
    assertEquals(Collections.nCopies(9, 1), column(measured.table(), "Children"));
    assertEquals(column(cells.table(), "Pixels"), column(measured.table(), "Pixels"));
    assertEquals(column(measured.childTable(), "Object"), column(measured.childTable(), "Parent"));
  }

  private static List<Object> column(Table table, String name) {
    return table.rows().stream().map(row -> row.get(table.columns().indexOf(name))).toList();
  }

  @Test
  void aCallKeepsItsPixelTypeAfterItsTwinWasAskedForFloats() {
    DenoiseCall<ShortType> call = Plateau.denoise(shorts());
    DenoiseCall<FloatType> twin = call.type(new FloatType());
    call.strength(9).spacing(1, 1, 2);
    Denoised<ShortType> forgetful = call.run();
    ShortType rounded = forgetful.image().firstElement();
    assertContains(forgetful.warnings().toString(), "run the call that type(...) returned");

    Denoised<FloatType> floats = twin.run();
    assertSamePixels(Outcome.of("denoise", "strength=9", NOISY).result(), grid(floats.image()));
    assertEquals(Math.round(floats.image().firstElement().get()), rounded.get());
    assertEquals(List.of(), floats.warnings());
    assertEquals(List.of(), call.run().warnings());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.5, Double.NaN, Double.POSITIVE_INFINITY})
  void aSpacingThatIsNoSizeIsRefused(double size) {
    for (SegmentCall call :
        List.of(
            Plateau.segment(shorts()).spacing(size, size),
            Plateau.segment(shorts()).spacing(1, size),
            Plateau.segment(shorts()).spacing(1, 1, size))) {
      assertContains(assertThrows(PlateauException.class, call::run).getMessage(), "above 0");
    }
    DenoiseCall<ShortType> plane = Plateau.denoise(Views.hyperSlice(shorts(), 2, 0)).strength(9);
    assertEquals(List.of(), plane.spacing(1, 1, size).run().warnings());
    DenoiseCall<ShortType> planes = Plateau.denoise(shorts()).mode(Mode.PLANES).strength(9);
    assertSamePixels(grid(planes.run().image()), grid(planes.spacing(1, 1, size).run().image()));
  }

  @Test
  void everyRefusalIsOneExceptionWithTheUsersMessage() {
    Map<String, Executable> mistakes =
        Map.of(
            "strength=-1 is not allowed", () -> Plateau.denoise(shorts()).strength(-1).run(),
            "model=tgv is not allowed", () -> Plateau.deblur(shorts()).model(Model.TGV).run(),
            "Set axes", () -> Plateau.denoise(ArrayImgs.floats(2, 2, 2, 2)).run(),
            "need phases=2", () -> Plateau.segment(shorts()).phases(3).split(true).run(),
            "measure is null", () -> Plateau.segment(shorts()).measure(null),
            "There is no image", () -> Plateau.segment(null).run(),
            "residual(true)", () -> Plateau.denoise(shorts()).strength(1).run().residual());
    mistakes.forEach(
        (message, code) ->
            assertContains(assertThrows(PlateauException.class, code).getMessage(), message));
  }

  @Test
  void progressIsToldAndARunCanBeStopped() {
    List<Double> told = Collections.synchronizedList(new ArrayList<>());
    DenoiseCall<ShortType> call =
        Plateau.denoise(shorts()).mode(Mode.PLANES).strength(9).progress(told::add);
    call.run();
    assertEquals(1, told.get(told.size() - 1), 1e-9);
    told.clear();
    assertThrows(
        CancellationException.class,
        call.cancelWhen(() -> told.stream().anyMatch(done -> done > 0.4)).threads(1)::run);
    assertTrue(Collections.max(told) < 0.8);
  }

  @Test
  void oneCallRunsOnManyThreadsAtOnce() {
    DenoiseCall<ShortType> call = Plateau.denoise(shorts());
    Grid alone = grid(call.run().image());
    List<CompletableFuture<Denoised<ShortType>>> runs =
        Stream.generate(
                () -> CompletableFuture.supplyAsync(call::run, task -> new Thread(task).start()))
            .limit(4)
            .toList();
    runs.forEach(run -> assertSamePixels(alone, grid(run.join().image())));
  }
}
