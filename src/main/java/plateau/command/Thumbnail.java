package plateau.command;

import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Labels;

/** A small picture of one slice with the outlines of its objects, to check a result by eye. */
public final class Thumbnail {
  private static final int LONGEST = 768;
  private static final int YELLOW = 0xffe000;

  /** Of what is shown beside the objects, such as their rings: a light blue. */
  @Internal public static final int GUIDE_COLOUR = 0x00d0ff;

  /** This share of the pixels is black, and as many are white. */
  private static final double SATURATED = 0.002;

  private final int width;
  private final int height;

  /** Of each cell, which is one pixel of the picture or several. */
  private final int[] colours;

  private final int[] labels;
  private final int[] guideLabels;

  /**
   * So many of the image's pixels make one of the picture's, or the other way round, along each
   * axis.
   */
  private final int shrink;

  private final int grow;

  /**
   * Shows the slice that has the most in it. Three {@code channels} are a colour picture's; others
   * are added up. {@code guides} is empty, or has one for each of the pieces.
   */
  Thumbnail(
      Hyperstack image,
      int[] channels,
      boolean colour,
      List<Labels> pieces,
      List<Labels> guides,
      Workers workers) {
    int longest = Math.max(image.extent(0), image.extent(1));
    this.shrink = (longest + LONGEST - 1) / LONGEST;
    this.grow = Math.max(1, LONGEST / longest);
    this.width = (image.extent(0) + shrink - 1) / shrink * grow;
    this.height = (image.extent(1) + shrink - 1) / shrink * grow;
    this.colours = new int[(width / grow) * (height / grow)];
    this.labels = new int[colours.length];
    this.guideLabels = new int[colours.length];
    Labels fullest = pieces.get(0);
    int slice = fullest.piece().extent(2) / 2;
    long most = 0;
    for (Labels each : pieces) {
      long[] areas = new long[each.piece().extent(2)];
      each.forEachRun((start, end, y, z, label) -> areas[z] += end - start);
      for (int z = 0; z < areas.length; z++) {
        if (areas[z] > most) {
          most = areas[z];
          fullest = each;
          slice = z;
        }
      }
    }
    Piece piece = fullest.piece();
    Piece plane =
        new Piece(
            new int[] {0, 0, piece.start(2) + slice},
            new int[] {image.extent(0), image.extent(1), 1},
            piece.frame());
    if (colour) {
      for (int c = 0; c < 3; c++) {
        paint(reduced(image, new int[] {c}, plane, workers), 0x10000 >> (8 * c));
      }
    } else {
      paint(reduced(image, channels, plane, workers), 0x010101);
    }
    mark(fullest, plane, labels);
    if (!guides.isEmpty()) {
      mark(guides.get(pieces.indexOf(fullest)), plane, guideLabels);
    }
  }

  /** A cell belongs to any object in it, so that small ones do not vanish. */
  private void mark(Labels objects, Piece plane, int[] cells) {
    objects.forEachRunIn(
        plane,
        (start, end, y, z, label) ->
            Arrays.fill(cells, cell(start, y), cell(end - 1, y) + 1, label));
  }

  private int cell(int x, int y) {
    return y / shrink * (width / grow) + x / shrink;
  }

  private int cellShownAt(int x, int y) {
    return y / grow * (width / grow) + x / grow;
  }

  /** The mean of each cell; NaN where all of it is missing. */
  private double[] reduced(Hyperstack image, int[] channels, Piece plane, Workers workers) {
    double[] sums = new double[colours.length];
    int[] counts = new int[sums.length];
    for (Piece band : plane.split(new int[] {plane.extent(0), 64, 1})) {
      for (Grid values : image.read(channels, band, workers)) {
        for (int y = 0; y < values.height(); y++) {
          for (int x = 0; x < values.width(); x++) {
            if (!Float.isNaN(values.row(y)[x])) {
              sums[cell(x, band.start(1) + y)] += values.row(y)[x];
              counts[cell(x, band.start(1) + y)]++;
            }
          }
        }
      }
    }
    Arrays.setAll(sums, n -> sums[n] / counts[n]);
    return sums;
  }

  private void paint(double[] cells, int ink) {
    double[] sorted = Arrays.stream(cells).filter(Double::isFinite).sorted().toArray();
    int cut = (int) (SATURATED * sorted.length);
    if (sorted.length > 0) {
      double black = sorted[cut];
      double white =
          sorted[sorted.length - 1 - cut] > black
              ? sorted[sorted.length - 1 - cut]
              : sorted[sorted.length - 1];
      for (int n = 0; n < colours.length; n++) {
        colours[n] +=
            ink * (int) Math.max(0, Math.min(255, 255 * (cells[n] - black) / (white - black)));
      }
    }
  }

  private int labelAt(int[] cells, int x, int y) {
    return x < 0 || y < 0 || x >= width || y >= height ? 0 : cells[cellShownAt(x, y)];
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** A pixel, as 0xRRGGBB. */
  public int colour(int x, int y) {
    return isOutline(labels, x, y)
        ? YELLOW
        : isOutline(guideLabels, x, y) ? GUIDE_COLOUR : colours[cellShownAt(x, y)];
  }

  private boolean isOutline(int[] cells, int x, int y) {
    int lowest =
        Math.min(
            Math.min(labelAt(cells, x - 1, y), labelAt(cells, x + 1, y)),
            Math.min(labelAt(cells, x, y - 1), labelAt(cells, x, y + 1)));
    return lowest < labelAt(cells, x, y);
  }
}
