package plateau.io.raw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import plateau.io.FormatException;

/** Gives the dimensions of a bare array their meaning. */
public final class Axes {
  public static final char UNKNOWN = '?';

  /** A last dimension this short, after longer ones, is channels. */
  private static final int FEW = 4;

  private Axes() {}

  /**
   * Replaces each {@link #UNKNOWN} by one of X, Y, C, Z and T, or by a space for a dimension of
   * size 1 that is left over. Any guess beyond Z, Y and X gets a warning.
   */
  public static String complete(String given, long[] shape, List<String> warnings) {
    char[] letters = given.toCharArray();
    if (endsInChannels(given, shape)) {
      letters[shape.length - 1] = 'C';
    }
    assign(letters, shape);
    String axes = new String(letters);
    String used = axes.replace(" ", "");
    if (!used.matches("(?=.*X)(?=.*Y)[XYCZT]*")
        || used.chars().distinct().count() < used.length()) {
      throw FormatException.unsupported(
          "an array of the shape " + Arrays.toString(shape) + " with the axes " + given);
    }
    if (IntStream.range(0, shape.length)
        .anyMatch(
            d -> given.charAt(d) == UNKNOWN && shape[d] > 1 && "CT".indexOf(letters[d]) >= 0)) {
      warnings.add(
          "The file does not name all axes of its shape "
              + Arrays.toString(shape)
              + ", so they are taken as "
              + used
              + ". If that is wrong, save it with its axes.");
    }
    return axes;
  }

  private static boolean endsInChannels(String given, long[] shape) {
    int last = shape.length - 1;
    return last >= 2
        && given.indexOf('C') < 0
        && given.charAt(last) == UNKNOWN
        && shape[last] <= FEW
        && Math.min(shape[last - 1], shape[last - 2]) > FEW;
  }

  /** As in ImageJ, C is the last to be used, and then lies within Z. */
  private static void assign(char[] letters, long[] shape) {
    String free = "XYCZT".replaceAll("[ " + new String(letters) + "]", "");
    long open = new String(letters).chars().filter(letter -> letter == UNKNOWN).count();
    free = open < free.length() ? free.replace("C", "") : free;
    for (int d = shape.length - 1; d >= 0; d--) {
      if (letters[d] != UNKNOWN) {
        continue;
      }
      if (shape[d] == 1 && open > free.length()) {
        letters[d] = ' ';
      } else if (!free.isEmpty()) {
        letters[d] = free.charAt(0);
        free = free.substring(1);
      }
      open--;
    }
  }
}
