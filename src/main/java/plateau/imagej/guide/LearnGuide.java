package plateau.imagej.guide;

import ij.ImagePlus;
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
import plateau.grid.Piece;
import plateau.host.Invocation;
import plateau.host.SafeFile;
import plateau.imagej.Subject;

/** The mouse of Learn Objects. Its strokes can be undone, and are saved on OK. */
final class LearnGuide implements Guide, Pen.User {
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

  /** The working thread's. */
  private LearnPreview preview;

  LearnGuide(ImagePlus image, BooleanSupplier imageClosed, Listener listener) {
    this.image = image;
    this.listener = listener;
    this.pen = new Pen(image, this);
    this.work = new LatestWork(imageClosed, listener::failed);
    this.preview = new LearnPreview(image, pen::show, listener);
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
    boolean withOthers = takesOthers();
    List<Object> lesson = Arrays.asList(edition, invocation.toMacro(), strokes, withOthers);
    work.start(
        turn -> {
          Strokes all =
              invocation.text("labels") == null ? preview.strokes(invocation, strokes) : null;
          if (preview.showMarks(all, view, turn)) {
            preview.learn(lesson, invocation, all, withOthers, turn);
            preview.showObjects(all, view, around, turn);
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
    ImagePlus strokes = preview.strokes(invocation, drawn).toImage("strokes", image);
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
      preview.strokes(options, drawn).toImage(Subject.stem(image) + "-strokes", image).show();
    }
    // ImageJ holds on to its last dialog, and so to this.
    preview = null;
  }
}
