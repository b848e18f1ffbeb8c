package plateau.imagej;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageIO;
import plateau.command.Montage;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/** Draws a {@link Montage} in greys, with one display range for all its panels. */
public final class Montages {
  private static final int COLUMNS = 3;
  private static final int GAP = 6;
  private static final int CAPTION = 26;
  private static final int NARROWEST_CELL = 150;

  private Montages() {}

  static BufferedImage draw(Montage montage) {
    Map<String, Grid> panels = montage.panels();
    Grid[] grids = panels.values().toArray(new Grid[0]);
    Summary values = Summary.of(grids, Workers.SERIAL);
    int columns = Math.min(COLUMNS, grids.length);
    int cellWidth = Math.max(NARROWEST_CELL, grids[0].width()) + GAP;
    int cellHeight = grids[0].height() + CAPTION;
    BufferedImage picture =
        new BufferedImage(
            columns * cellWidth - GAP,
            (grids.length + columns - 1) / columns * cellHeight,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.fillRect(0, 0, picture.getWidth(), picture.getHeight());
    pen.setColor(Color.BLACK);
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    int n = 0;
    for (String caption : panels.keySet()) {
      int left = n % columns * cellWidth;
      int top = n / columns * cellHeight + CAPTION;
      paint(picture, grids[n++], left, top, values);
      write(pen, caption, left + GAP, top - GAP - 2);
    }
    pen.dispose();
    return picture;
  }

  private static void paint(BufferedImage picture, Grid grid, int left, int top, Summary values) {
    double scale = values.isConstant() ? 0 : 255 / ((double) values.max() - values.min());
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        picture.setRGB(
            left + x, top + y, 0x010101 * (int) (scale * (grid.get(x, y, 0) - values.min())));
      }
    }
  }

  private static void write(Graphics2D pen, String caption, int x, int y) {
    try {
      pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 15));
      pen.drawString(caption, x, y);
    } catch (RuntimeException | LinkageError | InternalError e) {
      // Servers often have no fonts, and Java fails in several ways then.
      System.err.println(
          "Warning: no font is installed, so the caption \"" + caption + "\" is left out.");
    }
  }

  public static void write(Montage montage, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      ImageIO.write(draw(montage), "png", out);
    }
  }
}
