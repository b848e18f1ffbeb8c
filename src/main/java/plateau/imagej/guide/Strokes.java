package plateau.imagej.guide;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import plateau.grid.Grid;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.imagej.Sources;
import plateau.segment.Labels;
import plateau.segment.learn.Lesson;
import plateau.segment.outline.Stroke;

/** The marks for Learn Objects in all planes of an image. They are runs, so any image has room. */
final class Strokes {
  private final int width;
  private final int height;
  private final int slices;
  private final int frames;

  /** By frame × slices + slice. A plane with no marks has no entry. */
  private final Map<Integer, Labels> planes = new HashMap<>();

  /** None. */
  Strokes(ImagePlus image) {
    this.width = image.getWidth();
    this.height = image.getHeight();
    this.slices = image.getNSlices();
    this.frames = image.getNFrames();
  }

  /** Adds those of an image of strokes. */
  void read(ImagePlus saved) {
    if (saved.getWidth() != width
        || saved.getHeight() != height
        || saved.getStackSize() != slices * frames) {
      throw new InputException(
          "\""
              + saved.getTitle()
              + "\" has another size than the image. Choose the strokes that were drawn on it.");
    }
    int[] row = new int[width];
    for (int n = 0; n < slices * frames; n++) {
      ImageProcessor pixels = saved.getStack().getProcessor(n + 1);
      Labels marks = new Labels(plane(n));
      for (int y = 0; y < height; y++) {
        int at = y;
        Arrays.setAll(row, x -> (int) pixels.getf(x, at));
        marks.append(y, 0, row);
      }
      if (marks.count() > Lesson.BORDER || pixels.getNChannels() > 1) {
        throw new InputException(
            "\""
                + saved.getTitle()
                + "\" is no image of strokes, which has only the values 0 to 3. Give finished objects as labels.");
      }
      planes.put(n, marks);
    }
  }

  void addAll(Strokes others) {
    planes.putAll(others.planes);
  }

  private Piece plane(int n) {
    return new Piece(new int[] {0, 0, n % slices}, new int[] {width, height, 1}, n / slices);
  }

  Labels in(int slice, int frame) {
    int n = frame * slices + slice;
    return planes.containsKey(n) ? planes.get(n) : new Labels(plane(n));
  }

  /** With a round brush that reaches so many pixels from the line. The mark 0 erases. */
  void draw(Gesture gesture, int mark, int radius) {
    Labels marks = in(gesture.slice, gesture.frame);
    List<int[]> line = Stroke.through(gesture.points);
    Piece box = Piece.around(line, gesture.frame).padded(new int[] {radius, radius, 0});
    Grid brushed = new Grid(box.extent(0), box.extent(1), 1, Spacing.ISOTROPIC);
    for (int[] pixel : line) {
      for (int dy = -radius; dy <= radius; dy++) {
        int half = (int) Math.sqrt(radius * (radius + 0.5) - dy * dy);
        int x = pixel[0] - box.start(0);
        Arrays.fill(brushed.row(pixel[1] - box.start(1) + dy), x - half, x + half + 1, 1);
      }
    }
    Labels stroke = Labels.where(brushed, box, value -> value > 0).crop(marks.piece());
    planes.put(
        gesture.frame * slices + gesture.slice,
        mark == 0 ? marks.without(stroke) : marks.under(stroke.map(label -> label * mark)));
  }

  /** By mark: whether any pixel has it. */
  boolean[] marks() {
    boolean[] present = new boolean[Lesson.BORDER + 1];
    planes
        .values()
        .forEach(plane -> plane.forEachRun((start, end, y, z, mark) -> present[mark] = true));
    return present;
  }

  /** With the axes X, Y, C, Z and T. */
  RandomAccessibleInterval<FloatType> pixels() {
    return Sources.floats(
        new long[] {width, height, 1, slices, frames},
        n -> (float[]) processor(n).convertToFloatProcessor().getPixels());
  }

  private ByteProcessor processor(int n) {
    byte[] pixels = new byte[width * height];
    in(n % slices, n / slices)
        .forEachRun(
            (start, end, y, z, mark) ->
                Arrays.fill(pixels, y * width + start, y * width + end, (byte) mark));
    return new ByteProcessor(width, height, pixels);
  }

  /** With the dimensions and the calibration of the image that they were drawn on. */
  ImagePlus toImage(String title, ImagePlus drawnOn) {
    ImageStack stack =
        new VirtualStack(width, height, slices * frames, "8-bit") {
          @Override
          public ImageProcessor getProcessor(int n) {
            return processor(n - 1);
          }
        };
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(1, slices, frames);
    image.setCalibration(drawnOn.getCalibration());
    image.getCalibration().disableDensityCalibration();
    image.setDisplayRange(0, Lesson.BORDER);
    return image;
  }
}
