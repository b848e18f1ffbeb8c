package plateau.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Processes;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.io.TestFiles;
import plateau.option.MacroOptions;

/**
 * What the mouse made in a dialog, its recorded options make again in a macro and on the command
 * line.
 */
class MouseIT {
  @TempDir Path folder;

  private static Grid balls(int slices) {
    return draw(
        140,
        140,
        slices,
        Spacing.of(0.5, 0.5, 1),
        (x, y, z) ->
            Stream.of(new int[] {40, 40}, new int[] {100, 40}, new int[] {70, 100})
                    .anyMatch(
                        at ->
                            Math.hypot(
                                    Math.hypot(x - at[0], y - at[1]), slices == 1 ? 0 : 2 * (z - 9))
                                < 14)
                ? 1
                : 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"java.home", "plateau.java8"})
  void aUserOutlinesCorrectsAndTeaches(String property) throws Exception {
    String home = System.getProperty(property, "");
    assumeTrue(!home.isEmpty(), property + " is not set");
    Random random = new Random(1);
    TestFiles.tiff(
        noisy(balls(20).map(in -> 50 + 60 * in, ONE), 8, 1), 8, folder.resolve("balls.tif"));
    Grid cells = balls(1).map(in -> 120 + (2 + 20 * in) * random.nextGaussian(), ONE);
    TestFiles.tiff(cells, 8, folder.resolve("cells.tif"));
    Path host = Processes.install(folder);
    List<String> java =
        Processes.onScreen(
            Path.of(home, "bin", "java"), host, MouseSession.class, Mouse.class, Hands.class);
    String output = Processes.run(host, java, MouseSession.class.getName(), folder).successfully();
    assertContains(
        output,
        "SESSION COMPLETE",
        "box=[22,22,",
        "next in:100,40,9 next rough:",
        "cells-strokes.tif");
    assertFalse(output.contains("Exception"), output);

    List<String> recorded =
        Pattern.compile("run\\(\"(Chan-Vese Outline|Learn Objects)...\", \"(.*)\"\\);")
            .matcher(output)
            .results()
            .map(found -> found.group(2))
            .toList();
    assertEquals(3, recorded.size(), output);
    replayAsMacro(host, recorded);
    commandLine("outline", "balls.tif", recorded.get(0), "-o", "balls-labels.tif");
    commandLine(
        "outline",
        "balls.tif",
        recorded.get(1).replace("=balls-labels", "=balls-labels.tif"),
        "-o",
        "again.tif");
    assertSamePixels(read("outlined.tif"), read("balls-labels.tif"));
    assertSamePixels(read("corrected.tif"), read("again.tif"));
    commandLine("learn", "cells.tif", recorded.get(2).replace("cells.json", "again.json"));
    assertEquals(
        Files.readString(folder.resolve("cells.json")),
        Files.readString(folder.resolve("again.json")));
  }

  /** It goes on to what only a macro can do: outline its selection, and learn from open images. */
  private void replayAsMacro(Path host, List<String> recorded) throws Exception {
    String macro =
        """
        dir = getArgument();
        open(dir + "balls.tif");
        run("Chan-Vese Outline...", "%s");
        selectImage("balls.tif");
        run("Chan-Vese Outline...", "%s");
        saveAs("Tiff", dir + "macro.tif");
        close("*");
        for (n = 0; n < 2; n++) {
          open(dir + "cells.tif");
          rename("cells" + n);
          makeRectangle(22 + 60 * n, 22, 37, 37);
          run("Chan-Vese Outline...", "result=labels");
          print(Property.get("plateau.options"));
        }
        selectImage("cells0");
        run("Learn Objects...", "labels=cells0-labels others classifier=[" + dir + "two.json]");
        """
            .formatted(recorded.get(0), recorded.get(1));
    String output =
        Processes.macro(
            true, host, Files.writeString(host.resolve("again.ijm"), macro), folder + "/");
    assertContains(output, "box=[82,22,118,58]", "also from cells1 with cells1-labels");
    assertSamePixels(read("corrected.tif"), read("macro.tif"));
    assertContains(Files.readString(folder.resolve("two.json")), "\"version\": 1");
  }

  private Grid read(String name) throws Exception {
    return TestFiles.read(folder.resolve(name));
  }

  private void commandLine(String command, String input, String options, String... more)
      throws Exception {
    List<String> flags = new ArrayList<>(List.of(more));
    MacroOptions.parse(options, name -> null)
        .forEach((key, value) -> flags.addAll(List.of("--" + key, value)));
    Processes.run(folder, Processes.plateau(), command, input, flags).successfully();
  }
}
