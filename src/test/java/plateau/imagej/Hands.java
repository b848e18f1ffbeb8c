package plateau.imagej;

import ij.IJ;
import ij.ImagePlus;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.KeyboardFocusManager;
import java.awt.Label;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.AdjustmentEvent;
import java.awt.event.ItemEvent;
import java.awt.event.KeyEvent;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sends controls the events that a click does, since a bare Xvfb stacks windows at random. It is
 * also compiled for Java 8.
 */
final class Hands {
  private Hands() {}

  static Dialog open(String title, ImagePlus target) throws Exception {
    IJ.selectWindow(target.getID());
    IJ.doCommand(title + "...");
    await(
        "the dialog " + title, () -> dialogs().anyMatch(dialog -> title.equals(dialog.getTitle())));
    await("it to wait", () -> stackOf(title + "...").contains("Object.wait"));
    EventQueue.invokeAndWait(() -> {}); // Lets it hear that it has opened.
    return dialogs().findFirst().get();
  }

  static String stackOf(String thread) {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(entry -> entry.getKey().getName().equals(thread))
        .map(entry -> Arrays.toString(entry.getValue()))
        .collect(Collectors.joining());
  }

  static Stream<Dialog> dialogs() {
    return Stream.of(Window.getWindows())
        .filter(window -> window instanceof Dialog && window.isShowing())
        .map(Dialog.class::cast);
  }

  static Stream<Component> all(Component root) {
    return Stream.concat(
        Stream.of(root),
        root instanceof Container
            ? Stream.of(((Container) root).getComponents()).flatMap(Hands::all)
            : Stream.empty());
  }

  static Component find(Dialog dialog, String name) {
    return all(dialog)
        .filter(
            c ->
                name.equals(c.getName())
                    || (c instanceof Button && ((Button) c).getLabel().trim().equals(name))
                    || (c instanceof Checkbox && ((Checkbox) c).getLabel().equals(name)))
        .findFirst()
        .get();
  }

  static String status(Dialog dialog) {
    return said(dialog, "status");
  }

  static String said(Dialog dialog, String name) {
    return find(dialog, name).getAccessibleContext().getAccessibleName();
  }

  /** As after a visit to another window. Without a window manager, the focus does not move. */
  static void returnTo(Dialog dialog) throws Exception {
    WindowEvent event = new WindowEvent(dialog, WindowEvent.WINDOW_ACTIVATED);
    EventQueue.invokeAndWait(
        () -> Stream.of(dialog.getWindowListeners()).forEach(each -> each.windowActivated(event)));
  }

  /** As if that control had the focus. */
  static void press(Dialog dialog, String name, int key) throws Exception {
    Component target = find(dialog, name);
    KeyEvent event = new KeyEvent(target, KeyEvent.KEY_PRESSED, 0, 0, key, KeyEvent.CHAR_UNDEFINED);
    EventQueue.invokeAndWait(
        () -> KeyboardFocusManager.getCurrentKeyboardFocusManager().redispatchEvent(target, event));
  }

  static void type(Dialog dialog, String key, String text) throws Exception {
    EventQueue.invokeAndWait(() -> ((TextField) find(dialog, key)).setText(text));
  }

  /** To a position from 0 to 100. */
  static void slide(Dialog dialog, int position) throws Exception {
    Scrollbar slider = (Scrollbar) find(dialog, "slider");
    EventQueue.invokeAndWait(
        () ->
            slider.dispatchEvent(
                new AdjustmentEvent(
                    slider,
                    AdjustmentEvent.ADJUSTMENT_VALUE_CHANGED,
                    AdjustmentEvent.TRACK,
                    position)));
  }

  static void click(Dialog dialog, String name) throws Exception {
    Component target = find(dialog, name);
    await(name + " to be enabled", () -> target.isEnabled() && target.isShowing());
    EventQueue.invokeAndWait(
        () -> {
          if (target instanceof Checkbox) {
            Checkbox box = (Checkbox) target;
            box.setState(!box.getState());
            box.dispatchEvent(
                new ItemEvent(
                    box,
                    ItemEvent.ITEM_STATE_CHANGED,
                    name,
                    box.getState() ? ItemEvent.SELECTED : ItemEvent.DESELECTED));
          } else {
            target.dispatchEvent(new ActionEvent(target, ActionEvent.ACTION_PERFORMED, name));
          }
        });
  }

  static void awaitIdle() throws InterruptedException {
    await(
        "all work to end",
        () ->
            !dialogs().findAny().isPresent()
                && Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().matches("Plateau.*|.*\\.\\.\\.")));
  }

  static void await(String what, BooleanSupplier condition) throws InterruptedException {
    for (int n = 0; n < 1500 && !condition.getAsBoolean(); n++) {
      Thread.sleep(20);
    }
    require(condition.getAsBoolean(), what);
  }

  static void require(boolean condition, String what) {
    if (!condition) {
      throw new AssertionError("Expected " + what);
    }
  }

  static String text(Dialog dialog, String name) {
    Component target = find(dialog, name);
    return target instanceof Label ? ((Label) target).getText() : ((TextField) target).getText();
  }

  static void choose(Dialog dialog, String name, String item) throws Exception {
    Choice choice = (Choice) find(dialog, name);
    EventQueue.invokeAndWait(
        () -> {
          choice.select(item);
          choice.dispatchEvent(
              new ItemEvent(choice, ItemEvent.ITEM_STATE_CHANGED, item, ItemEvent.SELECTED));
        });
    require(choice.getSelectedItem().equals(item), item + " among the choices");
  }
}
