package plateau.imagej.guide;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Roi;
import ij.gui.Toolbar;
import java.awt.Point;
import java.awt.event.KeyEvent;
import java.awt.event.KeyListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.grid.InputException;
import plateau.imagej.CanvasOverlay;

/**
 * Takes the left mouse button of an image's window for a while, and draws over it. Zooming, panning
 * and the menu stay ImageJ's. It stands in for the canvas's own listeners, as a tool in the toolbar
 * could not be taken out again.
 */
final class Pen extends MouseAdapter implements KeyListener {
  /**
   * Chosen: in screen pixels; a hand moves less in a click, and a stroke needs no closer points.
   */
  private static final int STEP = 4;

  private final ImagePlus image;
  private final User user;

  /** Null while it is not attached. */
  private ImageCanvas canvas;

  private CanvasOverlay overlay;
  private List<KeyListener> keyListeners;
  private List<Roi> picture = new ArrayList<>();

  /** Null unless the button is down, and the gesture is not for ImageJ's own tools. */
  private Gesture gesture;

  /** Whether ImageJ gets the events of the present gesture. */
  private boolean passing;

  private Point last;

  Pen(ImagePlus image, User user) {
    this.image = image;
    this.user = user;
    if (image.getCanvas() != null
        && Arrays.stream(image.getCanvas().getMouseListeners()).anyMatch(Pen.class::isInstance)) {
      throw new InputException(
          "Another dialog has the mouse of \"" + image.getTitle() + "\". Close that first.");
    }
  }

  /** Also follows the image to a new window, which ImageJ makes when its dimensions change. */
  synchronized void attach() {
    if (canvas != image.getCanvas()) {
      detach();
      canvas = image.getCanvas();
      overlay = new CanvasOverlay(image);
      if (canvas != null) {
        keyListeners = Arrays.asList(canvas.getKeyListeners());
        keyListeners.forEach(canvas::removeKeyListener);
        canvas.removeMouseListener(canvas);
        canvas.removeMouseMotionListener(canvas);
        canvas.addKeyListener(this);
        canvas.addMouseListener(this);
        canvas.addMouseMotionListener(this);
      }
    }
  }

  synchronized void detach() {
    if (canvas != null) {
      canvas.removeKeyListener(this);
      canvas.removeMouseListener(this);
      canvas.removeMouseMotionListener(this);
      keyListeners.forEach(canvas::addKeyListener);
      canvas.addMouseListener(canvas);
      canvas.addMouseMotionListener(canvas);
      overlay.close();
      canvas = null;
      gesture = null;
      picture = new ArrayList<>();
    }
  }

  /** Replaces all that it draws. */
  synchronized void show(List<Roi> rois) {
    picture = new ArrayList<>(rois);
    redraw();
  }

  private void redraw() {
    if (canvas != null) {
      List<Roi> all = new ArrayList<>(picture);
      if (gesture != null && !passing) {
        all.add(user.sketch(gesture));
      }
      overlay.show(all);
    }
  }

  private boolean isForImageJ(MouseEvent event) {
    int tool = Toolbar.getToolId();
    return event.getButton() != MouseEvent.BUTTON1
        || event.isPopupTrigger()
        || IJ.spaceBarDown()
        || tool == Toolbar.MAGNIFIER
        || tool == Toolbar.HAND
        || !user.wantsMouse();
  }

  private boolean isSelecting() {
    return image.getRoi() != null && image.getRoi().getState() == Roi.CONSTRUCTING;
  }

  @Override
  public void mousePressed(MouseEvent event) {
    ImageCanvas source = (ImageCanvas) event.getSource();
    last = event.getPoint();
    gesture =
        isForImageJ(event) && !isSelecting()
            ? null
            : new Gesture(pixel(event), image, event.isAltDown(), event.isShiftDown());
    passing = gesture == null || isSelecting() || user.takesSelection(gesture);
    if (passing) {
      source.mousePressed(event);
    }
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    if (passing) {
      ((ImageCanvas) event.getSource()).mouseDragged(event);
    }
    if (gesture != null && event.getPoint().distance(last) >= STEP) {
      last = event.getPoint();
      gesture.add(pixel(event));
      redraw();
    }
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    Gesture done = gesture;
    gesture = null;
    if (passing) {
      ((ImageCanvas) event.getSource()).mouseReleased(event);
    }
    if (done == null) {
      user.viewMoved();
    } else if (passing && image.getRoi() != null) {
      if (!isSelecting()) {
        user.selected();
      }
    } else {
      if (!done.isClick()) {
        done.add(pixel(event));
      }
      // It stays in sight until its result replaces it.
      picture.add(user.sketch(done));
      redraw();
      user.drawn(done);
    }
  }

  /** A drag may leave the window, and then runs along the image's edge. */
  private int[] pixel(MouseEvent event) {
    ImageCanvas source = (ImageCanvas) event.getSource();
    return new int[] {
      Math.max(0, Math.min(image.getWidth() - 1, source.offScreenX(event.getX()))),
      Math.max(0, Math.min(image.getHeight() - 1, source.offScreenY(event.getY())))
    };
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    ((ImageCanvas) event.getSource()).mouseMoved(event);
  }

  @Override
  public void mouseEntered(MouseEvent event) {
    ((ImageCanvas) event.getSource()).mouseEntered(event);
  }

  @Override
  public void mouseExited(MouseEvent event) {
    ((ImageCanvas) event.getSource()).mouseExited(event);
  }

  @Override
  public void keyPressed(KeyEvent event) {
    Runnable action = user.shortcut(event.getKeyCode());
    if (action == null) {
      keyListeners.forEach(listener -> listener.keyPressed(event));
    } else {
      action.run();
    }
  }

  @Override
  public void keyTyped(KeyEvent event) {
    if (user.shortcut(KeyEvent.getExtendedKeyCodeForChar(event.getKeyChar())) == null) {
      keyListeners.forEach(listener -> listener.keyTyped(event));
    }
  }

  @Override
  public void keyReleased(KeyEvent event) {
    keyListeners.forEach(listener -> listener.keyReleased(event));
    user.viewMoved();
  }

  /** Says what the mouse is for, and is told what it did. */
  interface User {
    /** If not, all is ImageJ's. */
    boolean wantsMouse();

    /** Whether ImageJ's selection tool is to draw what begins here; see {@link #selected}. */
    default boolean takesSelection(Gesture start) {
      return false;
    }

    /** Such a selection is finished. */
    default void selected() {}

    /** What to show of a gesture while it is made. */
    Roi sketch(Gesture gesture);

    void drawn(Gesture gesture);

    /** Another part of the image may be in sight now. */
    default void viewMoved() {}

    /** What a key does in the image's window; null if it is ImageJ's. */
    Runnable shortcut(int keyCode);
  }
}
