package plateau.noise.defect;

import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** Reads padding as missing, and hot and dead pixels as the median of their neighbours. */
public final class Repair implements Hyperstack.Filter {
  private static final long serialVersionUID = 1L;

  private final Padding[] padding;
  private final HotPixels[] outliers;

  /** Each has an element for each channel, which is null where there is nothing to do. */
  public Repair(Padding[] padding, HotPixels[] outliers) {
    this.padding = padding.clone();
    this.outliers = outliers.clone();
  }

  @Override
  public Grid read(Hyperstack image, int channel, Piece box, Workers workers) {
    Piece outer = around(image, box);
    Grid f = readMasked(image, channel, outer, workers);
    if (outliers[channel] != null) {
      outliers[channel].repair(f, workers);
    }
    return f.crop(outer, box);
  }

  /** The lone pixels in a box. */
  public Census count(Hyperstack image, int channel, Piece box, Workers workers) {
    Piece outer = around(image, box);
    Grid f = readMasked(image, channel, outer, workers);
    Census census = new Census();
    for (HotPixels.Pixel pixel : outliers[channel].find(f, workers)) {
      if (box.contains(pixel.x + outer.start(0), pixel.row % f.height() + outer.start(1))) {
        census.add(pixel.flanks);
      }
    }
    return census;
  }

  private Grid readMasked(Hyperstack image, int channel, Piece box, Workers workers) {
    Grid f = image.read(channel, box, workers);
    if (padding[channel] != null) {
      padding[channel].mask(f, workers);
    }
    return f;
  }

  /**
   * The box with the margin that both repairs need. It ends at the image's border, since mirroring
   * would give a hot pixel there an equally bright neighbour.
   */
  private static Piece around(Hyperstack image, Piece box) {
    int margin = Padding.REACH + Surroundings.REACH;
    return box.grown(
        new int[] {margin, margin, 0},
        new Piece(
            new int[3],
            new int[] {image.extent(0), image.extent(1), image.extent(2)},
            box.frame()));
  }
}
