package plateau.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GUI;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves the windows that a run opens to where they cover neither its input, its table nor each
 * other, as far as the screen has room. Windows that were open before stay where the user put them.
 */
public final class Desktop {
  private final List<Frame> before = frames().collect(Collectors.toList());

  private static Stream<Frame> frames() {
    return Arrays.stream(Frame.getFrames()).filter(Frame::isShowing);
  }

  /** {@code result} may be null. It keeps the focus, unless it would then hide the table. */
  public void arrange(ImagePlus input, ImagePlus result, Window table) {
    // A window that is moved while it is still opening may jump back.
    Toolkit.getDefaultToolkit().sync();
    EventQueue.invokeLater(() -> move(input, result, table));
  }

  private void move(ImagePlus input, ImagePlus result, Window table) {
    Window main = result == null ? null : result.getWindow();
    // Noted here, since a window that was just moved may still report its old place.
    Map<Window, Rectangle> taken = new LinkedHashMap<>();
    List<Window> inOrder =
        Stream.concat(
                Stream.of(IJ.getInstance(), input.getWindow(), main, table),
                frames().filter(frame -> !before.contains(frame)))
            .filter(Objects::nonNull)
            .distinct()
            .sorted(Comparator.comparing(window -> !before.contains(window)))
            .collect(Collectors.toList());
    Rectangle screen = GUI.getMaxWindowBounds(input.getWindow());
    for (Window window : inOrder) {
      Rectangle place = window.getBounds();
      if (!before.contains(window)) {
        place = freest(place, taken.values(), screen);
        window.setLocation(place.getLocation());
      }
      taken.put(window, place);
    }
    table.toFront();
    if (main != null && !taken.get(main).intersects(taken.get(table))) {
      main.toFront();
    }
  }

  /** Moves a dialog off the image that is to be drawn on, and off the toolbar, if there is room. */
  static void clear(ImagePlus image, Window dialog) {
    List<Rectangle> taken =
        Stream.of(IJ.getInstance(), image.getWindow())
            .filter(Objects::nonNull)
            .map(Window::getBounds)
            .collect(Collectors.toList());
    dialog.setLocation(
        freest(dialog.getBounds(), taken, GUI.getMaxWindowBounds(dialog)).getLocation());
  }

  /** The place on the screen that covers least of the taken ones; of equals, the nearest. */
  static Rectangle freest(Rectangle window, Collection<Rectangle> taken, Rectangle screen) {
    List<Rectangle> places = new ArrayList<>();
    for (int x : starts(window, taken, screen, true)) {
      for (int y : starts(window, taken, screen, false)) {
        places.add(new Rectangle(x, y, window.width, window.height));
      }
    }
    return Collections.min(
        places,
        Comparator.<Rectangle>comparingLong(place -> covered(place, taken))
            .thenComparingDouble(place -> place.getLocation().distance(window.getLocation())));
  }

  /** Along one axis: where the window is, and where it would touch each other one. */
  private static int[] starts(
      Rectangle window, Collection<Rectangle> taken, Rectangle screen, boolean across) {
    ToIntFunction<Rectangle> start = box -> across ? box.x : box.y;
    ToIntFunction<Rectangle> end = box -> across ? box.x + box.width : box.y + box.height;
    int size = across ? window.width : window.height;
    IntStream touching =
        taken.stream()
            .flatMapToInt(box -> IntStream.of(end.applyAsInt(box), start.applyAsInt(box) - size));
    return IntStream.concat(IntStream.of(start.applyAsInt(window)), touching)
        .map(at -> Math.max(start.applyAsInt(screen), Math.min(at, end.applyAsInt(screen) - size)))
        .toArray();
  }

  private static long covered(Rectangle place, Collection<Rectangle> taken) {
    return taken.stream()
        .map(place::intersection)
        .mapToLong(common -> common.isEmpty() ? 0 : (long) common.width * common.height)
        .sum();
  }
}
