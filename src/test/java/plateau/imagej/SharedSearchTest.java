package plateau.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.values;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.OvalRoi;
import ij.io.FileSaver;
import ij.process.FloatProcessor;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.command.PlateauCommand;
import plateau.command.Report;
import plateau.grid.Monitor;
import plateau.host.Invocation;
import plateau.pipeline.LastSearch;

/** When a preview, or the OK after it, takes up the last search, and when it must not. */
class SharedSearchTest {
  private static final int SIZE = 80;

  private final LastSearch last = new LastSearch();
  private final ImagePlus image = new ImagePlus("cells", twoSlices());
  private int searches;

  private static ImageStack twoSlices() {
    ImageStack stack = new ImageStack(SIZE, SIZE);
    for (int seed = 1; seed <= 2; seed++) {
      FloatProcessor plane =
          new FloatProcessor(SIZE, SIZE, values(noisy(nuclei(SIZE, 1, 1).clean, 5, seed)));
      plane.setf(3, 40, 5000);
      plane.setf(70, 9, 5000);
      stack.addSlice(plane);
    }
    return stack;
  }

  @BeforeEach
  void openTheDialog() {
    last.onSearch(() -> searches++);
    last.keep(true);
  }

  private static Invocation invocation(String options) {
    return new Invocation(Outcome.entry("segment")).setAll(options, name -> null);
  }

  private Outcome preview(String options, LastSearch shared) {
    Invocation invocation = invocation(options);
    SlicePreview slice = new SlicePreview(image, options.contains("mode=2d") ? 0 : 2);
    return new Outcome(invocation, slice.segment(invocation, shared, Monitor.NONE));
  }

  private Outcome ok(String options, LastSearch shared) {
    shared.keep(false);
    ImagePlusRun run = new ImagePlusRun(invocation(options), image);
    run.share(shared);
    run.compute(Monitor.NONE);
    return new Outcome(run.invocation, run.execution.command);
  }

  private static List<Object> told(PlateauCommand command) {
    Report report = command.report();
    return List.of(report.figures(), report.choices(), report.warnings(), report.methods());
  }

  private static void assertSame(Outcome expected, Outcome actual) {
    assertArrayEquals(values(expected.result()), values(actual.result()));
    assertEquals(expected.output("table").toString(), actual.output("table").toString());
    assertEquals(told(expected.command()), told(actual.command()));
  }

  private void assertPreviewIsFresh(String options, int searchesSoFar) {
    assertSame(preview(options, new LastSearch()), preview(options, last));
    assertEquals(searchesSoFar, searches, options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"split ", "split mode=2d "})
  void filtersShareOneSearchWithItsFindings(String options) {
    for (String filters : List.of("", "minsize=99999", "maxsize=300", "dropborder", "")) {
      assertPreviewIsFresh(options + filters, 1);
    }
    assertContains(preview(options + "minsize=3", last).warnings(), "hot or dead");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sensitivity=2", "split", "fillholes", "objects=spots", "outliers=keep"})
  void anyOtherOptionSearchesAgain(String option) {
    preview("", last);
    assertPreviewIsFresh(option, 2);
  }

  private static Named<Consumer<ImagePlus>> edit(String name, Consumer<ImagePlus> change) {
    return Named.of(name, change);
  }

  static Stream<Named<Consumer<ImagePlus>>> edits() {
    return Stream.of(
        edit("a pixel of another slice", image -> image.getStack().setVoxel(40, 40, 1, 77)),
        edit("the calibration", image -> image.getCalibration().pixelDepth = 3),
        edit("no selection", ImagePlus::deleteRoi),
        edit("another shape in the same bounds", image -> image.setRoi(5, 5, 70, 70)));
  }

  @ParameterizedTest
  @MethodSource("edits")
  void anEditSearchesAgain(Consumer<ImagePlus> change) {
    image.setRoi(new OvalRoi(5, 5, 70, 70));
    preview("", last);
    change.accept(image);
    assertPreviewIsFresh("minsize=5", 2);
  }

  @Test
  void anotherSliceSearchesAgainOnlyIfSlicesAreSeparate() {
    preview("", last);
    image.setSlice(2);
    assertPreviewIsFresh("minsize=5", 1);
    preview("mode=2d", last);
    image.setSlice(1);
    assertPreviewIsFresh("mode=2d minsize=5", 3);
  }

  @Test
  void anEditedMaskSearchesAgain(@TempDir Path folder) {
    String file = folder.resolve("mask.tif").toString();
    FloatProcessor mask = new FloatProcessor(SIZE, SIZE);
    mask.setValue(1);
    for (int round = 1; round <= 2; round++) {
      mask.fillRect(0, 0, 35 * round, SIZE);
      new FileSaver(new ImagePlus("mask", mask)).saveAsTiff(file);
      assertPreviewIsFresh("mask=[" + file + "]", round);
      assertPreviewIsFresh("mask=[" + file + "] dropborder", round);
    }
  }

  @Test
  void aSearchIsNotKeptIfTheImageChangedUnderIt() {
    double before = image.getStack().getVoxel(40, 40, 1);
    Invocation invocation = invocation("");
    Monitor editor =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            image.getStack().setVoxel(40, 40, 1, fraction > 0.5 ? 77 : before);
          }
        };
    new SlicePreview(image, 2).segment(invocation, last, editor);
    image.getStack().setVoxel(40, 40, 1, before);
    assertPreviewIsFresh("minsize=5", 2);
  }

  @Test
  void okTakesUpAPreviewOfTheSamePixelsAndKeepsNothing() {
    preview("split", last);
    String options = "split maxsize=900 summary";
    assertSame(ok(options, new LastSearch()), ok(options, last));
    assertEquals(1, searches);
    ok(options, last);
    ok(options, last);
    assertEquals(3, searches);
  }

  @Test
  void okSearchesIfThePreviewSawOnlyOneSlice() {
    preview("mode=2d", last);
    assertSame(ok("mode=2d", new LastSearch()), ok("mode=2d", last));
    assertEquals(2, searches);
  }

  @Test
  void closingLetsGoOfTheSearch() {
    preview("", last);
    last.close();
    assertPreviewIsFresh("", 2);
    assertPreviewIsFresh("", 3);
  }
}
