package plateau.imagej.guide;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.Roi;
import ij.io.FileSaver;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Panel;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import plateau.command.LearnObjects;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.host.Invocation;
import plateau.host.SafeFile;
import plateau.imagej.ImagePlusRun;
import plateau.imagej.Rois;
import plateau.imagej.Subject;
import plateau.imagej.guide.LatestWork.Turn;
import plateau.option.Option;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.learn.Lesson;

/** The mouse of Learn Objects, and the preview of what its strokes or labels teach. */
public final class LearnGuide implements Guide, Pen.User {
  /** What a drag draws. */
  private enum Brush {
    OBJECT("Object", Lesson.OBJECT, 0x30a0ff, 1),
    BACKGROUND("Background", Lesson.BACKGROUND, 0xff6000, 1),
    BORDER("Border", Lesson.BORDER, 0xff40ff, 0),
    ERASER("Eraser", 0, 0xffffff, 6);

    final String label;
    final int mark;
    final int colour;

    /** In screen pixels. A border must stay thin in the image's own. */
    final double radius;

    Brush(String label, int mark, int colour, double radius) {
      this.label = label;
      this.mark = mark;
      this.colour = colour;
      this.radius = radius;
    }
  }

  /** Chosen: the preview follows within two seconds on so many pixels. */
  private static final int PREVIEW_EDGE = 1100;

  /** Chosen: a volume is previewed with so many slices on each side, in a smaller square. */
  private static final int SLICES_AROUND = 2;

  private static final int VOLUME_EDGE = 512;

  private final ImagePlus image;
  private final Listener listener;
  private final Pen pen;
  private final LatestWork work;
  private final Switches<Brush> switches =
      new Switches<>("Draw", Brush.values(), brush -> brush.label, () -> {});
  private final Button undo = switches.add("Undo (Z)", this::undo);
  private final Checkbox others = new Checkbox("Also from the other open images with labels");
  private final List<Consumer<Strokes>> drawn = new ArrayList<>();

  private Invocation options;
  private int edition;
  private Rectangle previewed;

  /** The rest is the working thread's. */
  private Strokes saved;

  private String savedFor;
  private LearnObjects learnt;
  private List<Object> learntFor;
  private List<Roi> outlines = new ArrayList<>();
  private Piece outlined;

  public LearnGuide(ImagePlus image, BooleanSupplier imageClosed, Listener listener) {
    this.image = image;
    this.listener = listener;
    this.pen = new Pen(image, this);
    this.work = new LatestWork(imageClosed, listener::failed);
    others.addItemListener(event -> refresh());
    if (!OpenExamples.besides(image).isEmpty()) {
      switches.buttons.add(others);
    }
  }

  @Override
  public boolean takesOthers() {
    return others.getState() && others.isEnabled();
  }

  @Override
  public List<Panel> controls() {
    return Arrays.asList(switches.modes, switches.buttons);
  }

  @Override
  public void update(Invocation invocation, int newEdition) {
    options = invocation;
    edition = newEdition;
    if (invocation == null) {
      work.cancel();
      listener.ready(false);
      return;
    }
    pen.attach();
    others.setEnabled(!wantsMouse());
    Arrays.stream(switches.modes.getComponents()).forEach(each -> each.setEnabled(wantsMouse()));
    refresh();
  }

  private void undo() {
    if (!drawn.isEmpty() && wantsMouse()) {
      drawn.remove(drawn.size() - 1);
      refresh();
    }
  }

  private void refresh() {
    undo.setEnabled(!drawn.isEmpty() && wantsMouse());
    if (options == null) {
      return;
    }
    previewed = inSight();
    int around = isVolume() ? SLICES_AROUND : 0;
    int[] start = {previewed.x, previewed.y, image.getZ() - 1};
    Piece view =
        new Piece(start, new int[] {previewed.width, previewed.height, 1}, image.getT() - 1);
    Invocation invocation = options.withoutOutputs();
    List<Consumer<Strokes>> strokes = new ArrayList<>(drawn);
    List<Object> lesson = Arrays.asList(edition, invocation.toMacro(), strokes, takesOthers());
    boolean withOthers = takesOthers();
    work.start(
        turn -> {
          Strokes all = invocation.text("labels") == null ? strokes(invocation, strokes) : null;
          if (showMarks(all, view, turn)) {
            if (!lesson.equals(learntFor)) {
              turn.publish(() -> listener.told("Learning..."));
              learnt = learn(invocation, all, withOthers, turn);
              learntFor = lesson;
            }
            preview(all, view, around, turn);
          } else {
            Rehearsal.learn(turn);
          }
        });
  }

  private boolean isVolume() {
    return image.getNSlices() > 1 && options.text("mode").equals("3d");
  }

  /** All of the plane, or as much around the middle of the window as is quick. */
  private Rectangle inSight() {
    Rectangle whole = new Rectangle(image.getWidth(), image.getHeight());
    Rectangle seen = image.getCanvas() == null ? whole : image.getCanvas().getSrcRect();
    int edge = isVolume() ? VOLUME_EDGE : PREVIEW_EDGE;
    int width = Math.min(whole.width, edge * edge / Math.min(edge, whole.height));
    int height = Math.min(whole.height, edge * edge / width);
    return new Rectangle(
        Math.max(0, Math.min(whole.width - width, (int) seen.getCenterX() - width / 2)),
        Math.max(0, Math.min(whole.height - height, (int) seen.getCenterY() - height / 2)),
        width,
        height);
  }

  /** Those of the image that the options name, and then the drawn ones. */
  private Strokes strokes(Invocation invocation, List<Consumer<Strokes>> mine) {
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
  private boolean showMarks(Strokes all, Piece view, Turn turn) {
    boolean[] has = all == null ? null : all.marks();
    boolean enough =
        all == null || (has[Lesson.OBJECT] && (has[Lesson.BACKGROUND] || has[Lesson.BORDER]));
    if (!enough || !view.toString().equals(String.valueOf(outlined))) {
      outlines = new ArrayList<>();
    }
    List<Roi> picture = picture(all, view);
    turn.publish(
        () -> {
          pen.show(picture);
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

  private LearnObjects learn(Invocation invocation, Strokes all, boolean withOthers, Turn turn) {
    ImagePlusRun run = new ImagePlusRun(invocation, image);
    if (all != null) {
      Option.find(LearnObjects.class, "strokes").set(run.execution.command, all.pixels());
    } else if (withOthers) {
      OpenExamples.addTo(run, turn);
    }
    run.compute(turn);
    return (LearnObjects) run.execution.command;
  }

  private void preview(Strokes all, Piece view, int around, Turn turn) {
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
          pen.show(picture);
          listener.told(status);
        });
  }

  @Override
  public boolean wantsMouse() {
    return options != null && options.text("labels") == null;
  }

  private Brush brush(Gesture gesture) {
    return gesture.alt ? Brush.BACKGROUND : switches.mode();
  }

  @Override
  public Roi sketch(Gesture gesture) {
    return Gesture.trace(gesture.points, new Color(brush(gesture).colour), gesture.magnification);
  }

  @Override
  public void drawn(Gesture gesture) {
    Brush brush = brush(gesture);
    int radius = (int) Math.ceil(brush.radius / gesture.magnification);
    drawn.add(strokes -> strokes.draw(gesture, brush.mark, radius));
    refresh();
  }

  @Override
  public void viewMoved() {
    if (options != null && !inSight().equals(previewed)) {
      refresh();
    }
  }

  @Override
  public Runnable shortcut(int keyCode) {
    return keyCode == KeyEvent.VK_Z ? this::undo : null;
  }

  /** Saves the strokes beside the classifier, for the recorded macro and for teaching on. */
  @Override
  public Invocation complete(Invocation invocation) throws IOException {
    work.close();
    if (drawn.isEmpty() || invocation.text("labels") != null) {
      return invocation;
    }
    String stem = invocation.text("classifier").replaceFirst("(?i)\\.json$", "") + "-strokes";
    Path file = Paths.get(stem + ".tif");
    for (int n = 2; Files.exists(file); n++) {
      file = Paths.get(stem + "-" + n + ".tif");
    }
    ImagePlus strokes = strokes(invocation, drawn).toImage("strokes", image);
    SafeFile.write(
        file,
        false,
        path -> {
          if (!new FileSaver(strokes).saveAsTiff(path.toString())) {
            throw new IOException("ImageJ could not save the strokes.");
          }
        });
    drawn.clear();
    return invocation.with("strokes", file.toString());
  }

  /** Strokes that were confirmed, but could not be saved, become a window. */
  @Override
  public void close(boolean confirmed) {
    work.close();
    pen.detach();
    if (confirmed && !drawn.isEmpty() && wantsMouse()) {
      strokes(options, drawn).toImage(Subject.stem(image) + "-strokes", image).show();
    }
    // ImageJ holds on to its last dialog, and so to this.
    learnt = null;
    saved = null;
    outlines = null;
  }
}
