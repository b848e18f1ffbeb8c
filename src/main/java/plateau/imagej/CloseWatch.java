package plateau.imagej;

import ij.ImageListener;
import ij.ImagePlus;
import java.awt.EventQueue;
import java.lang.ref.WeakReference;

/** Notices that an image is closed. */
final class CloseWatch implements ImageListener, AutoCloseable {
  private final WeakReference<ImagePlus> watched;
  private final Runnable action;
  private volatile boolean closed;

  /** The action runs once, on the event thread. A null image is never closed. */
  CloseWatch(ImagePlus image, Runnable action) {
    this.watched = new WeakReference<>(image);
    this.action = action;
    ImagePlus.addImageListener(this);
  }

  /** ImageJ tells listeners later than it drops the pixels, so that is looked at too. */
  boolean isClosed() {
    ImagePlus image = watched.get();
    return closed || (image != null && image.getWindow() == null && image.getProcessor() == null);
  }

  @Override
  public void imageClosed(ImagePlus image) {
    if (image == watched.get()) {
      closed = true;
      // ImageJ is going through its listeners, and would skip one if this left now.
      EventQueue.invokeLater(
          () -> {
            close();
            action.run();
          });
    }
  }

  @Override
  public void imageOpened(ImagePlus image) {}

  @Override
  public void imageUpdated(ImagePlus image) {}

  @Override
  public void close() {
    ImagePlus.removeImageListener(this);
  }
}
