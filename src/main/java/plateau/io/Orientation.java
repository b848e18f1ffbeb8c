package plateau.io;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.Internal;
import plateau.io.raw.TextField;

/**
 * Where an image lies in the patient, in NIfTI's two ways. Each is three rows that take voxel
 * indices to millimetres right, anterior and superior, with a code for the space: 0 none, 1 the
 * scanner's, and higher an atlas's or the like.
 */
@Internal
public final class Orientation {
  private static final int ENTRIES = 12;

  public final int sformCode;
  public final double[] sform;
  public final int qformCode;

  /** With no shear. */
  public final double[] qform;

  public Orientation(int sformCode, double[] sform, int qformCode, double[] qform) {
    this.sformCode = sformCode;
    this.sform = sform;
    this.qformCode = qformCode;
    this.qform = qform;
  }

  /** In the scanner's space. */
  public static Orientation of(double[] rows) {
    boolean square =
        IntStream.range(0, 3)
            .allMatch(
                a ->
                    Math.abs(dot(rows, a, (a + 1) % 3))
                        < 1e-3 * Math.sqrt(dot(rows, a, a) * dot(rows, (a + 1) % 3, (a + 1) % 3)));
    return new Orientation(1, rows, square ? 1 : 0, rows);
  }

  private static double dot(double[] rows, int first, int second) {
    return IntStream.range(0, 3)
        .mapToDouble(row -> rows[4 * row + first] * rows[4 * row + second])
        .sum();
  }

  /** The one that counts. */
  public double[] affine() {
    return sformCode > 0 ? sform : qform;
  }

  /** The direction in which each index mostly grows, as in "LAS". */
  public String letters() {
    double[] rows = affine();
    StringBuilder letters = new StringBuilder();
    for (int axis = 0; axis < 3; axis++) {
      int best = axis;
      for (int at = axis; at < ENTRIES; at += 4) {
        best = Math.abs(rows[at]) > Math.abs(rows[best]) ? at : best;
      }
      letters.append((rows[best] > 0 ? "RAS" : "LPI").charAt(best / 4));
    }
    return letters.toString();
  }

  /** Each code followed by its rows, as numbers with spaces between. */
  String toText() {
    return Stream.of(new double[] {sformCode}, sform, new double[] {qformCode}, qform)
        .flatMapToDouble(Arrays::stream)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(" "));
  }

  static Orientation parse(String text) {
    double[] all = TextField.numbers(text.trim().split(" +", -1), "a part of its orientation");
    if (all.length != 2 * (ENTRIES + 1)) {
      throw FormatException.damaged("its orientation has " + all.length + " numbers");
    }
    return new Orientation(
        (int) all[0],
        Arrays.copyOfRange(all, 1, ENTRIES + 1),
        (int) all[ENTRIES + 1],
        Arrays.copyOfRange(all, ENTRIES + 2, all.length));
  }
}
