package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Hyperstack;
import plateau.grid.Internal;
import plateau.grid.Workers;
import plateau.measure.Figures;
import plateau.option.Group;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.LastSearch;
import plateau.pipeline.ObjectSearch;
import plateau.pipeline.Segmentation;
import plateau.pipeline.Workspace;
import plateau.pipeline.objects.Tracking;
import plateau.segment.Segmenter;

/**
 * Chan-Vese segmentation; see {@link Segmenter}. Unless they are tracked, labels start at 1 in each
 * plane or volume.
 */
@Plugin(
    type = Command.class,
    headless = true,
    name = "segment",
    description = "Finds objects, or tissue classes, and gives labels, ROIs and measurements.")
public final class ChanVeseSegment extends ObjectCommand {

  @Parameter(
      label = "Objects are",
      description =
          "bright means higher values, whatever the LUT. stained is for nuclei that are darker than their surroundings, in colour or in transmitted light. spots is for small bright dots, which are then told from the glow around them. texture is for cells in phase contrast or DIC, and finds the area that they cover. brain finds the brain in an MRI of a head, and with phases=4 its tissues.",
      choices = {"bright", "dark", "stained", "spots", "texture", "brain"},
      required = false,
      persist = false)
  String objects = "bright";

  @Parameter(
      label = "Split touching objects",
      description = "Cuts objects at narrow or dark necks, and closes their small holes.",
      required = false,
      persist = false)
  boolean split;

  @Parameter(
      label = "Sensitivity",
      description =
          "Above 1 finds fainter objects, and below 1 fewer. It divides what an object must stand out by, and needs local means.",
      min = "0",
      style = Style.EXCLUSIVE + Style.FACTOR,
      required = false,
      persist = false)
  double sensitivity = 1;

  @Parameter(
      label = "Smallest object",
      description =
          "Drops objects below this calibrated area or volume. At 0, split, diameter, stained and spots drop specks far below the usual size.",
      min = "0",
      style = Style.SIZE,
      required = false,
      persist = false)
  double minSize;

  @Parameter(
      label = "Typical width",
      description =
          "The objects' typical width, calibrated. A small one means spots or rods, as objects=spots does. For texture, it is that of a cell.",
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Style.LENGTH,
      required = false,
      persist = false)
  String diameter = Option.AUTO;

  @Parameter(
      label = "Classifier",
      description = "A file that Learn Objects wrote. It then says what the objects are.",
      style = Style.TEXT + Style.FILE + Group.OBJECTS,
      required = false,
      persist = false)
  String classifier = "";

  @Parameter(
      label = "Largest object",
      description = "Drops objects above this calibrated area or volume. 0 is no limit.",
      min = "0",
      style = Style.SIZE + Group.OBJECTS,
      required = false,
      persist = false)
  double maxSize;

  @Parameter(
      label = "Phases",
      description =
          "The number of intensity classes, counting the background. Above 2, each class is one label.",
      min = "2",
      max = "16",
      style = Group.METHOD,
      required = false,
      persist = false)
  int phases = 2;

  @Parameter(
      label = "Fill holes",
      description = "Adds enclosed background to the object around it.",
      style = Group.OBJECTS,
      required = false,
      persist = false)
  boolean fillHoles;

  @Parameter(
      label = "Drop objects on the border",
      description = "Drops objects that touch the edge of the image, the selection or the mask.",
      style = Group.OBJECTS,
      required = false,
      persist = false)
  boolean dropBorder;

  @Parameter(
      label = "Track through time",
      description = SharedHelp.TRACK,
      style = Style.FOR_STACKS + Group.OBJECTS,
      required = false,
      persist = false)
  boolean track;

  @Parameter(
      label = "Roughness of bare ground",
      description = SharedHelp.ROUGHNESS,
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Style.INTENSITY + Group.OBJECTS,
      required = false,
      persist = false)
  String roughness = Option.AUTO;

  @Parameter(
      label = "Channel",
      description = "The channel to segment, from 1. 0 takes all together.",
      min = "0",
      style = Style.FOR_CHANNELS,
      required = false,
      persist = false)
  int channel;

  @Parameter(
      label = "Measure in",
      description =
          "Another image of the same size to take the intensities from, such as the one before denoising.",
      style = Group.IMAGES,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> measure;

  @Parameter(
      label = "Mask",
      description = SharedHelp.MASK,
      style = Group.IMAGES,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> mask;

  @Parameter(
      label = "Uneven light",
      description =
          "local lets the region means vary; field divides by a smooth shading. auto is local for 2 phases and field for more, but none for a given mu or the level set.",
      choices = {"auto", "none", "local", "field"},
      style = Group.METHOD,
      required = false,
      persist = false)
  String bias = Option.AUTO;

  @Parameter(
      label = "Method",
      description = "global needs no start; level-set is the published moving contour.",
      choices = {"global", "level-set"},
      style = Group.METHOD,
      required = false,
      persist = false)
  String method = "global";

  @Parameter(
      label = "Start",
      description = "The first contour of level-set.",
      choices = {"threshold", "checkerboard", "circle", "selection"},
      style = Group.METHOD,
      required = false,
      persist = false)
  String start = "threshold";

  @Parameter(
      label = "Smoothness (mu)",
      description = "The weight of the contour's length, for the image scaled to 0..1.",
      min = "0",
      style = Style.AUTO + Group.METHOD,
      required = false,
      persist = false)
  String mu = Option.AUTO;

  @Parameter(
      label = "Area weight (nu)",
      description = "Above 0 shrinks objects.",
      style = Group.METHOD,
      required = false,
      persist = false)
  double nu;

  @Parameter(
      label = "Inside weight (lambda1)",
      description = "The weight of the fit inside objects.",
      min = "0",
      style = Style.EXCLUSIVE + Group.METHOD,
      required = false,
      persist = false)
  double lambda1 = 1;

  @Parameter(
      label = "Outside weight (lambda2)",
      description = "The weight of the fit in the background.",
      min = "0",
      style = Style.EXCLUSIVE + Group.METHOD,
      required = false,
      persist = false)
  double lambda2 = 1;

  @Parameter(
      label = "Iteration limit",
      description = "Sweeps of level-set, or updates of the means for global.",
      min = "1",
      style = Group.METHOD,
      required = false,
      persist = false)
  int iterations = 2000;

  @Parameter(
      label = "Hot and dead pixels",
      description = SharedHelp.OUTLIERS + " auto is remove, unless mu is given.",
      choices = {"auto", "keep", "remove", "flankless"},
      style = Group.DEFECTS,
      required = false,
      persist = false)
  String outliers = Option.AUTO;

  @Parameter(
      label = "Padding",
      description = SharedHelp.PADDING,
      style = Style.AUTO + Style.NONE + Group.DEFECTS + Style.INTENSITY,
      required = false,
      persist = false)
  String padding = Option.AUTO;

  @Parameter(
      label = "Block size",
      description = SharedHelp.BLOCK,
      min = "0",
      style = Group.RESOURCES + Style.PIXELS,
      required = false,
      persist = false)
  int block;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Shares of the classes",
      description =
          "With more than 2 phases: each class's share of every voxel, as channels. Their totals are added to the table.",
      style = Style.DERIVED,
      required = false)
  RandomAccessibleInterval<? extends RealType<?>> shares;

  private LastSearch lastSearch = new LastSearch();

  /** Lets runs that differ only in minsize, maxsize and dropborder share one search. */
  @Internal
  public void share(LastSearch search) {
    lastSearch = search;
  }

  @Internal
  @Override
  public SelectionUse selectionUse() {
    return method.equals("level-set") && start.equals("selection")
        ? SelectionUse.START
        : SelectionUse.INSIDE;
  }

  @Override
  public void validate() {
    new SegmentOptions(this).validate();
  }

  @Override
  void compute(Workspace workspace, Workers workers) {
    if (source.invertedLut && !objects.equals("texture") && classifier.isEmpty()) {
      report.warn(
          "The LUT is inverted: bright objects are those with higher values, which look dark. Set objects to choose.");
    }
    Hyperstack measured = measure == null ? workspace.input : layout.secondOfSameSize(measure);
    SegmentOptions options = new SegmentOptions(this);
    ObjectSearch search = options.search(workspace, isColour());
    Presentation outputs = new Presentation(workspace, channel, wants("shares") ? phases - 1 : 0);
    outputs.sections = objects.equals("brain");
    Segmentation segmentation = new Segmentation(workspace, search, options.filter());
    segmentation.run(lastSearch, outputs.labelImage.place, workers);
    if (track) {
      Tracking.run(segmentation.found, workspace, workers);
    }
    Measurements tables = tables(measured);
    tables.classes = phases > 2 || objects.equals("brain");
    tables.tissues = search.settings.asksForBrainTissues();
    tables.shares = wants("shares");
    segmentation.found.forEach(found -> tables.add(new Figures(found, measured, workers)));
    shares = wants("shares") ? segmentation.shares().image() : null;
    outputs.deliver(segmentation.found, tables, workers);
    segmentation.report(table.rows().size());
  }

  @Override
  String methods() {
    return (objects.equals("spots")
            ? "Spots were"
            : objects.equals("brain")
                ? "The brain was found within a watershed along the skull (Meyer, 1994), and"
                : "The image was")
        + " segmented with the Chan-Vese model (Chan and Vese, 2001)"
        + (used("method", "global") ? " in its convex form (Chan et al., 2006)" : "")
        + (used("bias", "local") ? " with locally varying means" : "")
        + (classifier.isEmpty()
            ? ""
            : " on the odds from a pixel classifier with the checksum "
                + report.figures().get("classifier"))
        + (objects.equals("texture") ? " of its roughness" : "")
        + (used("bias", "field") ? " after bias-field correction" : "")
        + (sensitivity == 1 ? "" : " at a sensitivity of " + Numbers.exact(sensitivity))
        + (split
            ? ", and touching objects were split by a watershed (Vincent and Soille, 1991)"
            : "")
        + (track ? ", and objects were " + SharedHelp.TRACKED : "");
  }
}
