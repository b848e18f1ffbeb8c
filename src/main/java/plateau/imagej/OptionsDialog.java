package plateau.imagej;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import ij.gui.NonBlockingGenericDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import plateau.grid.InputException;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.LastSearch;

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
  private final ImageWatch edits;
  private final Remembered remembered;
  private final List<Placement> placements;
  private final Choice placement = new Choice();

  OptionsDialog(Catalog.Entry entry, ImagePlus image, LastSearch lastSearch) {
    this.entry = entry;
    this.image = image;
    // The event thread cannot wait for a dialog that it has to serve.
    this.dialog =
        EventQueue.isDispatchThread()
            ? new GenericDialog(entry.title())
            : new NonBlockingGenericDialog(entry.title());
    this.remembered = new Remembered(entry, image);
    this.placements = Placement.of(entry);
    this.edits = image == null ? null : new ImageWatch(image, this::changed);
    this.watch = new CloseWatch(image, this::changed);
    this.preview = Preview.suits(entry) ? new Preview(image, watch, lastSearch, this) : null;
    dialog.setInsets(0, 5, 5);
    String subject =
        image == null ? "" : "\nImage: " + image.getTitle().replaceFirst("(?s)(.{50}).+", "$1...");
    dialog.addMessage(Display.wrap(entry.description(), COLUMNS) + subject);
    Order last = remembered.recall();
    dialog.addPanel(options(last.invocation), GridBagConstraints.CENTER, new Insets(5, 0, 0, 0));
    if (!placements.isEmpty()) {
      dialog.addPanel(placement(last.placement), GridBagConstraints.WEST, new Insets(5, 0, 0, 0));
    }
    dialog.addPanel(switches(), GridBagConstraints.WEST, new Insets(5, 0, 0, 0));
    dialog.setInsets(0, 5, 0);
    dialog.addMessage(" \n ");
    this.status = (MultiLineLabel) dialog.getMessage();
    status.setName("status");
    say("", Color.BLACK);
    dialog.addHelp(HelpPage.of(entry));
    showUnits();
    dialog.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowActivated(WindowEvent event) {
            Optional.ofNullable(edits).ifPresent(ImageWatch::check);
          }
        });
  }

  private Panel options(Invocation last) {
    Panel panel = new Panel(new GridBagLayout());
    int channels = image == null ? 1 : Sources.isColour(image) ? 3 : image.getNChannels();
    List<Option> options = new ArrayList<>(last.options());
    options.removeIf(option -> option.kind() == Option.Kind.OUTPUT && option.isRequired());
    Predicate<Option> more =
        option ->
            (option.has(Style.MORE) || option.kind() == Option.Kind.OUTPUT)
                && !(channels > 1 && option.key().matches("channels?"));
    options.sort(Comparator.comparing(more::test));
    int rows = options.size() > MOST_ROWS ? (options.size() + 1) / 2 : options.size();
    for (Option option : options) {
      Field field = new Field(option, channels, this::changed, dialog);
      boolean noChoice = channels == 1 && option.key().equals("channel");
      field.setText(noChoice ? "0" : last.text(option));
      if (option.key().equals("factor")) {
        // The factor multiplies the automatic strength only.
        field.onSlide(() -> field("strength").setText(Option.AUTO));
      }
      int column = more.test(option) ? fields.size() / rows : 0;
      List<Component> row = field.addTo(panel, column, fields.size() - column * rows);
      fields.add(field);
      // A remembered value must not act unseen.
      if (more.test(option) && Objects.equals(field.text(), new Invocation(entry).text(option))) {
        row.forEach(component -> component.setVisible(false));
        hidden.addAll(row);
      }
    }
    return panel;
  }

  private Field field(String key) {
    return fields.stream().filter(field -> field.option.key().equals(key)).findFirst().orElse(null);
  }

  private Panel placement(Placement last) {
    Panel panel = new Panel(new FlowLayout(FlowLayout.LEFT));
    placements.forEach(choice -> placement.add(choice.label));
    placement.select(placements.indexOf(last));
    placement.setName(Placement.KEY);
    placement.addKeyListener(dialog);
    panel.add(new Label("Result"));
    panel.add(placement);
    return panel;
  }

  private void reset() {
    Invocation defaults = new Invocation(entry);
    fields.forEach(field -> field.setText(defaults.text(field.option)));
    if (!placements.isEmpty()) {
      placement.select(0);
    }
    changed();
  }

  private void showUnits() {
    boolean planes = field("mode") != null && field("mode").text().equals("2d");
    fields.forEach(field -> field.setUnit(FieldUnits.of(field.option, image, planes)));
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
    Button reset = new Button("Reset");
    reset.addActionListener(event -> reset());
    panel.add(reset);
    if (preview != null) {
      previewBox.addItemListener(event -> changed());
      previewBox.addKeyListener(dialog);
      panel.add(previewBox);
    }
    return panel;
  }

  /** Shows the dialog. Null if it was cancelled. */
  Order ask() {
    EventQueue.invokeLater(this::changed);
    try {
      dialog.showDialog();
    } finally {
      if (edits != null) {
        edits.close();
      }
      if (preview != null) {
        preview.close();
      }
      watch.close();
    }
    if (!dialog.wasOKed()) {
      return null;
    }
    Order order =
        new Order(
            read(),
            placements.isEmpty() ? Placement.WINDOW : placements.get(placement.getSelectedIndex()));
    remembered.keep(order);
    return order;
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
      showUnits();
      invocation = read();
      say("", Color.BLACK);
    } catch (InputException e) {
      failed(e.getMessage());
    }
    dialog.getButtons()[0].setEnabled(invocation != null);
    if (preview != null) {
      preview.update(invocation, previewBox.getState(), edits.edition());
    }
  }

  @Override
  public void told(String text) {
    say(text, Color.DARK_GRAY);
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
