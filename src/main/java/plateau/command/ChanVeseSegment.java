package plateau.command;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.blocks.BlockSize;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.Partition;
import plateau.segment.Scene;
import plateau.segment.Segmenter;
import plateau.segment.Settings;
import plateau.segment.Splitter;

/** Chan-Vese segmentation; see {@link Segmenter}. Labels start at 1 in each plane or volume. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "segment",
    description = "Finds objects, or tissue classes, and gives labels, ROIs and measurements.")
public final class ChanVeseSegment extends ImageCommand {
  private static final int MOST_LABELS = 1 << 24;

  @Parameter(
      label = "Objects are",
      description = "bright means higher values, whatever the LUT. The background gets label 0.",
      choices = {"bright", "dark"},
      required = false,
      persist = false)
  String objects = "bright";

  @Parameter(
      label = "Split touching objects",
      description = "Cuts objects at their necks.",
      required = false,
      persist = false)
  boolean split;

  @Parameter(
      label = "Smallest object",
      description = "Drops objects below this calibrated area or volume.",
      min = "0",
      required = false,
      persist = false)
  double minSize;

  @Parameter(
      label = "Phases",
      description =
          "The number of intensity classes, counting the background. Above 2, each class is one label.",
      min = "2",
      max = "16",
      style = Style.MORE,
      required = false,
      persist = false)
  int phases = 2;

  @Parameter(
      label = "Fill holes",
      description = "Adds enclosed background to the object around it.",
      style = Style.MORE,
      required = false,
      persist = false)
  boolean fillHoles;

  @Parameter(
      label = "Drop objects on the border",
      description = "Drops objects that touch the image's edge.",
      style = Style.MORE,
      required = false,
      persist = false)
  boolean dropBorder;

  @Parameter(
      label = "Channel",
      description = "The channel to segment, from 1. 0 takes all together.",
      min = "0",
      style = Style.MORE,
      required = false,
      persist = false)
  int channel;

  @Parameter(
      label = "Measure in",
      description =
          "Another image of the same size to take the mean intensities from, such as the one before denoising.",
      style = Style.MORE,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> measure;

  @Parameter(
      label = "Uneven light",
      description =
          "local lets the region means vary; field divides by a smooth shading. auto is local for 2 phases and field for more, but none for a given mu or the level set.",
      choices = {"auto", "none", "local", "field"},
      style = Style.MORE,
      required = false,
      persist = false)
  String bias = Option.AUTO;

  @Parameter(
      label = "Method",
      description = "global needs no start; level-set is the published moving contour.",
      choices = {"global", "level-set"},
      style = Style.MORE,
      required = false,
      persist = false)
  String method = "global";

  @Parameter(
      label = "Start",
      description = "The first contour of level-set.",
      choices = {"threshold", "checkerboard", "circle", "selection"},
      style = Style.MORE,
      required = false,
      persist = false)
  String start = "threshold";

  @Parameter(
      label = "Smoothness (mu)",
      description = "The weight of the contour's length, for the image scaled to 0..1.",
      min = "0",
      style = Style.AUTO + Style.MORE,
      required = false,
      persist = false)
  String mu = Option.AUTO;

  @Parameter(
      label = "Area weight (nu)",
      description = "Above 0 shrinks objects.",
      style = Style.MORE,
      required = false,
      persist = false)
  double nu;

  @Parameter(
      label = "Inside weight (lambda1)",
      description = "The weight of the fit inside objects.",
      min = "0",
      style = Style.EXCLUSIVE + Style.MORE,
      required = false,
      persist = false)
  double lambda1 = 1;

  @Parameter(
      label = "Outside weight (lambda2)",
      description = "The weight of the fit in the background.",
      min = "0",
      style = Style.EXCLUSIVE + Style.MORE,
      required = false,
      persist = false)
  double lambda2 = 1;

  @Parameter(
      label = "Iteration limit",
      description = "Sweeps of level-set, or updates of the means for global.",
      min = "1",
      style = Style.MORE,
      required = false,
      persist = false)
  int iterations = 2000;

  @Parameter(
      label = "Block size",
      description =
          "The edge in pixels of blocks to work in. 0 uses blocks only if memory is short.",
      min = "0",
      style = Style.MORE,
      required = false,
      persist = false)
  int block;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Labels",
      description = "0 is background.",
      style = Style.LABELS)
  RandomAccessibleInterval<? extends RealType<?>> result;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "ROIs",
      description = "One for each object and slice, saved as a RoiSet .zip.")
  Regions rois;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Objects",
      description = "Calibrated area or volume, centroid and mean intensity, saved as CSV.")
  Table table;

  @Override
  public void validate() {
    if (phases > 2
        && (split || fillHoles || dropBorder || minSize > 0 || method.equals("level-set"))) {
      throw new OptionException(
          "split, fillholes, dropborder, minsize and method=level-set need phases=2. Leave them out.");
    }
    if (bias.equals("local") && (phases > 2 || method.equals("level-set"))) {
      throw new OptionException(
          "bias=local needs method=global and phases=2. Use bias=field or bias=none.");
    }
  }

  @Override
  void compute(Hyperstack input, Workers workers) {
    if (channel > input.channels()) {
      throw new InputException(
          "channel=" + channel + " does not exist. Allowed: 0 to " + input.channels() + ".");
    }
    if (invertedLut) {
      report.warn(
          "The LUT is inverted: bright objects are those with higher values, which look dark. Set objects to choose.");
    }
    int[] channels = channel == 0 ? allChannels(input) : new int[] {channel - 1};
    Piece first = input.pieces().get(0);
    Settings settings = settings(input);
    int[] blockSize = blockSize(first, channels.length, Segmenter.halo(settings, channels.length));
    Regions found = new Regions(channel);
    Measurements measurements =
        new Measurements(measure == null ? input : describeAlike(measure, input));
    forEachPiece(
        input,
        workers,
        (piece, part) -> {
          Scene scene = new Scene(input, channels, piece, blockSize, objects.equals("dark"), part);
          Partition partition = Segmenter.segment(scene, settings, part.part(0, 0.9));
          report.solved(partition.iterations, partition.converged);
          if (input.pieces().size() == 1) {
            report.choose("mu", partition.mu);
            report.choose("bias", partition.bias);
          }
          Labels labels =
              phases == 2 ? objectsOf(partition.labels, input.spacing(), part) : partition.labels;
          found.add(labels);
          measurements.add(labels, part);
        });
    result = draw(found, input, !Arrays.equals(blockSize, first.extents()), workers).image();
    rois = found;
    table = measurements.table();
    report.put("count", table.rows().size());
    if (table.rows().isEmpty()) {
      report.warn(
          "No objects were found. The image may be constant or mere noise; otherwise check objects, mu and minsize.");
    }
  }

  private int[] blockSize(Piece piece, int channels, int halo) {
    double bytesPerPixel = Float.BYTES * (2.0 * channels + piece.dimensions() + 5);
    if (method.equals("level-set")) {
      Memory.require(piece.size() * (bytesPerPixel + 3 * Double.BYTES), "use method=global");
      return piece.extents();
    }
    if (block == 0 && Memory.fits(piece.size() * bytesPerPixel)) {
      return piece.extents();
    }
    return BlockSize.of(piece, new int[] {halo, halo, halo}, bytesPerPixel, block, store);
  }

  private Settings settings(Hyperstack input) {
    Settings settings = new Settings();
    settings.mu = number(mu, Double.NaN);
    settings.nu = nu;
    settings.lambda1 = lambda1;
    settings.lambda2 = lambda2;
    settings.phases = phases;
    settings.bias = choice(Settings.Bias.class, bias);
    settings.start = method.equals("global") ? null : choice(Settings.Start.class, start);
    settings.selection = selection == null ? null : new Selection(selection, input)::contains;
    settings.iterations = iterations;
    return settings;
  }

  private Labels objectsOf(Labels mask, Spacing spacing, Workers workers) {
    Labels parts = Components.label(fillHoles ? Components.fillHoles(mask) : mask);
    double pixelSize =
        spacing.size(0) * spacing.size(1) * (mask.piece().dimensions() == 3 ? spacing.size(2) : 1);
    return Components.filter(
        split ? Splitter.split(parts, spacing, workers) : parts, minSize / pixelSize, dropBorder);
  }

  /** 16-bit labels while they fit, and floats beyond, which is what ImageJ can show. */
  private Hyperstack draw(Regions found, Hyperstack input, boolean blockwise, Workers workers) {
    int highest = found.pieces().stream().mapToInt(Labels::count).max().orElse(0);
    if (highest > MOST_LABELS) {
      throw new InputException("There are more than 16 million objects. Raise minsize or mu.");
    }
    Allocator allocator = store.allocator(input.bytes(new FloatType(), 1), blockwise);
    Hyperstack output =
        highest <= 0xffff
            ? input.blank(new UnsignedShortType(), 1, allocator)
            : input.blank(new FloatType(), 1, allocator);
    for (Labels labels : found.pieces()) {
      for (Piece band : labels.bands()) {
        output.write(labels.draw(band, input.spacing()), 0, band, workers);
      }
    }
    return output;
  }
}
