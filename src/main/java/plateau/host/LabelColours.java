package plateau.host;

/** The colours of labels, which are the same in a window and in a file. */
public final class LabelColours {
  /**
   * The display range is always 0 to this: a wider one would round the first labels down to the
   * background's black.
   */
  public static final int HIGHEST = 255;

  private static final double GOLDEN_TURN = 0.381966;

  private LabelColours() {}

  /** 256 reds, greens and blues: black, then hues as far from the ones before as can be. */
  public static byte[] table() {
    byte[] table = new byte[3 * 256];
    for (int n = 1; n < 256; n++) {
      float hue = (float) (n * GOLDEN_TURN % 1);
      float saturation = n % 2 == 0 ? 0.55f : 0.9f;
      float brightness = n % 3 == 0 ? 0.75f : 1;
      for (int c = 0; c < 3; c++) {
        table[256 * c + n] = (byte) Math.round(255 * brightness * (1 - saturation * lack(hue, c)));
      }
    }
    return table;
  }

  /**
   * How much a pure hue lacks of red, green or blue: nothing within a sixth of a turn of that
   * primary, and all beyond a third.
   */
  private static float lack(float hue, int primary) {
    float sixths = Math.abs(6 * hue - 2 * primary);
    return Math.max(0, Math.min(1, Math.min(sixths, 6 - sixths) - 1));
  }
}
