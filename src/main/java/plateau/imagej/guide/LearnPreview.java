package plateau.imagej.guide;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.Roi;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import plateau.command.LearnObjects;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.host.Invocation;
import plateau.imagej.ImagePlusRun;
import plateau.imagej.Rois;
import plateau.imagej.guide.LatestWork.Turn;
import plateau.option.Option;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.learn.Lesson;

/**
 * Learns from the strokes or labels so far, and shows what that finds. It serves one thread.
 * Strokes are null where labels teach.
 */
final class LearnPreview {
  private final ImagePlus image;
  private final Consumer<List<Roi>> show;
  private final Guide.Listener listener;

  /** Those of the image of strokes that has this title. */
  private Strokes saved;

  private String savedFor;
  private LearnObjects learnt;
  private List<Object> learntFor;

  /** The last ones, and the box that they are of. */
  private List<Roi> outlines = new ArrayList<>();

  private Piece outlined;

  LearnPreview(ImagePlus image, Consumer<List<Roi>> show, Guide.Listener listener) {
    this.image = image;
    this.show = show;
    this.listener = listener;
  }

  /** Those of the image that the options name, and then the drawn ones. */
  Strokes strokes(Invocation invocation, List<Consumer<Strokes>> mine) {
    String title = invocation.text("strokes");
    Strokes all = new Strokes(image);
    if (title != null && !title.equals(savedFor)) {
      ImagePlus open = WindowManager.getImage(title);
      if (open == null) {
        throw new InputException("\"" + title + "\" has been closed. Choose other strokes.");
      }
      savedFor = null;
      saved = new Strokes(image);
      saved.read(open);
      savedFor = title;
    }
    if (title != null) {
      all.addAll(saved);
    }
    mine.forEach(stroke -> stroke.accept(all));
    return all;
  }

  /** Shows the strokes at once, over the last outlines, and tells whether they are enough. */
  boolean showMarks(Strokes all, Piece view, Turn turn) {
    boolean[] has = all == null ? null : all.marks();
    boolean enough =
        all == null || (has[Lesson.OBJECT] && (has[Lesson.BACKGROUND] || has[Lesson.BORDER]));
    if (!enough || !view.toString().equals(String.valueOf(outlined))) {
      outlines = new ArrayList<>();
    }
    List<Roi> picture = picture(all, view);
    turn.publish(
        () -> {
          show.accept(picture);
          listener.ready(enough);
          if (!enough) {
            listener.told(
                "Draw on a few objects, and on the background near them and far from them. Where objects touch, draw along their border too. Alt draws background.");
          }
        });
    return enough;
  }

  private List<Roi> picture(Strokes all, Piece view) {
    List<Roi> picture = new ArrayList<>(outlines);
    for (Brush brush : all == null ? new Brush[0] : Brush.values()) {
      Labels marks =
          all.in(view.start(2), view.frame()).map(mark -> mark == brush.mark && mark > 0 ? 1 : 0);
      for (Roi roi : Rois.inSlice(Components.label(marks), view.start(2))) {
        roi.setFillColor(new Color(brush.colour));
        picture.add(roi);
      }
    }
    return picture;
  }

  /** Unless it has learnt that lesson last. */
  void learn(
      List<Object> lesson, Invocation invocation, Strokes all, boolean withOthers, Turn turn) {
    if (lesson.equals(learntFor)) {
      return;
    }
    turn.publish(() -> listener.told("Learning..."));
    ImagePlusRun run = new ImagePlusRun(invocation, image);
    if (all != null) {
      Option.find(LearnObjects.class, "strokes").set(run.execution.command, all.pixels());
    } else if (withOthers) {
      OpenExamples.addTo(run, turn);
    }
    run.compute(turn);
    learnt = (LearnObjects) run.execution.command;
    learntFor = lesson;
  }

  /** Once it has learnt: shows the objects of a slice, which a volume finds with so many around. */
  void showObjects(Strokes all, Piece view, int around, Turn turn) {
    Labels found;
    try (Workers workers = new Workers(Prefs.getThreads(), turn)) {
      found = learnt.preview(view, around, workers);
    }
    outlines = new ArrayList<>(Rois.inSlice(found, view.start(2)));
    outlined = view;
    boolean part = view.extent(0) < image.getWidth() || view.extent(1) < image.getHeight();
    String status =
        outlines.size()
            + (outlines.size() == 1 ? " object" : " objects")
            + (part
                ? " in the frame, which follows the zoom. "
                : image.getStackSize() > image.getNChannels() ? " in this plane. " : ". ")
            + (learnt.report().warnings().isEmpty()
                ? (all == null ? "" : "Draw where it is wrong. ") + "OK saves the classifier."
                : learnt.report().warnings().get(0));
    if (part) {
      outlines.add(new Roi(Moves.flat(view)));
    }
    List<Roi> picture = picture(all, view);
    turn.publish(
        () -> {
          show.accept(picture);
          listener.told(status);
        });
  }
}
