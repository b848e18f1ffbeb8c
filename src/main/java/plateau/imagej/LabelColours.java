package plateau.imagej;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.Color;
import java.awt.Image;
import java.util.Arrays;

/**
 * How labels are shown. The display range is always 0 to 255: a wider one would round the first
 * labels down to the background's black.
 */
public final class LabelColours {
  public static final int HIGHEST = 255;

  private static final double GOLDEN_TURN = 0.381966;

  private LabelColours() {}

  /** 256 reds, greens and blues: black, then hues as far from the ones before as can be. */
  public static byte[] table() {
    byte[] table = new byte[3 * 256];
    for (int n = 1; n < 256; n++) {
      int rgb =
          Color.HSBtoRGB(
              (float) (n * GOLDEN_TURN % 1), n % 2 == 0 ? 0.55f : 0.9f, n % 3 == 0 ? 0.75f : 1);
      for (int c = 0; c < 3; c++) {
        table[256 * c + n] = (byte) (rgb >> (16 - 8 * c));
      }
    }
    return table;
  }

  static void apply(ImagePlus labels) {
    byte[] table = table();
    LUT lut =
        new LUT(
            Arrays.copyOfRange(table, 0, 256),
            Arrays.copyOfRange(table, 256, 512),
            Arrays.copyOfRange(table, 512, 768));
    labels.getStack().setColorModel(lut.getColorModel());
    if (labels.getBitDepth() == Short.SIZE) {
      labels.setProcessor(new Cycling(labels.getProcessor()));
    }
    labels.setLut(lut);
    labels.setDisplayRange(0, HIGHEST);
  }

  /**
   * Starts the colours again after the last, where ImageJ would give that one to all higher labels.
   */
  private static final class Cycling extends ShortProcessor {
    Cycling(ImageProcessor plane) {
      super(plane.getWidth(), plane.getHeight(), (short[]) plane.getPixels(), null);
    }

    @Override
    public Image createImage() {
      Image shown = super.createImage();
      if (getMin() == 0 && getMax() == HIGHEST && !isThreshold()) {
        for (int n = 0; n < pixels8.length; n++) {
          pixels8[n] = (byte) ((get(n) - 1) % HIGHEST + 1);
        }
      }
      return shown;
    }
  }
}
