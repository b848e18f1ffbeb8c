package plateau.command;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import plateau.blocks.BlockStore;
import plateau.blocks.LocalStore;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.grid.Lengths;
import plateau.grid.Workers;
import plateau.measure.ObjectSet;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.Layout;
import plateau.pipeline.Supervision;
import plateau.pipeline.Workspace;
import plateau.pipeline.objects.GivenObjects;

/** A command on an image of any real type, which it never changes. */
public abstract class ImageCommand implements PlateauCommand {
  @Parameter(label = "Image", style = Style.HOST, persist = false)
  RandomAccessibleInterval<? extends RealType<?>> image;

  /**
   * One letter of XYZCT for each dimension. Without it, a Fiji image has its own axes, and any
   * other up to three: X, Y and Z.
   */
  @Parameter(label = "Axes", style = Style.HOST, required = false, persist = false)
  String axes;

  /** The voxel's size along X, Y and Z. Without it, a Fiji image has its own. */
  @Parameter(label = "Spacing", style = Style.HOST, required = false, persist = false)
  double[] spacing;

  @Parameter(
      label = "Take the slices as",
      description =
          "3d is one volume. 2d takes each slice by itself, as a time series in a plain stack needs. Frames never form a volume.",
      choices = {"3d", "2d"},
      attrs = {
        @Attr(name = "3d", value = "one volume"),
        @Attr(name = "2d", value = "separate frames")
      },
      style = Style.FOR_SLICES,
      required = false,
      persist = false)
  String mode = "3d";

  @Parameter(
      label = "Threads",
      description = SharedHelp.THREADS,
      min = "0",
      max = "4096",
      style = Group.RESOURCES,
      required = false,
      persist = false)
  int threads;

  /** The names of optional outputs to make, separated by spaces or commas. */
  @Parameter(style = Style.HOST, required = false, persist = false)
  String extras = "";

  @Parameter(type = ItemIO.OUTPUT, style = Style.HOST)
  Report report;

  private final Supervision supervision = new Supervision();

  /** What a host knows about the image beyond the parameters. */
  Source source = new Source(null);

  /** That of the run under way, for its second images. */
  Layout layout;

  /** The keys whose objects a host has drawn from ROIs. */
  private final Set<String> drawn = new HashSet<>();

  ImageCommand() {
    source.spacingIsTyped = true; // Until a host sets the source, it can only be the parameter.
  }

  /** Fills the outputs. */
  abstract void compute(Workspace workspace, Workers workers);

  /**
   * What the finished run did, as the start of a sentence for a paper's methods section. The works
   * that it cites belong in docs/references.md.
   */
  abstract String methods();

  /** What a run with these options does with an area selection. */
  @Internal
  public SelectionUse selectionUse() {
    return SelectionUse.NONE;
  }

  /** Sets the image and all that a host knows about it. */
  public final void setSource(Source given) {
    source = given;
    image = given.image;
    axes = given.axes;
    spacing = given.spacing;
  }

  @Override
  public final void run() {
    Option.checkAll(this);
    validate();
    if (image == null) {
      throw new InputException("There is no image. Set the parameter \"image\".");
    }
    report = new Report();
    layout = new Layout(image, axes, spacing, mode.equals("2d"), report.findings);
    if (source.spacingIsTyped) {
      layout.requireUsableSpacing();
    }
    if (Option.of(getClass()).stream().anyMatch(option -> option.key().equals("strength"))) {
      layout.keepThickness();
    }
    BlockStore store = source.store == null ? new LocalStore() : source.store;
    try (Workers workers = supervision.start(threads)) {
      compute(
          new Workspace(layout.input(source.scale), source.selection, store, report.findings),
          workers);
    }
    report.methods = methods();
    for (Option output : Option.of(getClass())) {
      if (output.kind() == Option.Kind.OUTPUT
          && output.get(this) instanceof RandomAccessibleInterval) {
        output.set(this, layout.output(output.image(this)));
      }
    }
  }

  /** Says that an option's image holds ROIs, with a further channel for those that overlap. */
  @Internal
  public final void takeAsRois(String key) {
    drawn.add(key);
  }

  /** The objects that an option gives, for each plane or volume. */
  final List<ObjectSet> given(
      String key,
      RandomAccessibleInterval<? extends RealType<?>> labels,
      Workspace workspace,
      Workers workers) {
    GivenObjects objects = new GivenObjects(key, layout.second(labels), workspace);
    return drawn.contains(key) ? objects.fromRois(workers) : objects.fromLabels(workers);
  }

  /** The unit of the spacing; null if it is not known. */
  final String unit() {
    return source.unit != null ? source.unit : layout.unit();
  }

  /** The length of that unit; NaN if it is not known. */
  final double millimetres() {
    return unit() == null ? Double.NaN : 1000 * Lengths.metres(unit());
  }

  /** Whether an option had a value for any channel, as it was given or as the run chose it. */
  final boolean used(String key, String value) {
    String text = report.choices().getOrDefault(key, Option.find(getClass(), key).text(this));
    return Arrays.asList(text.split("/", -1)).contains(value);
  }

  final boolean wants(String output) {
    return Arrays.asList(extras.split(" ")).contains(output);
  }

  @Override
  public final Report report() {
    return report;
  }

  @Internal
  @Override
  public final Supervision supervision() {
    return supervision;
  }
}
