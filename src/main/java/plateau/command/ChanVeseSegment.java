package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Workers;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.option.Style;
import plateau.pipeline.Defects;
import plateau.pipeline.Scope;
import plateau.pipeline.Segmentation;
import plateau.pipeline.Workspace;
import plateau.segment.CleanUp;
import plateau.segment.Segmenter;
import plateau.segment.Settings;

/** Chan-Vese segmentation; see {@link Segmenter}. Labels start at 1 in each plane or volume. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "segment",
    description = "Finds objects, or tissue classes, and gives labels, ROIs and measurements.")
public final class ChanVeseSegment extends ImageCommand {

  @Parameter(
      label = "Objects are",
      description =
          "bright means higher values, whatever the LUT. stained is for nuclei that are darker than their surroundings, in colour or in transmitted light.",
      choices = {"bright", "dark", "stained"},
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
      label = "Smallest object",
      description =
          "Drops objects below this calibrated area or volume. At 0, split, diameter and stained drop specks far below the usual size.",
      min = "0",
      style = Style.SIZE,
      required = false,
      persist = false)
  double minSize;

  @Parameter(
      label = "Typical width",
      description =
          "The objects' typical width, calibrated. Give it for spots and rods, which are then told from the glow around them.",
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Style.LENGTH,
      required = false,
      persist = false)
  String diameter = Option.AUTO;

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
      description = "Drops objects that touch the edge of the image, the selection or the mask.",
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
          "Another image of the same size to take the intensities from, such as the one before denoising.",
      style = Style.MORE,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> measure;

  @Parameter(
      label = "Mask",
      description = SharedHelp.MASK,
      style = Style.MORE,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> mask;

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
      label = "Hot and dead pixels",
      description = SharedHelp.OUTLIERS,
      choices = {"auto", "keep", "remove"},
      style = Style.MORE,
      required = false,
      persist = false)
  String outliers = Option.AUTO;

  @Parameter(
      label = "Padding",
      description = SharedHelp.PADDING,
      style = Style.AUTO + Style.NONE + Style.MORE + Style.INTENSITY,
      required = false,
      persist = false)
  String padding = Option.AUTO;

  @Parameter(
      label = "Block size",
      description = SharedHelp.BLOCK,
      min = "0",
      style = Style.MORE + Style.PIXELS,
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
      description = "Each object's calibrated size, place, form and intensities, saved as CSV.")
  Table table;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Summary",
      description =
          "The count and the total and mean size for each plane or volume, empty ones too, saved as CSV.",
      required = false)
  Table summary;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Picture of the outlines",
      description = "The outlines over the slice that has the most in it, saved as a small PNG.",
      required = false)
  Thumbnail outlines;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Shares of the classes",
      description =
          "With more than 2 phases: each class's share of every voxel, as channels. Their totals are added to the table.",
      style = Style.DERIVED,
      required = false)
  RandomAccessibleInterval<? extends RealType<?>> shares;

  @Override
  public void validate() {
    if (phases > 2
        && (split || fillHoles || dropBorder || minSize > 0 || method.equals("level-set"))) {
      throw new OptionException(
          "split, fillholes, dropborder, minsize and method=level-set need phases=2. Leave them out.");
    }
    boolean local =
        phases == 2
            && method.equals("global")
            && (bias.equals(Option.AUTO) || bias.equals("local"));
    if (!local && (objects.equals("stained") || !diameter.equals(Option.AUTO))) {
      throw new OptionException(
          "objects=stained and diameter need phases=2, method=global and bias=auto or local. Leave one out.");
    }
    if (bias.equals("local") && (phases > 2 || method.equals("level-set"))) {
      throw new OptionException(
          "bias=local needs method=global and phases=2. Use bias=field or bias=none.");
    }
  }

  @Override
  void compute(Workspace workspace, Workers workers) {
    if (source.invertedLut) {
      report.warn(
          "The LUT is inverted: bright objects are those with higher values, which look dark. Set objects to choose.");
    }
    Hyperstack measured = measure == null ? workspace.input : layout.secondOfSameSize(measure);
    CleanUp cleanUp = new CleanUp(fillHoles, split, minSize, dropBorder);
    Defects defects =
        new Defects(
            padding,
            outliers,
            mu.equals(Option.AUTO),
            phases == 2 ? Defects.Areas.AROUND_A_FIELD : Defects.Areas.NOT_ZEROS);
    Settings settings = settings(workspace.input);
    Scope scope =
        new Scope(
            workspace,
            settings.start != Settings.Start.SELECTION,
            mask == null ? null : layout.second(mask));
    Segmentation segmentation =
        new Segmentation(
            defects.removeFrom(workspace, workers.part(0, 0)),
            scope,
            settings,
            channel,
            objects.equals("dark"),
            cleanUp);
    if (wants("shares")) {
      segmentation.withShares();
    }
    Hyperstack labels = segmentation.run(block, workers);
    Measurements measurements = new Measurements(measured, unit(), phases > 2, wants("shares"));
    segmentation.found.forEach(found -> measurements.add(found, workers));
    shares = segmentation.shares == null ? null : segmentation.shares.image();
    result = labels.image();
    rois = new Regions(segmentation.pieces(), channel);
    table = measurements.objects;
    summary = wants("summary") ? measurements.summary : null;
    int[] shown = channel > 0 ? new int[] {channel - 1} : workspace.channels();
    outlines =
        wants("outlines")
            ? new Thumbnail(
                workspace.input,
                shown,
                settings.colour && shown.length >= 3,
                segmentation.pieces(),
                workers)
            : null;
    workspace.findings.put("count", table.rows().size());
    if (table.rows().isEmpty()) {
      report.warn(
          "No objects were found. The image may be constant or mere noise; otherwise check objects, mask, mu and minsize.");
    }
  }

  private Settings settings(Hyperstack input) {
    Settings settings = new Settings();
    settings.mu = Option.number(mu, Double.NaN);
    settings.nu = nu;
    settings.stained = objects.equals("stained");
    settings.diameter = Option.number(diameter, Double.NaN) / input.spacing().size(0);
    if (settings.diameter < 1 || settings.diameter > Math.max(input.extent(0), input.extent(1))) {
      throw new InputException(
          "diameter="
              + diameter
              + " is "
              + Numbers.rounded(settings.diameter, 3)
              + " pixels, which is less than one or more than the image. Give it in the image's units, in which a pixel is "
              + Numbers.rounded(input.spacing().size(0), 4)
              + " wide.");
    }
    settings.colour = source.rgb || layout.isRgb();
    settings.masked = mask != null;
    settings.lambda1 = lambda1;
    settings.lambda2 = lambda2;
    settings.phases = phases;
    settings.bias = Option.choice(Settings.Bias.class, bias);
    settings.start = method.equals("global") ? null : Option.choice(Settings.Start.class, start);
    settings.iterations = iterations;
    return settings;
  }

  @Override
  String methods() {
    return "The image was segmented with the Chan-Vese model (Chan and Vese, 2001)"
        + (used("method", "global") ? " in its convex form (Chan et al., 2006)" : "")
        + (used("bias", "local") ? " with locally varying means" : "")
        + (used("bias", "field") ? " after bias-field correction (Likar et al., 2001)" : "")
        + (split
            ? ", and touching objects were split by a watershed (Vincent and Soille, 1991)"
            : "");
  }
}
