package plateau.released;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.rms;

import com.google.gson.JsonObject;
import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.cli.CommandLines;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.imagej.RoisTest;
import plateau.io.Picture;
import plateau.io.Readers;
import plateau.io.TestFiles;

/** What each release wrote from our own phantoms opens, and its recorded options give it again. */
class ReleasedFilesTest {
  private static final Pattern OUTPUT = Pattern.compile(" --?\\w+ out/(\\S+)");

  /** What these estimate from the image may improve: they must run, but may give other values. */
  private static final Pattern AUTOMATIC =
      Pattern.compile("^(debias|estimate-noise) |bias=(local|field)");

  @TempDir Path folder;

  static Stream<Arguments> runs() throws IOException {
    return Release.all().stream()
        .flatMap(release -> release.runs().stream().map(run -> Arguments.of(release, run)));
  }

  /** On the stored inputs, and with its outputs in the test's folder. */
  private JsonObject run(String line) {
    String placed = line.replaceAll(" ([\\w-]+\\.(tif|nii\\.gz))", " " + Release.INPUTS + "/$1");
    return CommandLines.run(folder, placed.replace(" out/", " ~") + " --json").json();
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("runs")
  void theCommandLineRunsAndPrintsItsFields(Release release, Release.Run run) {
    JsonObject printed = run(run.line());
    assertEquals(List.of(), run.fields().stream().filter(Predicate.not(printed::has)).toList());
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("runs")
  void theRecordedOptionsGiveTheStoredResult(Release release, Release.Run run) throws IOException {
    // The recorded options take the place of all flags but those that name an output.
    StringBuilder again =
        new StringBuilder(
            run.line().replaceFirst(" -.*", "") + " " + CommandLines.flags(run.options()));
    List<String> written = new ArrayList<>();
    for (Matcher outputs = OUTPUT.matcher(run.line()); outputs.find(); ) {
      again.append(outputs.group());
      written.add(outputs.group(1));
    }
    run(again.toString());
    boolean pinned = !AUTOMATIC.matcher(run.line() + " " + run.options()).find();
    for (String name : written) {
      Path stored = release.file("out").resolve(name);
      if (name.endsWith(".csv")) {
        compareTables(stored, folder.resolve(name), pinned);
      } else if (name.endsWith(".zip")) {
        compareRois(stored, folder.resolve(name), written.get(0), pinned);
      } else if (run.line().startsWith("deblur ")) {
        compareImages(stored, folder.resolve(name), false);
        compareMinimisers(stored, folder.resolve(name), run);
      } else {
        // The pictures of a series are labelled in the machine's font.
        compareImages(stored, folder.resolve(name), pinned && !name.equals("series.png"));
      }
    }
  }

  /**
   * TV Deblur promises the same minimiser and not the same pixels. Each result is within the
   * default tolerance of that: a tenth of the strength, or a hundredth of the image's standard
   * deviation.
   */
  private static void compareMinimisers(Path stored, Path fresh, Release.Run run)
      throws IOException {
    Grid input = TestFiles.read(Release.INPUTS.resolve(run.line().split(" ")[1]));
    double strength = Double.parseDouble(run.options().replaceFirst("strength=(\\S+).*", "$1"));
    double tolerance = 0.1 * Math.max(strength, Summary.of(input, ONE).deviation(input, ONE) / 10);
    assertEquals(0, rms(TestFiles.read(stored), TestFiles.read(fresh)), 2 * tolerance);
  }

  /** Later releases may add columns at the end. */
  private static void compareTables(Path stored, Path fresh, boolean pinned) throws IOException {
    List<String> before = Files.readAllLines(stored);
    List<String> now = Files.readAllLines(fresh);
    assertTrue((now.get(0) + ",").startsWith(before.get(0) + ","), now.get(0));
    assertTrue(pinned ? now.size() == before.size() : now.size() > 1, now.toString());
    for (int n = 1; pinned && n < before.size(); n++) {
      assertContains(
          now.get(n).replace(Release.INPUTS + "/", "") + ",",
          before.get(n).substring(before.get(n).indexOf(',')) + ",");
    }
  }

  /** Each set outlines the label image that lies beside it. */
  private static void compareRois(Path stored, Path fresh, String labels, boolean pinned)
      throws IOException {
    List<List<String>> names = new ArrayList<>();
    for (Path zip : List.of(stored, fresh)) {
      List<Roi> rois = RoisTest.readBack(zip);
      assertFalse(rois.isEmpty(), zip.toString());
      RoisTest.assertOutline(TestFiles.read(zip.resolveSibling(labels)), rois);
      names.add(rois.stream().map(Roi::getName).toList());
    }
    if (pinned) {
      assertEquals(names.get(0), names.get(1));
    }
  }

  private static void compareImages(Path stored, Path fresh, boolean pinned) throws IOException {
    try (Picture before = Readers.open(List.of(stored));
        Picture now = Readers.open(List.of(fresh))) {
      assertEquals(before.type(), now.type());
      assertArrayEquals(before.spacing, now.spacing);
      assertArrayEquals(before.pixels.dimensionsAsLongArray(), now.pixels.dimensionsAsLongArray());
      // Reading them all also shows that the stored file opens whole.
      double[] expected = values(before);
      if (pinned) {
        assertArrayEquals(expected, values(now));
      }
    }
  }

  /** Of all channels and frames. */
  private static double[] values(Picture picture) {
    return Views.flatIterable(picture.toSource().calibrated()).stream()
        .mapToDouble(RealType::getRealDouble)
        .toArray();
  }
}
