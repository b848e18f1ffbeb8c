package plateau.pipeline;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.blocks.BlockStore;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.option.Numbers;
import plateau.segment.morphology.Surroundings;

/** What one run works with: its input, the place for its outputs, and what it has found. */
public final class Workspace {
  public final Hyperstack input;
  public final Findings findings;

  /** Null for the whole image. */
  final Selection selection;

  final BlockStore store;

  /** {@code mask} is an area selection, or null. */
  public Workspace(
      Hyperstack input,
      RandomAccessibleInterval<? extends BooleanType<?>> mask,
      BlockStore store,
      Findings findings) {
    this.input = input;
    this.selection = mask == null ? null : new Selection(mask);
    this.store = store;
    this.findings = findings;
  }

  private Workspace(Hyperstack input, Findings findings, Workspace rest) {
    this.input = input;
    this.selection = rest.selection;
    this.store = rest.store;
    this.findings = findings;
  }

  /** The same with the input read in another way. */
  Workspace on(Hyperstack other) {
    return new Workspace(other, findings, this);
  }

  /** The same with findings that start empty. */
  Workspace withOwnFindings() {
    return new Workspace(input, new Findings(), this);
  }

  /** Only then is a choice for a plane or volume one for the whole run. */
  boolean isOnePiece() {
    return input.pieces().size() == 1;
  }

  public int[] channels() {
    return IntStream.range(0, input.channels()).toArray();
  }

  /** The channels that the option names: one, counted from 1, or all for 0. */
  public int[] channels(int channel) {
    if (channel > input.channels()) {
      throw new InputException(
          "channel=" + channel + " does not exist. Allowed: 0 to " + input.channels() + ".");
    }
    return channel == 0 ? channels() : new int[] {channel - 1};
  }

  /** A calibrated length in pixel widths. One that reaches no neighbour is refused. */
  public double inPixels(String key, double length) {
    Spacing spacing = input.spacing();
    double step =
        spacing.pixelWidth() / Math.max(1, Math.max(spacing.weight(1), spacing.weight(2)));
    if (length < step * (1 - Surroundings.ROUNDING)) {
      throw new InputException(
          key
              + "="
              + Numbers.exact(length)
              + " is less than a pixel. Give it in the image's units, in which a pixel is "
              + Numbers.rounded(step, 4)
              + " wide.");
    }
    return length / spacing.pixelWidth();
  }

  /** The first plane or volume. All have its size. */
  public Piece piece() {
    return input.pieces().get(0);
  }

  /** Tells the findings of the selection, if there is one, in one of its wordings. */
  void nameSelection(BiFunction<Selection, Piece, String> wording) {
    if (selection != null) {
      findings.useSelection(wording.apply(selection, piece()));
    }
  }

  /** Tells the findings that only what is inside the selection counts, if there is one. */
  public void nameLimit() {
    nameSelection(Selection::asLimit);
  }

  /** The input within the bounds of the selection, which the findings then name. */
  public Hyperstack selected() {
    nameSelection(Selection::asBounds);
    return selection == null ? input : input.crop(selection.within(piece()));
  }

  /** Refuses work on a plane or volume that takes more memory than there is. */
  public void requireMemory(double bytes) {
    Memory.require(bytes, smallerPieces());
  }

  /** What the user can do to make each piece smaller. */
  String smallerPieces() {
    return Memory.smallerPieces(piece().dimensions());
  }

  /**
   * The place for all outputs of a run: the heap if they fit there beside the work, else the disk.
   * The work comes first, so that what runs in a small heap runs in any larger one.
   */
  public Allocator placeOutputs(double workingBytes, double outputBytes) {
    return Memory.fits(workingBytes + outputBytes)
        ? store.allocator(outputBytes, false)
        : store.offHeap(outputBytes);
  }

  /** The size of {@link #newOutput}. */
  public double outputBytes(boolean sameType) {
    return input.bytes(sameType ? input.image().getType() : new FloatType(), input.channels());
  }

  /** Zeros like the input: of its type and calibration, or else calibrated floats. */
  public Hyperstack newOutput(boolean sameType, Allocator place) {
    return sameType ? input.blank(place) : input.blank(new FloatType(), input.channels(), place);
  }

  /** Runs an action on each plane or volume of an image, with its share of the progress. */
  public static void forEachPiece(
      Hyperstack image, Workers workers, BiConsumer<Piece, Workers> action) {
    List<Piece> pieces = image.pieces();
    for (int n = 0; n < pieces.size(); n++) {
      action.accept(pieces.get(n), workers.share(n, pieces.size()));
      workers.progress((n + 1.0) / pieces.size());
    }
  }
}
