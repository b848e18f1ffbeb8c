package plateau.pipeline.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.grid.Allocator;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.option.Numbers;
import plateau.pipeline.Findings;
import plateau.pipeline.Scope;
import plateau.pipeline.Workspace;
import plateau.segment.Candidates;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.ObjectFilter;
import plateau.segment.Scene;
import plateau.segment.Segmenter;
import plateau.segment.learn.Camera;
import plateau.segment.learn.Classifier;
import plateau.segment.learn.Example;
import plateau.segment.learn.Lesson;
import plateau.segment.learn.Teacher;
import plateau.segment.learn.Verdict;

/** One image with the user's marks, and the run of Learn Objects on one or more of them. */
public final class Teaching {
  /** Fitted: just below what any tuning image, if it is labelled in full, gives back. */
  private static final double POOR_F1 = 0.72;

  private static final double POOR_DICE = 0.75;
  private static final double POOR_STROKES = 0.75;

  /** Chosen: blocks in which a scene is read, so that none is held whole. */
  private static final int[] BLOCK = {1024, 1024, 64};

  /** What messages call the image. */
  private final String name;

  private final Workspace workspace;
  private final Camera camera;
  private final List<Labels> marks;
  private final boolean strokes;

  /** {@code marks} are for each plane or volume: strokes, or else objects numbered from 1. */
  public Teaching(
      String name, Workspace workspace, Camera camera, List<Labels> marks, boolean strokes) {
    this.name = name == null ? "an image" : '"' + name + '"';
    this.workspace = workspace;
    this.camera = camera;
    this.marks = marks;
    this.strokes = strokes;
  }

  /** The classifier's file, from this image and others. The findings are this one's. */
  public String run(List<Teaching> others, Workers workers) {
    Findings findings = workspace.findings;
    List<Example> examples = examples(camera, 1, findings, workers);
    for (Teaching other : others) {
      if (other.strokes != strokes) {
        throw new InputException(
            "Some images have strokes, and some labels. Give one kind for all.");
      }
      String subject = "For " + other.name + ": the classifier";
      Camera matched = camera.matching(other.camera, subject);
      double zoom = camera.zoomOf(matched, subject, findings::warn);
      examples.addAll(other.examples(matched, zoom, findings, workers));
    }
    requireEnough(examples);
    Teacher teacher =
        new Teacher(strokes ? Lesson.ofStrokes() : Lesson.ofLabels(), camera, examples);
    String file = teacher.teach(workers);
    findings.put("examples", examples.size());
    report(teacher, findings);
    return file;
  }

  private List<Example> examples(Camera matched, double zoom, Findings findings, Workers workers) {
    Scope scope = new Scope(workspace, !strokes, null);
    List<Example> examples = new ArrayList<>();
    for (Labels marked : marks) {
      Scene scene =
          marked.count() == 0
              ? null
              : scope.scene(workspace.input, matched.used(), marked.piece(), BLOCK, false, workers);
      Labels seen = scene == null ? null : marked.crop(scene.whole).without(scene.missing());
      if (seen != null && seen.count() > 0) {
        examples.add(new Example(scene, marked.piece(), seen, matched, zoom));
      }
    }
    if (examples.size() < (strokes ? 1 : marks.size())) {
      findings.warn(
          strokes
              ? "There are no strokes on " + name + ", so it taught nothing."
              : (marks.size() - examples.size())
                  + " of the "
                  + marks.size()
                  + " plane(s) or volume(s) of "
                  + name
                  + " have no objects. They were taken as not labelled, and left out.");
    }
    return examples;
  }

  private void requireEnough(List<Example> examples) {
    double[] pixels = new double[Lesson.BORDER + 1];
    for (Example example : examples) {
      Labels seen =
          strokes ? example.marks : example.marks.map(label -> label > 0 ? Lesson.OBJECT : 0);
      double[] sizes = Components.sizes(seen);
      Arrays.setAll(pixels, mark -> pixels[mark] + (mark < sizes.length ? sizes[mark] : 0));
    }
    if (pixels[Lesson.OBJECT] == 0) {
      throw new InputException(
          strokes
              ? "No stroke lies on an object. Draw some; in an image of strokes they are 2."
              : "labels has no objects, or none where the image and the selection are. Check that it is the right image.");
    }
    if (strokes && pixels[Lesson.BACKGROUND] + pixels[Lesson.BORDER] == 0) {
      throw new InputException(
          "All strokes lie on objects. Draw some on the background too; in an image of strokes they are 1.");
    }
  }

  private void report(Teacher teacher, Findings findings) {
    findings.put("fit", teacher.fit());
    if (strokes) {
      if (teacher.fit() < POOR_STROKES) {
        findings.warn(
            "Objects and background look alike under the strokes: only "
                + Numbers.rounded(100 * teacher.fit(), 2)
                + "% of one kind are followed. Check for a stroke of the wrong kind, and check channel.");
      }
      return;
    }
    findings.put("dice", teacher.dice());
    if (teacher.dice() < POOR_DICE || (teacher.fit() < POOR_F1 && teacher.sawTouchingObjects())) {
      findings.warn(
          "The classifier gives its own example back poorly, with an F1 of "
              + Numbers.rounded(teacher.fit(), 2)
              + " and a Dice of "
              + Numbers.rounded(teacher.dice(), 2)
              + ". Check that the labels are this image's, and that no object was left out; or select the part that is labelled.");
    }
  }

  /**
   * The objects that a classifier of this image finds in a box of it, as with split if it knows
   * that.
   */
  public Labels preview(Classifier classifier, Piece box, int slicesAround, Workers workers) {
    Piece piece =
        workspace.input.pieces().stream()
            .filter(each -> each.frame() == box.frame() && each.contains(box.corners().get(0)))
            .findFirst()
            .get();
    Piece part = box.grown(new int[] {0, 0, slicesAround}, piece);
    Scene scene = Scene.whole(workspace.input, camera.used(), part, workers);
    Verdict verdict = classifier.judge(scene, piece, camera, 1, Allocator.MEMORY, workers);
    Candidates found =
        Candidates.of(
            Segmenter.byClassifier(verdict, 1),
            scene,
            false,
            classifier.knowsTouchingObjects(),
            workers);
    return new ObjectFilter(0, 0, false).apply(found, Components.onBorder(found.labels), 1).labels;
  }
}
