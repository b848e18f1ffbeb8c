package plateau.imagej;

import static plateau.Fixtures.TWO;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.gui.ImageCanvas;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.host.Catalog;
import plateau.host.SafeFile;
import plateau.io.TestFiles;
import plateau.segment.Culture;

/** Times the two dialogs from the mouse's release to their answer, and a classifier in a batch. */
public final class ClickTimer {
  private static final int ROUNDS = 7;

  /** How long a user takes to reach the image. */
  private static final long REACH_MILLIS = 3000;

  private final Path folder = Files.createTempDirectory("plateau");
  private final String launcher;

  private ClickTimer(String launcher) throws Exception {
    this.launcher = launcher;
  }

  /** The arguments are the launcher, and plane, volume, strokes or batch. */
  public static void main(String[] arguments) throws Exception {
    ClickTimer timer = new ClickTimer(arguments[0]);
    switch (arguments[1]) {
      case "plane" -> timer.outline("a disc of 200 pixels in 8000²", 8000, 1, 100);
      case "volume" -> timer.outline("a ball of 64³ in 400 × 400 × 200", 400, 200, 32);
      case "strokes" -> timer.strokes();
      default -> timer.batch();
    }
    SafeFile.delete(timer.folder);
    System.exit(0);
  }

  @SuppressWarnings("unchecked") // ImageJ's table of commands is raw.
  private Dialog open(String title, Grid pixels) throws Exception {
    new ImageJ(ImageJ.STANDALONE);
    for (Catalog.Entry entry : Catalog.entries()) {
      Menus.getCommands()
          .put(entry.label(), "plateau.imagej.Bridge(\"" + entry.type().getName() + "\")");
    }
    ImagePlus image = IJ.openImage(TestFiles.tiff(pixels, 16, folder.resolve("in.tif")).toString());
    image.show();
    image.setSlice((pixels.depth() + 1) / 2);
    System.gc();
    Dialog dialog = Hands.open(title, image);
    Thread.sleep(REACH_MILLIS);
    return dialog;
  }

  private void outline(String name, int side, int slices, int radius) throws Exception {
    int middle = side / 2;
    Grid ball =
        draw(
            side,
            side,
            slices,
            (x, y, z) ->
                Math.hypot(Math.hypot(x - middle, y - middle), z - slices / 2) < radius
                    ? 150
                    : 100);
    Dialog dialog = open("Chan-Vese Outline", noisy(ball, 15, 1));
    int reach = radius * 6 / 5;
    double[][] seconds = new double[3][ROUNDS];
    for (int n = 0; n < ROUNDS; n++) {
      seconds[0][n] = time(dialog, "Object 1", false, middle, middle);
      undo(dialog);
      seconds[1][n] =
          time(
              dialog,
              "Object 1",
              false,
              middle - reach,
              middle - reach,
              middle + reach,
              middle + reach);
      seconds[2][n] = time(dialog, "Object 1", true, middle + radius * 3 / 4, middle);
      undo(dialog);
      undo(dialog);
    }
    for (int n = 0; n < 3; n++) {
      print(List.of("a click", "a box", "a correction").get(n) + ", " + name, seconds[n]);
    }
  }

  private void strokes() throws Exception {
    Culture culture = new Culture(1024, 1, 1, 16, 1);
    Dialog dialog = open("Learn Objects", culture.transmitted());
    time(dialog, "", false, 12, 18, 24, 18);
    double[] seconds = new double[ROUNDS];
    for (int n = 0; n < ROUNDS; n++) {
      seconds[n] = time(dialog, "\\d+ obj", true, 30, 36 + 144 * n, 990, 36 + 144 * n);
    }
    print("a stroke in Learn Objects, 1024²", seconds);
  }

  private static void undo(Dialog dialog) throws Exception {
    Hands.click(dialog, "Undo (Z)");
    Thread.sleep(300);
  }

  /** Until the dialog says something new that begins with a pattern. */
  private static double time(Dialog dialog, String answer, boolean alt, int... path)
      throws Exception {
    ImageCanvas canvas = IJ.getImage().getCanvas();
    Hands.find(dialog, "status").getAccessibleContext().setAccessibleName("");
    long start = System.nanoTime();
    int[] kinds = {MouseEvent.MOUSE_PRESSED, MouseEvent.MOUSE_DRAGGED, MouseEvent.MOUSE_RELEASED};
    for (int kind : kinds) {
      int at = kind == MouseEvent.MOUSE_PRESSED ? 0 : path.length - 2;
      int x = canvas.screenX(path[at]);
      int y = canvas.screenY(path[at + 1]);
      int keys = alt ? InputEvent.ALT_DOWN_MASK : 0;
      EventQueue.invokeAndWait(
          () ->
              canvas.dispatchEvent(
                  new MouseEvent(canvas, kind, 0, keys, x, y, 1, false, MouseEvent.BUTTON1)));
    }
    while (!Hands.status(dialog).matches(answer + ".*")) {
      Thread.sleep(2);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void print(String name, double[] seconds) {
    System.out.printf(Locale.ROOT, "| %s | %.2f | %.2f |%n", name, seconds[0], median(seconds));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private void batch() throws Exception {
    for (int[] size : new int[][] {{4096, 4096, 1}, {512, 512, 64}}) {
      Culture culture = new Culture(size[2] == 1 ? 504 : 144, Math.min(16, size[2]), 2, 20, 1);
      Grid image = culture.transmitted();
      TestFiles.tiff(image, 16, folder.resolve("example.tif"));
      TestFiles.tiff(culture.cells, 16, folder.resolve("labels.tif"));
      TestFiles.tiff(
          image.window(new Piece(new int[3], size, 0), TWO), 16, folder.resolve("in.tif"));
      double learning = run("learn example.tif --labels labels.tif -o c.json");
      double plain = run("segment in.tif --classifier c.json -o out.tif");
      double split = run("segment in.tif --classifier c.json -o out.tif --split");
      double millions = size[0] * size[1] * size[2] / 1e6;
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f s for %s | %.2f | %.2f |%n",
          Arrays.toString(size),
          learning,
          Arrays.toString(image.box().extents()),
          plain / millions,
          split / millions);
    }
  }

  /** The median of three wall clocks. */
  private double run(String line) throws Exception {
    double[] seconds = new double[3];
    for (int n = 0; n < seconds.length; n++) {
      long start = System.nanoTime();
      List<String> words =
          Stream.concat(Stream.of(launcher), Stream.of((line + " --overwrite").split(" ")))
              .toList();
      int status = new ProcessBuilder(words).directory(folder.toFile()).start().waitFor();
      Hands.require(status == 0, line + " to work");
      seconds[n] = (System.nanoTime() - start) / 1e9;
    }
    return median(seconds);
  }
}
