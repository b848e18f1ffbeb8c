package plateau.imagej.guide;

import java.awt.Button;
import java.awt.Checkbox;
import java.awt.CheckboxGroup;
import java.awt.FlowLayout;
import java.awt.Label;
import java.awt.Panel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A row of radio buttons for what the mouse does, and a row of buttons. */
final class Switches<M> {
  final Panel modes = new Panel(new FlowLayout(FlowLayout.LEFT));
  final Panel buttons = new Panel(new FlowLayout(FlowLayout.LEFT));

  private final CheckboxGroup group = new CheckboxGroup();
  private final Map<Checkbox, M> meanings = new LinkedHashMap<>();

  /** The first choice is selected. */
  Switches(String heading, M[] choices, Function<M, String> label, Runnable changed) {
    modes.add(new Label(heading));
    for (M choice : choices) {
      Checkbox box = new Checkbox(label.apply(choice), group, meanings.isEmpty());
      box.addItemListener(event -> changed.run());
      meanings.put(box, choice);
      modes.add(box);
    }
  }

  M mode() {
    return meanings.get(group.getSelectedCheckbox());
  }

  Button add(String label, Runnable action) {
    Button button = new Button(label);
    button.addActionListener(event -> action.run());
    buttons.add(button);
    return button;
  }
}
