package plateau.command;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.grid.Workers;
import plateau.measure.Figures;
import plateau.measure.ObjectSet;
import plateau.option.Group;
import plateau.option.OptionException;
import plateau.option.Style;
import plateau.pipeline.Workspace;
import plateau.pipeline.guided.Editing;
import plateau.pipeline.guided.Outlining;
import plateau.pipeline.guided.Step;
import plateau.segment.Labels;

/** Outlines the objects that the user points at, and corrects given ones; see {@link Editing}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "outline",
    description = "Outlines what you point at, and corrects any labels.")
public final class ChanVeseOutline extends ObjectCommand {
  @Parameter(
      label = "Box",
      description =
          "The first object lies within x0,y0,x1,y1, or x0,y0,z0,x1,y1,z1 in a stack. These are pixels from 0, with both ends included.",
      style = Style.TEXT + Style.DRAWN,
      required = false,
      persist = false)
  String box = "";

  @Parameter(
      label = "Clicks",
      description =
          "Steps in their order, such as in:12,30 out:20,31, with z after each y in a stack. A stroke joins points with /. The other steps are next, box:, rough:, delete:, merge:, cut: and frame:.",
      style = Style.TEXT + Style.DRAWN,
      required = false,
      persist = false)
  String clicks = "";

  @Parameter(
      label = "Objects to correct",
      description = "Objects that are there from the start, and keep their numbers.",
      style = Style.LABELS,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> labels;

  @Parameter(
      label = "Channel",
      description = "The channel that shows the objects, from 1. 0 takes all together.",
      min = "0",
      style = Style.FOR_CHANNELS,
      required = false,
      persist = false)
  int channel;

  @Parameter(
      label = "Seeds",
      description = "Strokes for the first object: 1 is outside it, 2 inside, and 0 unmarked.",
      style = Group.IMAGES,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> seeds;

  private boolean startOnly;
  private Outlining outlining;
  private Regions before;

  /** Makes {@link #run} stop once it has read its images, for a dialog that takes the steps. */
  @Internal
  public void startOnly() {
    startOnly = true;
  }

  /** The last run's state before its first step. */
  @Internal
  public Editing start() {
    return outlining.start();
  }

  /** The objects that the last run has corrected, as they were before. */
  @Internal
  public Regions before() {
    return before;
  }

  @Override
  public void validate() {
    if (Step.parse(box, clicks).isEmpty() && seeds == null && !startOnly) {
      throw new OptionException("Nothing points at an object. Give box, clicks or seeds.");
    }
  }

  @Override
  void compute(Workspace workspace, Workers workers) {
    List<Labels> start = givenLabels(workspace, workers.part(0, 0));
    before = new Regions(start, Collections.emptyList(), channel);
    outlining =
        new Outlining(
            workspace,
            workspace.channels(channel),
            start,
            seeds == null ? null : layout.second(seeds),
            workers.part(0, 0));
    if (startOnly) {
      return;
    }
    Presentation outputs = new Presentation(workspace, channel, 0);
    List<ObjectSet> found = outlining.run(Step.parse(box, clicks), workers.part(0, 0.9));
    Measurements tables = tables(workspace.input);
    found.forEach(set -> tables.add(new Figures(set, workspace.input, workers)));
    outputs.deliver(found, tables, workers);
    workspace.findings.put("doubt", ObjectSet.highestDoubt(found));
    workers.progress(1);
  }

  private List<Labels> givenLabels(Workspace workspace, Workers workers) {
    if (labels == null) {
      return workspace.input.pieces().stream().map(Labels::new).collect(Collectors.toList());
    }
    List<ObjectSet> given = given("labels", labels, workspace, workers);
    if (given.stream().anyMatch(set -> set.layers.size() > 1)) {
      throw new InputException(
          "Some ROIs of labels overlap, and a correction needs one object for each pixel. Give the label image that Measure Objects makes of them.");
    }
    return given.stream().map(ObjectSet::numbered).collect(Collectors.toList());
  }

  @Override
  String methods() {
    return (labels == null ? "Objects were outlined" : "Given objects were corrected")
        + " from a user's marks, with the convex Chan-Vese model (Chan et al., 2006) on intensity histograms and geodesic distances (Bai and Sapiro, 2009)";
  }
}
