package plateau.io.nifti;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.io.Orientation;
import plateau.io.nifti.NiftiHeader.Field;

/**
 * An {@link Orientation} in a header, whose qform is a quaternion, the voxel size and an offset.
 */
final class NiftiSpace {
  private NiftiSpace() {}

  /** Null if the header has none. {@code millimetres} is the length of its unit. */
  static Orientation read(NiftiHeader header, double millimetres) {
    int sformCode = (int) header.get(Field.SFORM_CODE, 0);
    int qformCode = (int) header.get(Field.QFORM_CODE, 0);
    if (sformCode <= 0 && qformCode <= 0) {
      return null;
    }
    double b = header.get(Field.QUATERNION, 0);
    double c = header.get(Field.QUATERNION, 1);
    double d = header.get(Field.QUATERNION, 2);
    double a = Math.sqrt(Math.max(0, 1 - b * b - c * c - d * d));
    double[][] turn = {
      {a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c)},
      {2 * (b * c + a * d), a * a + c * c - b * b - d * d, 2 * (c * d - a * b)},
      {2 * (b * d - a * c), 2 * (c * d + a * b), a * a + d * d - b * b - c * c}
    };
    double[] qform = new double[12];
    for (int n = 0; n < qform.length; n++) {
      double sign = n % 4 == 2 && header.get(Field.PIXDIM, 0) < 0 ? -1 : 1;
      qform[n] =
          millimetres
              * (n % 4 == 3
                  ? header.get(Field.QUATERNION, 3 + n / 4)
                  : sign * turn[n / 4][n % 4] * Math.abs(header.get(Field.PIXDIM, 1 + n % 4)));
    }
    double[] sform =
        IntStream.range(0, 12).mapToDouble(n -> millimetres * header.get(Field.SROW, n)).toArray();
    return new Orientation(sformCode, sform, qformCode, qform);
  }

  static void write(Orientation orientation, NiftiHeader header, double millimetres) {
    header.set(Field.SFORM_CODE, orientation.sformCode);
    header.set(
        Field.SROW, Arrays.stream(orientation.sform).map(value -> value / millimetres).toArray());
    if (orientation.qformCode <= 0) {
      return;
    }
    double[] rows = orientation.qform;
    double[][] turn = new double[3][3];
    for (int column = 0; column < 3; column++) {
      double length = Math.hypot(rows[column], Math.hypot(rows[4 + column], rows[8 + column]));
      for (int row = 0; row < 3; row++) {
        turn[row][column] = length > 0 ? rows[4 * row + column] / length : row == column ? 1 : 0;
      }
    }
    double hand =
        IntStream.range(0, 3)
                    .mapToDouble(
                        n ->
                            turn[n][2]
                                * (turn[(n + 1) % 3][0] * turn[(n + 2) % 3][1]
                                    - turn[(n + 2) % 3][0] * turn[(n + 1) % 3][1]))
                    .sum()
                < 0
            ? -1
            : 1;
    Stream.of(turn).forEach(row -> row[2] *= hand);
    double[] q = quaternion(turn);
    header.set(Field.QFORM_CODE, orientation.qformCode);
    header.set(Field.PIXDIM, hand);
    header.set(
        Field.QUATERNION,
        q[1],
        q[2],
        q[3],
        rows[3] / millimetres,
        rows[7] / millimetres,
        rows[11] / millimetres);
  }

  /**
   * Each row of the table is the quaternion times four of one of its parts; the largest keeps the
   * most digits.
   */
  private static double[] quaternion(double[][] r) {
    double[][] products = {
      {1 + r[0][0] + r[1][1] + r[2][2], r[2][1] - r[1][2], r[0][2] - r[2][0], r[1][0] - r[0][1]},
      {r[2][1] - r[1][2], 1 + r[0][0] - r[1][1] - r[2][2], r[0][1] + r[1][0], r[0][2] + r[2][0]},
      {r[0][2] - r[2][0], r[0][1] + r[1][0], 1 - r[0][0] + r[1][1] - r[2][2], r[1][2] + r[2][1]},
      {r[1][0] - r[0][1], r[0][2] + r[2][0], r[1][2] + r[2][1], 1 - r[0][0] - r[1][1] + r[2][2]}
    };
    double[] best =
        products[
            IntStream.range(0, 4)
                .boxed()
                .max(Comparator.comparingDouble(n -> products[n][n]))
                .orElse(0)];
    double length = Math.sqrt(Arrays.stream(best).map(part -> part * part).sum());
    return Arrays.stream(best).map(part -> part / (best[0] < 0 ? -length : length)).toArray();
  }
}
