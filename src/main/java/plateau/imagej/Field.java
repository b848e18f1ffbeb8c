package plateau.imagej;

import ij.WindowManager;
import ij.gui.GUI;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.awt.event.KeyListener;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.option.Style;

/** The control for one option in a dialog. */
final class Field {
  private static final int CELLS_IN_ROW = 3; // Label, control and slider.
  private static final String NO_IMAGE = "(none)";
  private static final int SLIDER_STEPS = 100;

  /** A slider is logarithmic, from this share of the image's range up to all of it. */
  private static final double SLIDER_FROM = 1e-3;

  final Option option;

  private final double range;
  private Component control;
  private Scrollbar slider;
  private Supplier<String> reader;

  /** {@code text} is the first value, and {@code range} that of the image's intensities. */
  Field(Option option, String text, double range, Runnable changed, KeyListener keys) {
    this.option = option;
    this.range = range;
    switch (option.kind()) {
      case FLAG:
        checkbox(option.label(), text.equals("true"), "true", "false", changed);
        break;
      case OUTPUT:
        checkbox(
            "Show " + option.label().toLowerCase(Locale.ROOT), text != null, "", null, changed);
        break;
      case CHOICE:
        choice(option.choices(), text, changed);
        break;
      case IMAGE:
        List<String> titles = new ArrayList<>(Arrays.asList(WindowManager.getImageTitles()));
        titles.add(0, NO_IMAGE);
        choice(titles, text, changed);
        break;
      default:
        number(text, changed, keys);
    }
    control.setName(option.key());
    control.addKeyListener(keys);
  }

  private void checkbox(String label, boolean on, String whenOn, String whenOff, Runnable changed) {
    Checkbox box = new Checkbox(label, on);
    box.addItemListener(event -> changed.run());
    control = box;
    reader = () -> box.getState() ? whenOn : whenOff;
  }

  private void choice(List<String> items, String selected, Runnable changed) {
    Choice choice = new Choice();
    items.forEach(choice::add);
    choice.select(Math.max(0, items.indexOf(selected)));
    choice.addItemListener(event -> changed.run());
    control = choice;
    reader = () -> choice.getSelectedItem().equals(NO_IMAGE) ? null : choice.getSelectedItem();
  }

  /** Text, not a numeric field: it can hold "auto", and ImageJ would drop the comma of 1,30. */
  private void number(String text, Runnable changed, KeyListener keys) {
    TextField field = new TextField(text, 8);
    control = field;
    reader = field::getText;
    if (option.has(Style.INTENSITY)) {
      slider = new Scrollbar(Scrollbar.HORIZONTAL, 0, 1, 0, SLIDER_STEPS + 1);
      GUI.fixScrollbar(slider);
      slider.addKeyListener(keys);
      slider.addAdjustmentListener(
          event -> field.setText(Numbers.rounded(valueAt(event.getValue()), 3)));
      pointAt(Numbers.parse(text));
    }
    field.addTextListener(
        event -> {
          pointAt(Numbers.parse(field.getText()));
          changed.run();
        });
  }

  private double valueAt(int position) {
    return range * Math.pow(SLIDER_FROM, 1 - (double) position / SLIDER_STEPS);
  }

  /** Moves the slider, if there is one and the value is a number. */
  void pointAt(double value) {
    if (slider != null && value >= 0) {
      slider.setValue(
          (int) Math.round(SLIDER_STEPS * (1 - Math.log(value / range) / Math.log(SLIDER_FROM))));
    }
  }

  /** Null if the option is to be left out. */
  String text() {
    return reader.get();
  }

  /** Adds a row to a panel with a grid-bag layout, and returns what was added. */
  List<Component> addTo(Panel panel, int column, int row) {
    int left = column * CELLS_IN_ROW;
    List<Component> added = new ArrayList<>();
    GridBagConstraints at = new GridBagConstraints();
    at.gridy = row;
    at.insets = new Insets(1, 3, 1, 3);
    if (!(control instanceof Checkbox)) {
      at.gridx = left;
      at.anchor = GridBagConstraints.EAST;
      added.add(new Label(option.label()));
      panel.add(added.get(0), at);
    }
    at.gridx = left + 1;
    at.anchor = GridBagConstraints.WEST;
    at.gridwidth = slider == null ? 2 : 1;
    panel.add(control, at);
    added.add(control);
    if (slider != null) {
      at.gridx = left + 2;
      at.ipadx = 110;
      panel.add(slider, at);
      added.add(slider);
    }
    return added;
  }
}
