package plateau.imagej.guide;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A click or a drag, in one slice of an image. */
final class Gesture {
  /** Chosen: the width of a dot, in screen pixels. */
  private static final double DOT = 7;

  /** X, Y and Z of each. */
  final List<int[]> points = new ArrayList<>();

  /** From 0. */
  final int slice;

  final int frame;
  final boolean alt;
  final boolean shift;

  /** Screen pixels for each of the image's. */
  final double magnification;

  Gesture(int[] start, ImagePlus image, boolean alt, boolean shift) {
    this.slice = image.getZ() - 1;
    this.frame = image.getT() - 1;
    this.alt = alt;
    this.shift = shift;
    this.magnification = image.getCanvas() == null ? 1 : image.getCanvas().getMagnification();
    add(start);
  }

  /** Goes on to a pixel's X and Y. */
  void add(int[] pixel) {
    int[] point = {pixel[0], pixel[1], slice};
    if (points.isEmpty() || !Arrays.equals(point, points.get(points.size() - 1))) {
      points.add(point);
    }
  }

  boolean isClick() {
    return points.size() == 1;
  }

  /** Of which its first and its last pixel are corners. */
  Rectangle span() {
    int[] from = points.get(0);
    int[] to = points.get(points.size() - 1);
    return new Rectangle(from[0], from[1], 1, 1).union(new Rectangle(to[0], to[1], 1, 1));
  }

  /** A line through some pixels' centres, or a dot for one, that looks alike at any zoom. */
  static Roi trace(List<int[]> pixels, Color colour, double magnification) {
    if (pixels.size() == 1) {
      double width = Math.max(1, DOT / magnification);
      double shift = 0.5 - width / 2;
      Roi dot = new OvalRoi(pixels.get(0)[0] + shift, pixels.get(0)[1] + shift, width, width);
      dot.setFillColor(colour);
      return dot;
    }
    Roi line =
        new PolygonRoi(
            pixels.stream().mapToInt(pixel -> pixel[0]).toArray(),
            pixels.stream().mapToInt(pixel -> pixel[1]).toArray(),
            pixels.size(),
            Roi.FREELINE);
    line.setStrokeColor(colour);
    line.setUnscalableStrokeWidth(2);
    return line;
  }
}
