package plateau.imagej;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import ij.measure.Measurements;
import ij.process.ImageStatistics;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Panel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import plateau.grid.InputException;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.option.Style;

/** A command's dialog: its few plain options, the rest behind a button, and a live preview. */
final class OptionsDialog implements Preview.Listener {
  private static final int COLUMNS = 58;
  // More would push the buttons off a laptop's screen.
  private static final int MOST_ROWS = 16;

  private final Catalog.Entry entry;
  private final ImagePlus image;
  private final GenericDialog dialog;
  private final List<Field> fields = new ArrayList<>();
  private final List<Component> hidden = new ArrayList<>();
  private final Checkbox previewBox = new Checkbox("Preview");
  private final MultiLineLabel status;
  private final CloseWatch watch;
  private final Preview preview;

  OptionsDialog(Catalog.Entry entry, ImagePlus image) {
    this.entry = entry;
    this.image = image;
    this.dialog = new GenericDialog(entry.title());
    this.watch = new CloseWatch(image, this::changed);
    this.preview = Preview.suits(entry) ? new Preview(image, watch, this) : null;
    dialog.setInsets(0, 5, 5);
    dialog.addMessage(Display.wrap(entry.description(), COLUMNS));
    dialog.addPanel(options(), GridBagConstraints.CENTER, new Insets(5, 0, 0, 0));
    dialog.addPanel(switches(), GridBagConstraints.WEST, new Insets(5, 0, 0, 0));
    dialog.setInsets(0, 5, 0);
    dialog.addMessage(" \n ");
    this.status = (MultiLineLabel) dialog.getMessage();
    status.setName("status");
    say("", Color.BLACK);
    dialog.addHelp(HelpPage.of(entry));
  }

  private Panel options() {
    Invocation last = remembered();
    Panel panel = new Panel(new GridBagLayout());
    double range = intensityRange();
    int count = last.options().size();
    int rows = count > MOST_ROWS ? (count + 1) / 2 : count;
    for (Option option : last.options()) {
      if (option.kind() != Option.Kind.OUTPUT || !option.isRequired()) {
        Field field = new Field(option, last.text(option), range, this::changed, dialog);
        boolean more = option.has(Style.MORE) || option.kind() == Option.Kind.OUTPUT;
        int column = more ? fields.size() / rows : 0;
        List<Component> row = field.addTo(panel, column, fields.size() - column * rows);
        fields.add(field);
        // A remembered value must not act unseen.
        if (more && last.isDefault(option)) {
          row.forEach(component -> component.setVisible(false));
          hidden.addAll(row);
        }
      }
    }
    return panel;
  }

  private double intensityRange() {
    if (image == null || Sources.isColour(image)) {
      return 255;
    }
    ImageStatistics values = image.getStatistics(Measurements.MIN_MAX);
    double range = Math.abs(values.max - values.min);
    return range > 0 && Double.isFinite(range) ? range : 1;
  }

  private Panel switches() {
    Panel panel = new Panel(new FlowLayout(FlowLayout.LEFT));
    Button more = new Button("More options");
    more.addActionListener(
        event -> {
          boolean open = !hidden.get(0).isVisible();
          hidden.forEach(component -> component.setVisible(open));
          more.setLabel(open ? "Fewer options" : "More options");
          dialog.pack();
          GUI.centerOnImageJScreen(dialog);
        });
    more.setEnabled(!hidden.isEmpty());
    panel.add(more);
    if (preview != null) {
      previewBox.addItemListener(event -> changed());
      previewBox.addKeyListener(dialog);
      panel.add(previewBox);
    }
    return panel;
  }

  /** Shows the dialog. Null if it was cancelled. */
  Invocation ask() {
    EventQueue.invokeLater(this::changed);
    try {
      dialog.showDialog();
    } finally {
      if (preview != null) {
        preview.close();
      }
      watch.close();
    }
    if (!dialog.wasOKed()) {
      return null;
    }
    Invocation invocation = read();
    Prefs.set(preferenceKey(), invocation.toMacro());
    return invocation;
  }

  private String preferenceKey() {
    return "plateau." + entry.name();
  }

  private Invocation remembered() {
    try {
      return new Invocation(entry).setAll(Prefs.get(preferenceKey(), ""), name -> null);
    } catch (OptionException e) {
      return new Invocation(entry); // Saved by another version.
    }
  }

  private Invocation read() {
    Invocation invocation = new Invocation(entry);
    for (Field field : fields) {
      if (field.text() != null) {
        invocation.set(field.option.key(), field.text());
      }
    }
    return invocation;
  }

  private void changed() {
    Invocation invocation = null;
    try {
      if (image != null) {
        Sources.requireOpen(image);
      }
      invocation = read();
      say("", Color.BLACK);
    } catch (InputException e) {
      failed(e.getMessage());
    }
    dialog.getButtons()[0].setEnabled(invocation != null);
    if (preview != null) {
      preview.update(invocation, previewBox.getState());
    }
  }

  @Override
  public void chose(Map<String, Object> figures) {
    Field strength = fields.get(0);
    Object value = figures.get("strength");
    if (value != null) {
      String kinds =
          figures.containsKey("model")
              ? ", " + figures.get("model") + " model, " + figures.get("noise") + " noise"
              : "";
      String source = strength.text().contains(Option.AUTO) ? "Automatic" : "Using";
      say(source + ": strength " + value + kinds, Color.DARK_GRAY);
      strength.pointAt(value instanceof Double ? (Double) value : Double.NaN);
    }
  }

  @Override
  public void failed(String message) {
    say(message, new Color(0xb00020));
  }

  private void say(String message, Color colour) {
    String text = Display.wrap(message, COLUMNS);
    status.setForeground(colour);
    status.setText(text.contains("\n") ? text : text + " \n ");
    status.getAccessibleContext().setAccessibleName(message);
    status.invalidate();
    if (dialog.isShowing() && !dialog.getPreferredSize().equals(dialog.getSize())) {
      dialog.pack();
    }
  }
}
