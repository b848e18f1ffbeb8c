package plateau.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Processes;
import plateau.WindowedImageJ;

class RoiManagerIT {
  private static final String MACRO =
      """
        dir = getArgument();
        run("Set Measurements...", "mean redirect=None decimal=6");
        layouts = newArray("1,3,1", "1,1,3", "1,2,3", "2,1,3", "2,2,3", "2,3,1", "3,1,1");
        for (n = 0; n < 2 * layouts.length; n++) {
          layout = layouts[floor(n / 2)];
          size = split(layout, ",");
          c = parseInt(size[0]);
          newImage("in", "16-bit black", 40, 20, c * parseInt(size[1]) * parseInt(size[2]));
          run("Macro...", "code=v=(x%10>4&&y>9)*(500+x+50*z) stack");
          Stack.setDimensions(c, parseInt(size[1]), parseInt(size[2]));
          if (n % 2 == 1)
            run("Stack to Hyperstack...", "order=xyczt(default) channels=" + c + " slices=" + size[1] + " frames=" + size[2]);
          input = getImageID();
          run("Clear Results");
          roiManager("reset");
          run("Chan-Vese Segment...", "mu=0 mode=2d channel=" + c + " rois=[" + dir + "rois.zip]");
          column = "Mean";
          if (c > 1) column = "Mean" + c;
          means = Table.getColumn(column, "Results");
          for (pass = 0; pass < 2; pass++) {
            selectImage(input);
            setSlice(1);
            run("Clear Results");
            roiManager("deselect");
            roiManager("Measure");
            check(layout + " rows", nResults, 4 * parseInt(size[1]) * parseInt(size[2]));
            for (row = 0; row < means.length; row++) check(layout, getResult("Mean", row), means[row]);
            roiManager("reset");
            roiManager("open", dir + "rois.zip");
          }
          close("*");
          print("done " + layout);
        }
        function check(name, found, expected) {
          if (found != expected) print("WRONG " + name + ": " + found + ", not " + expected);
        }
        """;

  @Test
  void measureGivesTheTablesMeansInEveryLayoutAndAfterSaving(@TempDir Path folder)
      throws Exception {
    Path host = Processes.install(folder);
    Path macro = Files.writeString(folder.resolve("test.ijm"), MACRO);
    String log =
        Processes.run(
                host, Processes.onScreen(host), WindowedImageJ.class.getName(), macro, folder + "/")
            .successfully();
    assertFalse(log.contains("WRONG"), log);
    assertEquals(14, log.lines().filter(line -> line.startsWith("done")).count(), log);
  }
}
