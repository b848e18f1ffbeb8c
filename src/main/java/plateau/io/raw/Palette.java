package plateau.io.raw;

import java.util.stream.IntStream;

/** A colour table: 256 reds, greens and blues. */
public final class Palette {
  public static final int SIZE = 256;

  private Palette() {}

  /** Whether indices are intensities: each colour only rises, or only falls, up to any padding. */
  public static boolean isRamp(byte[] table) {
    int used = SIZE;
    while (used > 0
        && (table[used - 1] | table[SIZE + used - 1] | table[2 * SIZE + used - 1]) == 0) {
      used--;
    }
    boolean rises = true;
    boolean falls = true;
    boolean grey = true;
    for (int n = 0; n < 3 * SIZE; n++) {
      if (n % SIZE > 0 && n % SIZE < used) {
        rises &= (table[n] & 0xff) >= (table[n - 1] & 0xff);
        falls &= (table[n] & 0xff) <= (table[n - 1] & 0xff);
      }
      grey &= table[n] == table[n % SIZE];
    }
    // A few colours can be in order by chance.
    return (rises || falls) && (grey || used > SIZE / 2);
  }

  /** Three planes of colour from one of indices. */
  public static byte[] expand(byte[] indices, int count, byte[] table) {
    byte[] planes = Bytes.allocate(3.0 * count);
    for (int n = 0; n < planes.length; n++) {
      planes[n] = table[n / count * SIZE + (indices[n % count] & 0xff)];
    }
    return planes;
  }

  /** White for 0, as some formats have it. */
  public static byte[] inverted() {
    byte[] table = new byte[3 * SIZE];
    for (int n = 0; n < table.length; n++) {
      table[n] = (byte) ~n;
    }
    return table;
  }

  public static boolean isInverted(byte[] table) {
    return (table[0] & 0xff) > (table[SIZE - 1] & 0xff) && table[0] == table[SIZE] && isRamp(table);
  }

  /** From black up to a colour, 0xRRGGBB. */
  public static byte[] ramp(int colour) {
    byte[] table = new byte[3 * SIZE];
    for (int n = 0; n < table.length; n++) {
      table[n] = (byte) ((colour >> (16 - 8 * (n / SIZE)) & 0xff) * (n % SIZE) / (SIZE - 1));
    }
    return table;
  }

  /** The colour of the highest value, 0xRRGGBB. */
  public static int brightest(byte[] table) {
    return (table[SIZE - 1] & 0xff) << 16
        | (table[2 * SIZE - 1] & 0xff) << 8
        | (table[3 * SIZE - 1] & 0xff);
  }

  /** Whether one colour says all about it. */
  public static boolean isTint(byte[] table) {
    byte[] ramp = ramp(brightest(table));
    return IntStream.range(0, ramp.length)
        .allMatch(n -> Math.abs((table[n] & 0xff) - (ramp[n] & 0xff)) <= 2);
  }
}
