package plateau.pipeline.objects;

import java.util.List;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.pipeline.Workspace;
import plateau.segment.Labels;

/** A run's labels as pixels. Its place is settled before the work. */
public final class LabelImage {
  /** Floats hold whole numbers exactly up to this. */
  static final int MOST = 1 << 24;

  /** Of this and the run's other output images. */
  public final Allocator place;

  private final Hyperstack input;

  /** {@code floatChannels} is the size of the other output images. */
  public LabelImage(Workspace workspace, int floatChannels) {
    this.input = workspace.input;
    // The work is over by the time the labels are drawn; as much again is left for saving them.
    double bytes = input.bytes(new UnsignedShortType(), 1);
    double floatBytes = input.bytes(new FloatType(), floatChannels);
    this.place = workspace.placeOutputs(2 * bytes + 4 * floatBytes, bytes + floatBytes);
  }

  /** 16-bit labels while they fit, and floats beyond, which is what ImageJ can show. */
  public Hyperstack draw(List<Labels> pieces, Workers workers) {
    int highest = pieces.stream().mapToInt(Labels::count).max().orElse(0);
    if (highest > MOST) {
      throw new InputException("There are more than 16 million objects. Raise minsize or mu.");
    }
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
