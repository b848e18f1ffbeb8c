package plateau.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.measure.ObjectSet;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.option.Style;
import plateau.pipeline.Defects;
import plateau.pipeline.Workspace;
import plateau.pipeline.guided.Teaching;
import plateau.pipeline.objects.GivenObjects;
import plateau.segment.Labels;
import plateau.segment.learn.Camera;
import plateau.segment.learn.Classifier;
import plateau.segment.learn.ClassifierFormat;
import plateau.segment.learn.Lesson;
import plateau.segment.learn.Teacher;

/** Trains a classifier for Chan-Vese Segment; see {@link Teacher}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "learn",
    description =
        "Learns objects from a few strokes or from finished labels, as a classifier for Chan-Vese Segment.")
public final class LearnObjects extends ImageCommand {
  @Parameter(
      label = "Finished labels",
      description =
          "All objects of the image, or of the selection in it. Planes or volumes with none are left out.",
      style = Style.LABELS,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> labels;

  @Parameter(
      label = "Image of strokes",
      description = "1 is background, 2 an object, 3 an object's border, and 0 unmarked.",
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> strokes;

  @Parameter(
      label = "Channel",
      description =
          "The one channel to look at, from 1. 0 takes all, so a channel that is to be measured then has a say in the outlines.",
      min = "0",
      style = Style.FOR_CHANNELS,
      required = false,
      persist = false)
  int channel;

  @Parameter(
      label = "Hot and dead pixels",
      description = SharedHelp.OUTLIERS + " auto is remove.",
      choices = {"auto", "keep", "remove", "flankless"},
      style = Group.DEFECTS,
      required = false,
      persist = false)
  String outliers = Option.AUTO;

  @Parameter(
      label = "Padding",
      description = "The value that fills what was not imaged. It teaches nothing. auto finds it.",
      style = Style.AUTO + Style.NONE + Group.DEFECTS + Style.INTENSITY,
      required = false,
      persist = false)
  String padding = Option.AUTO;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Classifier",
      description = "What was learnt, saved as JSON. On the command line, -o names it too.",
      style = Style.FILE,
      attrs = @Attr(name = Style.EXTENSION, value = "json"))
  ClassifierFile classifier;

  private final List<LearnObjects> others = new ArrayList<>();
  private boolean exampleOnly;
  private Teaching teaching;
  private Classifier learnt;

  /** Makes {@link #run} stop once it has read its images, to be another run's example. */
  @Internal
  public void exampleOnly() {
    exampleOnly = true;
  }

  /** Also learns from a command that has run as {@link #exampleOnly}. */
  @Internal
  public void addExample(LearnObjects other) {
    others.add(other);
  }

  /**
   * After a run: the objects that its classifier finds in a box, and in so many slices around it.
   */
  @Internal
  public Labels preview(Piece box, int slicesAround, Workers workers) {
    return teaching.preview(learnt, box, slicesAround, workers);
  }

  @Internal
  @Override
  public SelectionUse selectionUse() {
    return labels == null ? SelectionUse.NONE : SelectionUse.INSIDE;
  }

  @Override
  public void validate() {
    if ((labels == null) == (strokes == null)) {
      throw new OptionException(
          labels == null
              ? "There is nothing to learn from. Give labels or strokes."
              : "labels and strokes are two ways to teach. Give one of them.");
    }
  }

  @Override
  void compute(Workspace workspace, Workers workers) {
    workspace.channels(channel);
    Workers quiet = workers.part(0, 0);
    List<Labels> marks;
    if (labels == null) {
      marks =
          new GivenObjects("strokes", layout.second(strokes), workspace)
              .asMarks(Lesson.BORDER, "1 for background, 2 for object, 3 for border", quiet);
    } else {
      workspace.nameLimit();
      marks =
          given("labels", labels, workspace, quiet).stream()
              .map(ObjectSet::visible)
              .collect(Collectors.toList());
    }
    Workspace repaired =
        new Defects(padding, outliers, true, Defects.Areas.AROUND_A_FIELD)
            .removeFrom(workspace, quiet);
    Camera camera = Camera.of(workspace.input, channel, unit());
    teaching = new Teaching(source.name, repaired, camera, marks, labels == null);
    if (exampleOnly) {
      return;
    }
    for (LearnObjects other : others) {
      String name = other.source.name == null ? "Another example" : other.source.name;
      other.report.warnings().forEach(warning -> report.warn(name + ": " + warning));
    }
    String json =
        teaching.run(
            others.stream().map(other -> other.teaching).collect(Collectors.toList()), workers);
    learnt = ClassifierFormat.read(json, "The new classifier");
    classifier = new ClassifierFile(json);
    workspace.findings.put("classifier", learnt.checksum());
  }

  /** Whether the last run's classifier is meant to be used with split. */
  @Internal
  public boolean learntTouchingObjects() {
    return learnt.knowsTouchingObjects();
  }

  @Override
  String methods() {
    return exampleOnly
        ? ""
        : "A pixel classifier, a perceptron on Gaussian derivatives with the checksum "
            + learnt.checksum()
            + ", was trained by Adam (Kingma and Ba, 2015) on "
            + (labels == null ? "a user's strokes in " : "the labelled objects of ")
            + report.figures().get("examples")
            + " image(s)";
  }
}
