package plateau.pipeline;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.blocks.BlockSize;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.CleanUp;
import plateau.segment.Labels;
import plateau.segment.Partition;
import plateau.segment.Scene;
import plateau.segment.Segmenter;
import plateau.segment.Settings;

/** How a segmentation is run. Labels start at 1 in each plane or volume. */
public final class Segmentation {
  private static final int MOST_LABELS = 1 << 24;

  /** The labels of each plane or volume, once it has run. */
  public final List<Labels> pieces = new ArrayList<>();

  private final Workspace workspace;
  private final Settings settings;
  private final int[] channels;
  private final boolean dark;
  private final CleanUp cleanUp;

  /** {@code channel} counts from 1, and 0 takes all together. */
  public Segmentation(
      Workspace workspace, Settings settings, int channel, boolean dark, CleanUp cleanUp) {
    if (channel > workspace.input.channels()) {
      throw new InputException(
          "channel="
              + channel
              + " does not exist. Allowed: 0 to "
              + workspace.input.channels()
              + ".");
    }
    this.workspace = workspace;
    this.settings = settings;
    this.dark = dark;
    this.cleanUp = cleanUp;
    this.channels = channel == 0 ? workspace.channels() : new int[] {channel - 1};
    settings.selection = workspace.selection == null ? null : workspace.selection::contains;
  }

  /**
   * Chooses between memory and blocks, solves, and returns the label image.
   *
   * @param block the edge of blocks in pixels; 0 for blocks only if memory is short
   */
  public Hyperstack run(int block, Workers workers) {
    if (settings.start == Settings.Start.SELECTION && workspace.selection != null) {
      workspace.selection.within(workspace.piece());
    }
    int[] size = blockSize(block);
    // The work is over by the time the labels are drawn; as much again is left for saving them.
    double bytes = workspace.input.bytes(new UnsignedShortType(), 1);
    Allocator place = workspace.placeOutputs(2 * bytes, bytes);
    Workspace.forEachPiece(
        workspace.input, workers, (piece, part) -> pieces.add(solve(piece, size, part)));
    return draw(place, workers);
  }

  private int[] blockSize(int block) {
    Piece piece = workspace.piece();
    double bytesPerPixel = Float.BYTES * (2.0 * channels.length + piece.dimensions() + 5);
    if (settings.start != null) {
      Memory.require(piece.size() * (bytesPerPixel + 3 * Double.BYTES), "use method=global");
      return piece.extents();
    }
    if (block == 0 && Memory.fits(piece.size() * bytesPerPixel)) {
      return piece.extents();
    }
    int halo = Segmenter.halo(settings, channels.length);
    int[] size =
        BlockSize.of(piece, new int[] {halo, halo, halo}, bytesPerPixel, block, workspace.store);
    workspace.findings.record("block", size[0]);
    return size;
  }

  private Labels solve(Piece piece, int[] blockSize, Workers workers) {
    Hyperstack input = workspace.input;
    Scene scene = new Scene(input, channels, piece, blockSize, dark, workers);
    Partition partition = Segmenter.segment(scene, settings, workers.part(0, 0.9));
    workspace.findings.solved(partition.iterations, partition.converged);
    if (input.pieces().size() == 1) {
      workspace.findings.choose("mu", partition.mu);
      workspace.findings.choose("bias", partition.bias);
    }
    return settings.phases == 2
        ? cleanUp.objectsOf(partition.labels, input.spacing(), workers)
        : partition.labels;
  }

  /** 16-bit labels while they fit, and floats beyond, which is what ImageJ can show. */
  private Hyperstack draw(Allocator place, Workers workers) {
    int highest = pieces.stream().mapToInt(Labels::count).max().orElse(0);
    if (highest > MOST_LABELS) {
      throw new InputException("There are more than 16 million objects. Raise minsize or mu.");
    }
    Hyperstack input = workspace.input;
    Hyperstack output =
        highest <= 0xffff
            ? input.blank(new UnsignedShortType(), 1, place)
            : input.blank(new FloatType(), 1, place);
    for (Labels labels : pieces) {
      for (Piece band : labels.bands()) {
        output.write(labels.draw(band, input.spacing()), 0, band, workers);
      }
    }
    return output;
  }
}
