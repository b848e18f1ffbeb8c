package plateau.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.ImageStatistics;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.Color;
import java.awt.Image;
import java.util.Arrays;
import plateau.host.LabelColours;

/** How a result looks and what it says about itself. */
final class Appearance {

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
    if (isAlike(source, result)) {
      copySliceLabels(source, result);
    }
    if (intensities && result.getBitDepth() != 24) {
      copyLuts(source, result, sameValues);
    }
    return result;
  }

  /** Whether a result shows its source's places, as all but a PSF do. */
  static boolean isAlike(ImagePlus source, ImagePlus result) {
    return source.getWidth() == result.getWidth()
        && source.getHeight() == result.getHeight()
        && source.getNSlices() == result.getNSlices()
        && source.getNFrames() == result.getNFrames();
  }

  /** Shows each channel from its darkest to its brightest pixel in the first frame. */
  static void fitDisplayRanges(ImagePlus image) {
    for (int c = image.getNChannels(); c >= 1 && image.getType() != ImagePlus.COLOR_RGB; c--) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      for (int z = 1; z <= image.getNSlices(); z++) {
        ImageStatistics plane =
            image.getStack().getProcessor(image.getStackIndex(c, z, 1)).getStats();
        min = Math.min(min, plane.min);
        max = Math.max(max, plane.max);
      }
      image.setPositionWithoutUpdate(c, 1, 1);
      image.setDisplayRange(min, max);
    }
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

  /** Gives a result that is on screen its source's zoom and view. */
  static void copyView(ImagePlus source, ImagePlus result) {
    ImageCanvas from = source.getCanvas();
    ImageCanvas to = result.getCanvas();
    if (from != null
        && to != null
        && (from.getMagnification() != to.getMagnification()
            || !from.getSrcRect().equals(to.getSrcRect()))) {
      to.setSize(from.getWidth(), from.getHeight());
      to.setSourceRect(from.getSrcRect());
      to.setMagnification(from.getMagnification());
      result.getWindow().pack();
      to.repaint();
    }
  }

  /**
   * A copy of its source's overlay for a result. One with fewer channels shows what any of them
   * did.
   */
  static Overlay overlayFor(ImagePlus source, ImagePlus result) {
    Overlay overlay = source.getOverlay() == null ? new Overlay() : source.getOverlay().duplicate();
    for (Roi roi : overlay.toArray()) {
      if (source.getNChannels() != result.getNChannels()
          && (roi.hasHyperStackPosition() || roi.getPosition() > 0)) {
        int[] at =
            roi.hasHyperStackPosition()
                ? new int[] {0, roi.getZPosition(), roi.getTPosition()}
                : source.convertIndexToPosition(Math.min(roi.getPosition(), source.getStackSize()));
        Rois.place(
            roi,
            new int[] {0, at[1], at[2]},
            new int[] {result.getNChannels(), result.getNSlices(), result.getNFrames()});
      }
    }
    return overlay;
  }

  /** Shows each label in its colour. */
  static void colourLabels(ImagePlus labels) {
    byte[] table = LabelColours.table();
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
    labels.setDisplayRange(0, LabelColours.HIGHEST);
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
      if (getMin() == 0 && getMax() == LabelColours.HIGHEST && !isThreshold()) {
        for (int n = 0; n < pixels8.length; n++) {
          pixels8[n] = (byte) ((get(n) - 1) % LabelColours.HIGHEST + 1);
        }
      }
      return shown;
    }
  }
}
