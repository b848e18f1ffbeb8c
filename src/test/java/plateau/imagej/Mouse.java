package plateau.imagej;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Dialog;
import java.awt.Point;
import java.awt.Robot;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;

/** The screen's own pointer, whose events come from the X server as a user's do. */
final class Mouse {
  private final Robot robot;

  Mouse() throws AWTException {
    this.robot = new Robot();
    robot.setAutoDelay(25);
  }

  /** Opens a command's dialog, to the right of the image. */
  Dialog open(String title, ImagePlus image) throws Exception {
    Dialog dialog = Hands.open(title, image);
    dialog.setLocation(420, 150);
    robot.waitForIdle();
    return dialog;
  }

  /** Through pixels of an image, as x, y, x, y and so on. One pixel makes a click. */
  void drag(ImagePlus image, boolean alt, int... path) {
    ImageCanvas canvas = image.getCanvas();
    robot.waitForIdle();
    Point corner = canvas.getLocationOnScreen();
    if (alt) {
      robot.keyPress(KeyEvent.VK_ALT);
    }
    for (int n = 0; n < path.length; n += 2) {
      robot.mouseMove(corner.x + canvas.screenX(path[n]), corner.y + canvas.screenY(path[n + 1]));
      if (n == 0) {
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
      }
    }
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    if (alt) {
      robot.keyRelease(KeyEvent.VK_ALT);
    }
    robot.waitForIdle();
  }

  void press(Dialog dialog, String label) throws InterruptedException {
    Component target = Hands.find(dialog, label);
    Hands.await(label + " to be enabled", target::isEnabled);
    robot.waitForIdle();
    Point corner = target.getLocationOnScreen();
    robot.mouseMove(corner.x + target.getWidth() / 2, corner.y + target.getHeight() / 2);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    robot.waitForIdle();
  }

  /** Presses OK, and waits for the results. */
  void confirm(Dialog dialog) throws InterruptedException {
    press(dialog, "OK");
    Hands.awaitIdle();
    robot.waitForIdle();
  }
}
