package plateau.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;

/** How a result looks and what it says about itself. */
public final class Appearance {
  private static final double GOLDEN_TURN = 0.381966;

  private Appearance() {}

  /** Gives a result its source's calibration and labels and, for intensities, its display. */
  static ImagePlus carryOver(ImagePlus source, ImagePlus plain, boolean intensities) {
    ImagePlus result = plain;
    if (plain.getNChannels() > 1) {
      int mode =
          source.isComposite()
              ? source.getCompositeMode()
              : source.getNChannels() > 1 ? IJ.GRAYSCALE : IJ.COMPOSITE;
      result = new CompositeImage(plain, mode);
    }
    result.setOpenAsHyperStack(source.isHyperStack() || result.getNDimensions() > 3);
    Calibration calibration = source.getCalibration().copy();
    boolean sameValues = intensities && result.getBitDepth() == source.getBitDepth();
    if (!sameValues) {
      calibration.disableDensityCalibration();
      calibration.setValueUnit(intensities ? source.getCalibration().getValueUnit() : "Gray Value");
    }
    result.setCalibration(calibration);
    result.setProperty("Info", source.getInfoProperty());
    if (source.getPropertiesAsArray() != null) {
      result.setProperties(source.getPropertiesAsArray());
    }
    copySliceLabels(source, result);
    if (intensities && result.getBitDepth() != 24) {
      copyLuts(source, result, sameValues);
    }
    return result;
  }

  private static void copySliceLabels(ImagePlus source, ImagePlus result) {
    ImageStack from = source.getStack();
    ImageStack to = result.getStack();
    for (int n = 1; n <= to.getSize(); n++) {
      int[] at = result.convertIndexToPosition(n);
      to.setSliceLabel(from.getSliceLabel(source.getStackIndex(at[0], at[1], at[2])), n);
    }
    if (to.getSize() == 1 && from.getSliceLabel(1) != null) {
      result.setProp("Slice_Label", from.getSliceLabel(1));
    }
  }

  private static void copyLuts(ImagePlus source, ImagePlus result, boolean sameValues) {
    LUT[] luts = new LUT[result.getNChannels()];
    LUT[] originals = Sources.isColour(source) ? null : source.getLuts();
    for (int c = 0; c < luts.length; c++) {
      if (originals == null) {
        luts[c] = LUT.createLutFromColor(new Color(0xff0000 >> (8 * c)));
        luts[c].max = 255;
      } else {
        luts[c] = (LUT) originals[Math.min(c, originals.length - 1)].clone();
        double first = sameValues ? luts[c].min : source.getCalibration().getCValue(luts[c].min);
        double second = sameValues ? luts[c].max : source.getCalibration().getCValue(luts[c].max);
        luts[c].min = Math.min(first, second);
        luts[c].max = Math.max(first, second);
      }
    }
    if (result.isComposite()) {
      ((CompositeImage) result).setLuts(luts);
    } else {
      result.setLut(luts[0]);
      result.getStack().setColorModel(luts[0].getColorModel());
      result.setDisplayRange(luts[0].min, luts[0].max);
    }
  }

  static void showAsLabels(ImagePlus labels) {
    byte[] table = labelColours();
    LUT lut =
        new LUT(
            Arrays.copyOfRange(table, 0, 256),
            Arrays.copyOfRange(table, 256, 512),
            Arrays.copyOfRange(table, 512, 768));
    labels.setLut(lut);
    labels.getStack().setColorModel(lut.getColorModel());
    double highest = 255;
    for (int n = 1; !labels.getStack().isVirtual() && n <= labels.getStackSize(); n++) {
      highest = Math.max(highest, labels.getStack().getProcessor(n).getStats().max);
    }
    labels.setDisplayRange(0, highest);
  }

  /** 256 reds, greens and blues: black, then hues as far from the ones before as can be. */
  public static byte[] labelColours() {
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
}
