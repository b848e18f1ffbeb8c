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
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.option.Style;

/** The control for one option in a dialog. */
final class Field {
  private static final int CELLS_IN_ROW = 3; // Label, control, and unit or slider.

  private static final String NO_IMAGE = "(none)";
  private static final int SLIDER_STEPS = 100;

  /** The slider is logarithmic, from the inverse of this factor up to it. */
  private static final double SLIDER_REACH = 4;

  final Option option;

  private final Runnable changed;
  private Component control;
  private Scrollbar slider;
  private Label unit;
  private Supplier<String> reader;
  private Consumer<String> writer;

  /** {@code channels} is the image's number of them. */
  Field(Option option, int channels, Runnable changed, KeyListener keys) {
    this.option = option;
    this.changed = changed;
    if (option.key().equals("channel") && channels > 1) {
      List<String> numbers =
          IntStream.rangeClosed(0, channels).mapToObj(String::valueOf).collect(Collectors.toList());
      choice(numbers, number -> number.equals("0") ? "all together" : number);
    } else if (option.kind() == Option.Kind.FLAG) {
      checkbox(option.label(), "true", "false");
    } else if (option.kind() == Option.Kind.OUTPUT) {
      checkbox("Show " + option.label().toLowerCase(Locale.ROOT), "", null);
    } else if (option.kind() == Option.Kind.CHOICE) {
      choice(option.choices(), text -> text);
    } else if (option.kind() == Option.Kind.IMAGE) {
      List<String> titles = new ArrayList<>(Arrays.asList(WindowManager.getImageTitles()));
      titles.add(0, null);
      choice(titles, title -> title == null ? NO_IMAGE : title);
    } else {
      number(keys);
    }
    control.setName(option.key());
    control.addKeyListener(keys);
  }

  private void checkbox(String label, String whenOn, String whenOff) {
    Checkbox box = new Checkbox(label);
    box.addItemListener(event -> changed.run());
    control = box;
    reader = () -> box.getState() ? whenOn : whenOff;
    writer = text -> box.setState(whenOn.equals(text));
  }

  private void choice(List<String> values, UnaryOperator<String> shown) {
    Choice choice = new Choice();
    values.forEach(value -> choice.add(shown.apply(value)));
    choice.addItemListener(event -> changed.run());
    control = choice;
    reader = () -> values.get(choice.getSelectedIndex());
    writer = text -> choice.select(Math.max(0, values.indexOf(text)));
  }

  /** Text, not a numeric field: it can hold "auto", and ImageJ would drop the comma of 1,30. */
  private void number(KeyListener keys) {
    TextField field = new TextField(8);
    control = field;
    reader = field::getText;
    writer = field::setText;
    if (option.has(Style.FACTOR)) {
      slider = new Scrollbar(Scrollbar.HORIZONTAL, SLIDER_STEPS / 2, 1, 0, SLIDER_STEPS + 1);
      GUI.fixScrollbar(slider);
      slider.setName("slider");
      slider.addKeyListener(keys);
      slider.addAdjustmentListener(
          event ->
              field.setText(
                  Numbers.rounded(
                      Math.pow(SLIDER_REACH, 2.0 * event.getValue() / SLIDER_STEPS - 1), 3)));
    } else {
      unit = new Label();
      unit.setName(option.key() + " unit");
    }
    field.addTextListener(
        event -> {
          pointAt(Numbers.parse(field.getText()));
          changed.run();
        });
  }

  private void pointAt(double value) {
    if (slider != null && value >= 0) {
      double position = (1 + Math.log(value) / Math.log(SLIDER_REACH)) / 2;
      slider.setValue((int) Math.round(SLIDER_STEPS * Math.max(0, Math.min(1, position))));
    }
  }

  void onSlide(Runnable action) {
    slider.addAdjustmentListener(event -> action.run());
  }

  /** Null if the option is to be left out. */
  String text() {
    return reader.get();
  }

  void setText(String text) {
    writer.accept(text);
    pointAt(text == null ? Double.NaN : Numbers.parse(text));
  }

  void setUnit(String text) {
    if (unit != null && !text.equals(unit.getText())) {
      unit.setText(text);
      unit.invalidate();
    }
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
    Component beside = slider == null ? unit : slider;
    at.gridx = left + 1;
    at.anchor = GridBagConstraints.WEST;
    at.gridwidth = beside == null ? 2 : 1;
    panel.add(control, at);
    added.add(control);
    if (beside != null) {
      at.gridx = left + 2;
      at.ipadx = slider == null ? 0 : 110;
      panel.add(beside, at);
      added.add(beside);
    }
    return added;
  }
}
