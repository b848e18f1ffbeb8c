package plateau.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.blocks.BlockSize;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.option.Numbers;
import plateau.segment.CleanUp;
import plateau.segment.Labels;
import plateau.segment.Partition;
import plateau.segment.Scene;
import plateau.segment.Segmenter;
import plateau.segment.Settings;

/** How a segmentation is run. Labels start at 1 in each plane or volume. */
public final class Segmentation {
  private static final int MOST_LABELS = 1 << 24;

  /**
   * Two parts of red to one of green: haematoxylin takes most of the red, and eosin next to none.
   */
  private static final int[] STAIN_CHANNELS = {0, 0, 1};

  /** For each plane or volume, once it has run. */
  public final List<Found> found = new ArrayList<>();

  /** With {@link #withShares}: a channel for each class. */
  public Hyperstack shares;

  private boolean wantsShares;
  private final Workspace workspace;
  private final Scope scope;
  private final Settings settings;
  private final int[] channels;
  private final boolean dark;
  private final CleanUp cleanUp;

  /** {@code channel} counts from 1, and 0 takes all together. */
  public Segmentation(
      Workspace workspace,
      Scope scope,
      Settings settings,
      int channel,
      boolean dark,
      CleanUp cleanUp) {
    this.workspace = workspace;
    this.scope = scope;
    this.settings = settings;
    this.dark = dark;
    this.cleanUp = cleanUp;
    this.channels = chooseChannels(channel);
    settings.colour &= channel == 0;
    settings.selection = workspace.selection == null ? null : workspace.selection::contains;
  }

  /** Asks for each class's share of every voxel. */
  public void withShares() {
    if (!Segmenter.isOfTissues(settings, channels.length)) {
      throw new InputException(
          "shares needs phases above 2, bias=field and one channel. Give those, or leave it out.");
    }
    wantsShares = true;
  }

  private int[] chooseChannels(int channel) {
    int count = workspace.input.channels();
    if (channel > count) {
      throw new InputException(
          "channel=" + channel + " does not exist. Allowed: 0 to " + count + ".");
    }
    if (channel > 0 || count == 1) {
      return new int[] {Math.max(0, channel - 1)};
    }
    boolean stain = settings.stained && count >= 3;
    int[] used = stain ? STAIN_CHANNELS.clone() : workspace.channels();
    String names =
        Arrays.stream(used)
            .distinct()
            .mapToObj(c -> String.valueOf(c + 1))
            .collect(Collectors.joining(", "));
    workspace.findings.put("channels", names);
    if (Double.isNaN(settings.mu) && !(stain && settings.colour)) {
      workspace.findings.warn(
          "Channels "
              + names
              + " were segmented together. If one of them shows the objects, such as a stain for nuclei, name it with channel.");
    }
    return used;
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
    double shareBytes =
        wantsShares ? workspace.input.bytes(new FloatType(), settings.phases - 1) : 0;
    Allocator place = workspace.placeOutputs(2 * bytes + 4 * shareBytes, bytes + shareBytes);
    shares =
        wantsShares ? workspace.input.blank(new FloatType(), settings.phases - 1, place) : null;
    Workspace.forEachPiece(
        workspace.input, workers, (piece, part) -> found.add(solve(piece, size, part)));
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

  private Found solve(Piece piece, int[] blockSize, Workers workers) {
    Hyperstack input = workspace.input;
    Findings findings = workspace.findings;
    Scene scene = scope.scene(input, channels, piece, blockSize, dark, workers);
    if (scene == null) {
      findings.warn(
          "The mask and the selection leave nothing of "
              + (input.pieces().size() == 1 ? "the image" : "some planes or frames")
              + ". Pixels count where the mask is not 0.");
      return new Found(new Labels(piece), new boolean[1], new double[settings.phases - 1]);
    }
    Partition partition = Segmenter.segment(scene, settings, workers.part(0, 0.9));
    findings.solved(partition.iterations, partition.converged);
    partition.warnings.forEach(findings::warn);
    double[] totals =
        wantsShares && partition.shares != null
            ? partition.shares.write(shares, workers)
            : new double[settings.phases - 1];
    boolean alone = input.pieces().size() == 1;
    if (alone) {
      // What suits an empty field must not be passed on to others.
      BiConsumer<String, Object> tell =
          partition.iterations == 0 ? findings::put : findings::choose;
      tell.accept("mu", partition.mu);
      tell.accept("bias", Numbers.text(partition.bias));
    }
    DoubleConsumer chosenSize =
        size -> {
          if (alone) {
            findings.choose("minsize", size);
          }
        };
    Labels labels =
        settings.phases == 2
            ? cleanUp.objectsOf(partition, scene, chosenSize, workers)
            : partition.labels;
    return new Found(
        scope.isLimited() ? labels.within(piece) : labels, CleanUp.onBorder(labels, scene), totals);
  }

  /** 16-bit labels while they fit, and floats beyond, which is what ImageJ can show. */
  private Hyperstack draw(Allocator place, Workers workers) {
    int highest = pieces().stream().mapToInt(Labels::count).max().orElse(0);
    if (highest > MOST_LABELS) {
      throw new InputException("There are more than 16 million objects. Raise minsize or mu.");
    }
    Hyperstack input = workspace.input;
    Hyperstack output =
        highest <= 0xffff
            ? input.blank(new UnsignedShortType(), 1, place)
            : input.blank(new FloatType(), 1, place);
    for (Labels labels : pieces()) {
      for (Piece band : labels.bands()) {
        output.write(labels.draw(band, input.spacing()), 0, band, workers);
      }
    }
    return output;
  }

  public List<Labels> pieces() {
    return found.stream().map(one -> one.labels).collect(Collectors.toList());
  }

  /** The objects of one plane or volume. */
  public static final class Found {
    public final Labels labels;

    /** By label: whether it touches the edge of the image, the selection or the mask. */
    public final boolean[] onBorder;

    /** The pixels of each label from 1 on, by their shares. */
    public final double[] shareTotals;

    private Found(Labels labels, boolean[] onBorder, double[] shareTotals) {
      this.labels = labels;
      this.onBorder = onBorder;
      this.shareTotals = shareTotals;
    }
  }
}
