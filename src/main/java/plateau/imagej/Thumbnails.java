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
        new BufferedImage(thumbnail.width(), thumbnail.height(), BufferedImage.TYPE_3BYTE_BGR);
    for (int y = 0; y < thumbnail.height(); y++) {
      for (int x = 0; x < thumbnail.width(); x++) {
        picture.setRGB(x, y, thumbnail.colour(x, y));
      }
    }
    return picture;
  }

  public static void write(Thumbnail thumbnail, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      ImageIO.write(draw(thumbnail), "png", out);
    }
  }
}
