package plateau.imagej;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import plateau.command.Thumbnail;

/** Draws a {@link Thumbnail}. */
public final class Thumbnails {
  private Thumbnails() {}

  static BufferedImage draw(Thumbnail thumbnail) {
    BufferedImage picture =
        new BufferedImage(thumbnail.width(), thumbnail.height(), BufferedImage.TYPE_INT_RGB);
    picture.setRGB(
        0, 0, thumbnail.width(), thumbnail.height(), thumbnail.colours(), 0, thumbnail.width());
    return picture;
  }

  public static void write(Thumbnail thumbnail, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      ImageIO.write(draw(thumbnail), "png", out);
    }
  }
}
