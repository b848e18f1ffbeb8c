package plateau.imagej;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.gui.RoiListener;
import ij.process.ImageProcessor;
import java.awt.EventQueue;
import java.util.Arrays;
import java.util.List;

/** Notices what the user does to an image while a dialog is open. */
final class ImageWatch implements ImageListener, RoiListener, AutoCloseable {
  private final ImagePlus image;
  private final boolean selectionCounts;
  private final Runnable action;
  private List<Object> position;
  private List<Object> layout;
  private List<Object> look;
  private int pixels;
  private int edition;
  private volatile boolean closed;

  /** The action runs on the event thread, after anything that the dialog or its preview shows. */
  ImageWatch(ImagePlus image, boolean selectionCounts, Runnable action) {
    this.selectionCounts = selectionCounts;
    this.image = image;
    this.action = action;
    hasChanged();
    ImagePlus.addImageListener(this);
    Roi.addRoiListener(this);
  }

  /**
   * Goes up with each change to the pixels, calibration or selection, and not with the slice or the
   * contrast.
   */
  int edition() {
    return edition;
  }

  /** Also for changes that ImageJ tells nobody of, such as a new calibration. */
  void check() {
    EventQueue.invokeLater(
        () -> {
          if (!closed && hasChanged()) {
            action.run();
          }
        });
  }

  private boolean hasChanged() {
    ImageProcessor plane = image.getProcessor();
    if (plane == null) {
      return false;
    }
    Roi roi = selectionCounts ? image.getRoi() : null;
    List<Object> newPosition = Arrays.asList(image.getC(), image.getZ(), image.getT());
    List<Object> newLook =
        Arrays.asList(
            plane.getMin(),
            plane.getMax(),
            Subject.title(image),
            roi == null ? "" : Subject.selection(image));
    List<Object> newLayout =
        Arrays.asList(
            Arrays.toString(image.getDimensions()),
            image.getType(),
            image.getCalibration().toString(),
            roi == null || !roi.isArea()
                ? null
                : Arrays.asList(roi.getBounds(), roi.getType(), roi.getLength()));
    int newPixels = Arrays.deepHashCode(new Object[] {plane.getPixels()});
    boolean moved = !newPosition.equals(position);
    boolean edited = !newLayout.equals(layout) || (!moved && newPixels != pixels);
    boolean changed = moved || edited || !newLook.equals(look);
    edition += edited ? 1 : 0;
    position = newPosition;
    layout = newLayout;
    look = newLook;
    pixels = newPixels;
    return changed;
  }

  @Override
  public void imageUpdated(ImagePlus updated) {
    if (updated == image) {
      check();
    }
  }

  @Override
  public void roiModified(ImagePlus owner, int change) {
    imageUpdated(owner);
  }

  @Override
  public void imageOpened(ImagePlus opened) {}

  @Override
  public void imageClosed(ImagePlus gone) {}

  @Override
  public void close() {
    closed = true;
    ImagePlus.removeImageListener(this);
    Roi.removeRoiListener(this);
  }
}
