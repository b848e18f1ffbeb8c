package plateau.command;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Hyperstack;
import plateau.grid.Workers;
import plateau.measure.Family;
import plateau.measure.Figures;
import plateau.measure.ObjectSet;
import plateau.measure.Rings;
import plateau.option.Numbers;
import plateau.option.OptionException;
import plateau.option.Style;
import plateau.pipeline.Workspace;
import plateau.pipeline.objects.GivenObjects;
import plateau.pipeline.objects.Tracking;
import plateau.segment.Labels;

/** Measures objects that were found elsewhere, under their own numbers. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "measure",
    description =
        "Measures anyone's labels or ROIs, with the spots in them and a ring around them.")
public final class MeasureObjects extends ObjectCommand {
  @Parameter(
      label = "Objects",
      description =
          "The objects, which keep their numbers. A mask of one value is split into its connected objects.",
      style = Style.LABELS,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> labels;

  @Parameter(
      label = "Children",
      description =
          "Other objects, such as spots. Each is counted for the object in which its centre lies.",
      style = Style.LABELS,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> children;

  @Parameter(
      label = "Ring width",
      description =
          "Also measures the background within this calibrated distance that is nearest to each object, such as the cytoplasm around a nucleus. 0 is no ring.",
      min = "0",
      style = Style.LENGTH,
      required = false,
      persist = false)
  double ring;

  @Parameter(
      label = "Background",
      description =
          "The intensity where there are no cells. It is taken off both means for the ratio to the ring, and off nothing else.",
      style = Style.NONE + Style.PER_CHANNEL + Style.INTENSITY,
      required = false,
      persist = false)
  String background = RingColumns.NO_BACKGROUND;

  @Parameter(
      label = "Track through time",
      description = SharedHelp.TRACK,
      style = Style.FOR_STACKS,
      required = false,
      persist = false)
  boolean track;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Table of the children",
      description = "A row for each child, with its parent's number or 0, saved as CSV.",
      required = false)
  Table childTable;

  @Override
  public void validate() {
    if (labels == null) {
      throw new OptionException(
          "There are no objects to measure. Set labels to a label image, a mask or ROIs.");
    }
    if (children == null && wants("childtable")) {
      throw new OptionException("childtable needs children. Give those, or leave it out.");
    }
    if (ring == 0 && !background.equals(RingColumns.NO_BACKGROUND)) {
      throw new OptionException(
          "background acts only on the ratio to the ring. Give ring a width, or set background=none.");
    }
  }

  @Override
  void compute(Workspace workspace, Workers workers) {
    Hyperstack input = workspace.input;
    Presentation outputs = new Presentation(workspace, 0, 0);
    double width = ring > 0 ? workspace.inPixels("ring", ring) : 0;
    RingColumns ringColumns = new RingColumns(input, background);
    List<ObjectSet> objects = given("labels", labels, workspace, workers.part(0, 0.2));
    List<ObjectSet> offspring =
        children == null ? null : given("children", children, workspace, workers.part(0.2, 0.3));
    if (track) {
      Tracking.run(objects, workspace, workers);
    }
    Measurements tables = tables(input);
    Measurements childTables = tables(input);
    outputs.guides = new ArrayList<>();
    for (int n = 0; n < objects.size(); n++) {
      Figures figures = new Figures(objects.get(n), input, workers);
      Rings rings = ring > 0 ? new Rings(figures.objects, input, width, workers) : null;
      Family family =
          children == null
              ? null
              : new Family(figures.objects, new Figures(offspring.get(n), input, workers));
      tables.add(
          figures,
          columns -> {
            if (family != null) {
              addChildren(columns, family, tables);
            }
            if (rings != null) {
              ringColumns.addTo(columns, figures, rings, tables);
            }
          });
      if (wants("childtable")) {
        childTables.add(family.children, columns -> columns.add("Parent", family::parentNumber));
      }
      outputs.guides.add(guides(figures.objects, rings, family));
      workers.part(0.3, 1).progress((n + 1.0) / objects.size());
    }
    ringColumns.check(workspace.findings, workers);
    outputs.deliver(objects, tables, workers);
    childTable = childTables.objects;
    if (offspring != null) {
      workspace.findings.put("children", GivenObjects.total(offspring));
    }
    if (table.rows().isEmpty()) {
      report.warn("labels has no objects: all of it is 0. Check that it is the right image.");
    }
  }

  private static void addChildren(Columns columns, Family family, Measurements tables) {
    columns.add("Children", family::count);
    columns.add("Child" + tables.size, family::size);
    columns.addForChannels(
        "ChildMean ChildIntDen ChildRawIntDen",
        (c, label) -> {
          double sum = family.sum(c, label);
          return new double[] {family.mean(c, label), sum * tables.pixel, sum};
        });
  }

  /** Either may be null. */
  private static Labels guides(ObjectSet objects, Rings rings, Family family) {
    Labels around = rings == null ? new Labels(objects.piece()) : rings.labels;
    return family == null
        ? around
        : around.under(
            family
                .children
                .objects
                .visible()
                .map(child -> child == 0 ? 0 : objects.count() + child));
  }

  @Override
  String methods() {
    return "Objects were "
        + (track ? SharedHelp.TRACKED + " and " : "")
        + "measured"
        + (children == null ? "" : ", with the objects whose centres lie in them")
        + (ring > 0
            ? ", with a ring "
                + Numbers.exact(ring)
                + " "
                + (unit() == null ? "pixels" : unit())
                + " wide that leaves out their neighbours"
            : "");
  }
}
