package plateau.io.raw;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.stream.Stream;
import plateau.io.FormatException;

/**
 * The text of a header's field as what it should be. {@code name} is for messages, as in "its
 * SizeZ".
 */
public final class TextField {
  private TextField() {}

  /** NaN and Infinity count as numbers. */
  public static double number(String text, String name) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw FormatException.damaged(name + " is not a number");
    }
  }

  public static double[] numbers(String[] texts, String name) {
    return Stream.of(texts).mapToDouble(text -> number(text, name)).toArray();
  }

  public static int whole(String text, String name) {
    try {
      return Integer.parseInt(text.trim());
    } catch (NumberFormatException e) {
      throw FormatException.damaged(name + " is not a whole number, or is too large");
    }
  }

  /** To be resolved against {@code base}. */
  public static Path path(Path base, String text, String name) {
    try {
      return base.getFileSystem().getPath(text);
    } catch (InvalidPathException e) {
      throw FormatException.unsupported(
          "this image, as " + name + " has characters that no path here can have",
          "Copy it again, or run Plateau in a UTF-8 locale");
    }
  }
}
