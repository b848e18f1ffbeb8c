package plateau.imagej.guide;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Roi;
import ij.gui.Toolbar;
import java.awt.Button;
import java.awt.Color;
import java.awt.Panel;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import plateau.grid.InputException;
import plateau.grid.Monitor;
import plateau.grid.Workers;
import plateau.host.Invocation;
import plateau.imagej.guide.LatestWork.Turn;
import plateau.imagej.guide.Moves.Move;
import plateau.pipeline.guided.Editing;
import plateau.pipeline.guided.Step;

/** The mouse of Chan-Vese Outline. Each thing that it does is a {@link Move}, and can be undone. */
public final class OutlineGuide implements Guide, Pen.User {
  /** What a click or a drag does. */
  private enum Mode {
    ADD(
        "Add",
        null,
        "Click to add, Alt-click to take away, or drag a stroke. Shift-drag gives a box."),
    TAKE("Take away", null, "Click or drag where the object is too large."),
    DELETE("Delete", Step.Kind.DELETE, "Click an object, or drag across several."),
    MERGE("Merge", Step.Kind.MERGE, "Drag from one object into another."),
    CUT("Cut", Step.Kind.CUT, "Drag a line right across an object.");

    final String label;

    /** Null for those that outline. */
    final Step.Kind correction;

    final String hint;

    Mode(String label, Step.Kind correction, String hint) {
      this.label = label;
      this.correction = correction;
      this.hint = hint;
    }
  }

  private final ImagePlus image;
  private final Listener listener;
  private final Pen pen;
  private final LatestWork work;
  private final Switches<Mode> switches =
      new Switches<>("Mouse", Mode.values(), mode -> mode.label, this::refresh);
  private final Button undo = switches.add("Undo (Z)", this::undo);
  private final Button next = switches.add("Next object (N)", this::next);
  private final List<Move> moves = new ArrayList<>();

  /** The selection that the image had, which Cancel gives back; null if it had none. */
  private final Roi selection;

  /** How many moves have been made before. One after those is dropped if it is refused. */
  private int accepted;

  private Invocation options;
  private String setting;
  private boolean underWay;

  /** That of the object under way; null if it has none. */
  private Rectangle box;

  /** These three are the working thread's. */
  private History history;

  private String historySetting;
  private OutlinePicture picture;

  public OutlineGuide(ImagePlus image, BooleanSupplier imageClosed, Listener listener) {
    this.image = image;
    this.listener = listener;
    this.pen = new Pen(image, this);
    this.work = new LatestWork(imageClosed, listener::failed);
    this.picture = new OutlinePicture(image);
    this.selection = image.getRoi() != null && image.getRoi().isArea() ? image.getRoi() : null;
    if (selection != null) {
      moves.add(Moves.selection(selection, image));
      image.deleteRoi();
    }
  }

  /** For a macro that points at nothing itself: its options with the image's selection. */
  public static Invocation withSelection(Invocation invocation, ImagePlus image) {
    Roi roi = image.getRoi();
    if (roi == null
        || !roi.isArea()
        || invocation.text("seeds") != null
        || !(invocation.text("box") + invocation.text("clicks")).isEmpty()) {
      return invocation;
    }
    History history = new History(invocation, image, Monitor.NONE);
    history.follow(Collections.singletonList(Moves.selection(roi, image)), Workers.SERIAL);
    return history.into(invocation);
  }

  @Override
  public List<Panel> controls() {
    return Arrays.asList(switches.modes, switches.buttons);
  }

  @Override
  public void update(Invocation invocation, int edition) {
    options = invocation;
    if (invocation == null) {
      work.cancel();
      listener.ready(false);
      return;
    }
    String now = edition + "/" + invocation.withoutOutputs().toMacro();
    if (!now.equals(setting)) {
      listener.ready(false);
    }
    setting = now;
    pen.attach();
    refresh();
  }

  private void make(Move move) {
    moves.add(move);
    listener.ready(false);
    refresh();
  }

  private void undo() {
    if (!moves.isEmpty()) {
      moves.remove(moves.size() - 1);
      accepted = Math.min(accepted, moves.size());
      listener.ready(false);
      refresh();
    }
  }

  private void next() {
    if (underWay) {
      underWay = false;
      make(Moves.next());
    }
  }

  private void refresh() {
    undo.setEnabled(!moves.isEmpty());
    if (options != null) {
      Invocation invocation = options;
      String wanted = setting;
      List<Move> all = new ArrayList<>(moves);
      Gesture view = new Gesture(new int[2], image, false, false);
      work.start(turn -> compute(invocation, wanted, all, view, turn));
    }
  }

  /** {@code view} stands for the slice, the frame and the zoom. */
  private void compute(
      Invocation invocation, String wanted, List<Move> all, Gesture view, Turn turn) {
    if (!wanted.equals(historySetting)) {
      history = new History(invocation, image, turn);
      historySetting = wanted;
    }
    try (Workers workers = new Workers(Prefs.getThreads(), turn)) {
      String refusal = null;
      try {
        history.follow(all, workers);
      } catch (InputException e) {
        refusal = e.getMessage();
      }
      Editing state = history.state();
      List<Roi> rois = picture.rois(state, view.slice, view.frame, view.magnification, workers);
      String status = refusal == null ? picture.status(state, workers) : refusal;
      int made = history.size();
      turn.publish(() -> present(state, rois, status, made));
    }
    if (all.isEmpty()) {
      Rehearsal.outline(history.state().pieceAt(0, 0).piece().dimensions() == 3, turn);
    }
  }

  /** If fewer moves were made than there are, the status is the next one's refusal. */
  private void present(Editing state, List<Roi> rois, String status, int made) {
    pen.show(rois);
    underWay = state.draft() != null;
    box = underWay && state.draft().box() != null ? Moves.flat(state.draft().box()) : null;
    if (made == moves.size()) {
      boolean starting = switches.mode() == Mode.ADD && !underWay;
      String hint = starting ? "Drag a box around an object, or click it." : switches.mode().hint;
      listener.told((status.trim() + "\n" + hint).trim());
    } else if (made < accepted) {
      listener.failed(status + " That was an earlier step: change the options back, or undo it.");
    } else {
      moves.subList(made, moves.size()).clear();
      listener.failed(status);
    }
    accepted = Math.max(accepted, made);
    undo.setEnabled(!moves.isEmpty());
    next.setEnabled(underWay);
    listener.ready(made == moves.size() && (made > 0 || underWay));
  }

  private boolean isInside(Gesture gesture) {
    return (switches.mode() == Mode.ADD) != gesture.alt;
  }

  /** A drag is a box where no stroke could be meant. */
  private boolean isBox(Gesture gesture) {
    int[] start = gesture.points.get(0);
    return switches.mode().correction == null
        && (gesture.shift
            || (isInside(gesture)
                && (!underWay || (box != null && !box.contains(start[0], start[1])))));
  }

  @Override
  public boolean wantsMouse() {
    return true;
  }

  @Override
  public boolean takesSelection(Gesture start) {
    int tool = Toolbar.getToolId();
    return isBox(start)
        && !start.shift
        && (tool == Toolbar.OVAL || tool == Toolbar.POLYGON || tool == Toolbar.FREEROI);
  }

  @Override
  public void selected() {
    Roi roi = image.getRoi();
    image.deleteRoi();
    if (roi.isArea()
        && roi.getBounds().intersects(new Rectangle(image.getWidth(), image.getHeight()))) {
      underWay = true;
      make(Moves.selection(roi, image));
    }
  }

  @Override
  public Roi sketch(Gesture gesture) {
    if (isBox(gesture) && !gesture.isClick()) {
      Roi frame = new Roi(gesture.span());
      frame.setStrokeColor(OutlinePicture.BOX);
      return frame;
    }
    Color colour =
        switches.mode().correction != null
            ? OutlinePicture.BOX
            : isInside(gesture) ? OutlinePicture.INSIDE : OutlinePicture.OUTSIDE;
    return Gesture.trace(gesture.points, colour, gesture.magnification);
  }

  @Override
  public void drawn(Gesture gesture) {
    Step.Kind correction = switches.mode().correction;
    boolean boxing = isBox(gesture) && !gesture.isClick();
    underWay = correction == null;
    if (correction != null) {
      make(Moves.correction(correction, gesture));
    } else if (boxing) {
      box = gesture.span();
      make(Moves.box(box, gesture.slice, gesture.frame, gesture.shift));
    } else {
      make(Moves.stroke(gesture, isInside(gesture)));
    }
  }

  @Override
  public Runnable shortcut(int keyCode) {
    return keyCode == KeyEvent.VK_Z ? this::undo : keyCode == KeyEvent.VK_N ? this::next : null;
  }

  @Override
  public Invocation complete(Invocation invocation) {
    work.close();
    history.follow(moves, Workers.SERIAL);
    return history.into(invocation);
  }

  @Override
  public void close(boolean confirmed) {
    work.close();
    pen.detach();
    // ImageJ holds on to its last dialog, and so to this.
    history = null;
    picture = null;
    moves.clear();
    if (!confirmed && selection != null && image.getProcessor() != null) {
      image.setRoi(selection);
    }
  }
}
