package plateau.segment;

import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.NoiseEstimate;

/**
 * The channels of one plane or volume to be segmented, read a block at a time. An image that fits
 * in memory is a single block, so large and small images take the same path.
 */
public final class Scene {
  final Piece whole;
  final Hyperstack image;

  private final int[] channels;
  private final List<Piece> blocks;
  private final float sign;
  private final Workers workers;
  private Grid[] onlyBlock;

  /** With {@code dark}, values are negated, so that objects are always the bright phase. */
  public Scene(
      Hyperstack image,
      int[] channels,
      Piece whole,
      int[] blockSize,
      boolean dark,
      Workers workers) {
    this.image = image;
    this.channels = channels.clone();
    this.whole = whole;
    this.blocks = whole.split(blockSize);
    this.sign = dark ? -1 : 1;
    this.workers = workers;
  }

  /** A scene of bright objects that is read all at once. */
  public static Scene whole(Hyperstack image, int[] channels, Piece piece, Workers workers) {
    return new Scene(image, channels, piece, piece.extents(), false, workers);
  }

  int channels() {
    return channels.length;
  }

  /** The noise's σ in the background and on the objects, as means over the channels. */
  double[] noise() {
    double[] means = new double[2];
    for (Grid[] tiles : Tiles.read(image, channels, whole, workers)) {
      double[] sigmas = NoiseEstimate.roughSigmas(tiles);
      Arrays.setAll(means, n -> means[n] + sigmas[n] / channels.length);
    }
    return means;
  }

  /** Visits each block with a halo of so many pixels along each axis. */
  void forEachBlock(int[] halo, Visitor visitor) {
    for (Piece core : blocks) {
      Piece outer = core.grown(halo, whole);
      visitor.visit(blocks.size() == 1 ? readWhole() : read(outer), outer, core);
    }
  }

  /** All of it at once. The grids are shared and must not be changed. */
  Grid[] readWhole() {
    if (onlyBlock == null) {
      onlyBlock = read(whole);
    }
    return onlyBlock;
  }

  private Grid[] read(Piece box) {
    Grid[] grids = new Grid[channels.length];
    for (int c = 0; c < grids.length; c++) {
      Grid grid = image.read(channels[c], box, workers);
      if (sign < 0) {
        workers.forEachRow(grid.rowCount(), r -> Rows.affine(grid.row(r), sign, 0));
      }
      grids[c] = grid;
    }
    return grids;
  }

  /** Gets the read-only channels of {@code outer}, and is responsible for {@code core}. */
  interface Visitor {
    void visit(Grid[] channels, Piece outer, Piece core);
  }
}
