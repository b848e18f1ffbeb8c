package plateau.imagej.form;

import ij.WindowManager;
import ij.gui.GUI;
import ij.io.OpenDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.imagej.roi.RoiSets;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.option.Style;

/** The control for one option in a dialog. */
final class Field {
  static final int CELLS_IN_ROW = 3; // Label, control, and unit or slider.

  private static final String NO_IMAGE = "(none)";
  private static final int SLIDER_STEPS = 100;

  /** The slider is logarithmic, from the inverse of this factor up to it. */
  private static final double SLIDER_REACH = 4;

  final Option option;

  private final Runnable changed;

  /** Null for a checkbox, which has its own. */
  private final Label label;

  /** What the items of a choice stand for. */
  private final List<String> values = new ArrayList<>();

  private Component control;
  private Scrollbar slider;
  private Button browse;
  private Label unit;
  private Supplier<String> reader;
  private Consumer<String> writer;

  Field(Option option, Runnable changed) {
    this.option = option;
    this.changed = changed;
    if (isChannel()) {
      choice(Collections.singletonList("0"), number -> "all together");
    } else if (option.kind() == Option.Kind.FLAG) {
      checkbox(option.label(), "true", "false");
    } else if (option.kind() == Option.Kind.OUTPUT) {
      String name =
          option.label().substring(0, 1).toLowerCase(Locale.ROOT) + option.label().substring(1);
      checkbox(option.has(Style.FILE) ? "Save " + name + "..." : "Show " + name, "", null);
    } else if (option.kind() == Option.Kind.CHOICE) {
      choice(option.choices(), option::caption);
    } else if (option.kind() == Option.Kind.IMAGE) {
      List<String> titles = new ArrayList<>(Arrays.asList(WindowManager.getImageTitles()));
      titles.add(0, null);
      if (option.takesObjects()) {
        Collections.addAll(titles, RoiSets.MANAGER, RoiSets.OVERLAY);
      }
      choice(titles, title -> title == null ? NO_IMAGE : title);
    } else if (option.namesFile()) {
      file();
    } else {
      number();
    }
    control.setName(option.key());
    this.label = control instanceof Checkbox ? null : new Label(option.label());
  }

  private boolean isChannel() {
    return option.key().equals("channel");
  }

  /** Makes a choice of the channel offer so many. Any other field stays as it is. */
  void offerChannels(int count) {
    if (isChannel()) {
      Choice choice = (Choice) control;
      while (values.size() > count + 1) {
        choice.remove(values.remove(values.size() - 1));
      }
      while (values.size() < count + 1) {
        choice.add(String.valueOf(values.size()));
        values.add(String.valueOf(values.size()));
      }
    }
  }

  private void checkbox(String text, String whenOn, String whenOff) {
    Checkbox box = new Checkbox(text);
    box.addItemListener(event -> changed.run());
    control = box;
    reader = () -> box.getState() ? whenOn : whenOff;
    writer = value -> box.setState(whenOn.equals(value));
  }

  private void choice(List<String> offered, UnaryOperator<String> shown) {
    values.addAll(offered);
    Choice choice = new Choice();
    values.forEach(value -> choice.add(shown.apply(value)));
    choice.addItemListener(event -> changed.run());
    control = choice;
    reader = () -> values.get(choice.getSelectedIndex());
    writer = text -> choice.select(Math.max(0, values.indexOf(text)));
  }

  private void file() {
    TextField field = new TextField(8);
    control = field;
    reader = field::getText;
    writer =
        path -> {
          field.setText(path);
          showEnd(field);
        };
    field.addHierarchyListener(event -> showEnd(field));
    field.addTextListener(event -> changed.run());
    browse = new Button("Browse...");
    browse.addActionListener(
        event -> {
          OpenDialog open = new OpenDialog(option.label());
          if (open.getPath() != null) {
            writer.accept(open.getPath());
          }
        });
  }

  /** A path's end is the file's name. */
  private static void showEnd(TextField field) {
    field.setCaretPosition(field.getText().length());
  }

  /** Text, not a numeric field: it can hold "auto", and ImageJ would drop the comma of 1,30. */
  private void number() {
    TextField field = new TextField(8);
    control = field;
    reader = field::getText;
    writer = field::setText;
    if (option.has(Style.FACTOR)) {
      slider = new Scrollbar(Scrollbar.HORIZONTAL, SLIDER_STEPS / 2, 1, 0, SLIDER_STEPS + 1);
      GUI.fixScrollbar(slider);
      slider.setName("slider");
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

  /** The label, the control, and its unit, slider or button, as far as it has them. */
  List<Component> components() {
    return Stream.of(label, control, slider, browse, unit)
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }

  /** The space to the left of a column, in pixels. */
  static int indent(int column) {
    return column == 0 ? 3 : 20;
  }

  void place(GridBagLayout grid, int column, int row) {
    GridBagConstraints at = new GridBagConstraints();
    at.gridx = column * CELLS_IN_ROW;
    at.gridy = row;
    at.insets = new Insets(1, indent(column), 1, 3);
    if (label != null) {
      at.anchor = GridBagConstraints.EAST;
      grid.setConstraints(label, at);
    }
    Component beside = slider != null ? slider : browse != null ? browse : unit;
    at.gridx++;
    at.insets.left = 3;
    at.anchor = GridBagConstraints.WEST;
    at.gridwidth = beside == null ? 2 : 1;
    grid.setConstraints(control, at);
    if (beside != null) {
      at.gridx++;
      at.ipadx = slider == null ? 0 : 110;
      grid.setConstraints(beside, at);
    }
  }
}
