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
    int last = shape.length - 1;
    boolean channelLast =
        last >= 2
            && given.indexOf('C') < 0
            && letters[last] == UNKNOWN
            && shape[last] <= FEW
            && shape[last - 1] > FEW
            && shape[last - 2] > FEW;
    if (channelLast) {
      letters[last] = 'C';
    }
    String free = "XYCZT".replaceAll("[" + new String(letters) + "]", "");
    long open = IntStream.rangeClosed(0, last).filter(d -> letters[d] == UNKNOWN).count();
    // As in ImageJ, C is the last to be used, and then lies within Z.
    free = open < free.length() ? free.replace("C", "") : free;
    boolean guessed = channelLast && shape[last] > 1;
    for (int d = last; d >= 0; d--) {
      if (letters[d] == UNKNOWN && shape[d] == 1 && open-- > free.length()) {
        letters[d] = ' ';
      } else if (letters[d] == UNKNOWN && !free.isEmpty()) {
        open -= shape[d] == 1 ? 0 : 1;
        letters[d] = free.charAt(0);
        guessed |= shape[d] > 1 && "CT".indexOf(letters[d]) >= 0;
        free = free.substring(1);
      }
    }
    String axes = new String(letters);
    String used = axes.replace(" ", "");
    if (used.indexOf(UNKNOWN) >= 0
        || used.chars().distinct().count() < used.length()
        || !used.contains("X")
        || !used.contains("Y")) {
      throw FormatException.unsupported(
          "an array of the shape " + Arrays.toString(shape) + " with the axes " + given);
    }
    if (guessed) {
      warnings.add(
          "The file does not name all axes of its shape "
              + Arrays.toString(shape)
              + ", so they are taken as "
              + used
              + ". If that is wrong, save it with its axes.");
    }
    return axes;
  }
}
