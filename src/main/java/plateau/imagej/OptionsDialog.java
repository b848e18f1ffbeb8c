package plateau.imagej;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import ij.io.SaveDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import plateau.command.ImageCommand;
import plateau.command.PlateauCommand;
import plateau.command.SelectionUse;
import plateau.grid.InputException;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.host.OutputPaths;
import plateau.imagej.form.DialogText;
import plateau.imagej.form.OptionGrid;
import plateau.imagej.guide.Guide;
import plateau.imagej.guide.Guides;
import plateau.imagej.guide.OutlineGuide;
import plateau.option.Mentions;
import plateau.option.Option;
import plateau.pipeline.LastSearch;

/** A command's dialog: its few plain options, the rest behind a button, and a live preview. */
final class OptionsDialog implements Guide.Listener {
  private final Catalog.Entry entry;
  private final ImagePlus image;
  private final GenericDialog dialog;
  private final OptionGrid options;
  private final Checkbox previewBox = new Checkbox("Preview");
  private final DialogText text;
  private final CloseWatch watch;
  private final Preview preview;

  /** Null unless the mouse gives some of the options. */
  private final Guide guide;

  private final ImageWatch edits;
  private final Remembered remembered;
  private final List<Placement> placements;
  private final Choice placement = new Choice();

  /** Under the last options that were valid. */
  private SelectionUse selectionUse = SelectionUse.NONE;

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
    this.guide = Guides.of(entry, image, this::isImageClosed, this);
    boolean outlines = guide instanceof OutlineGuide;
    this.edits = image == null ? null : new ImageWatch(image, !outlines, this::changed);
    this.watch = new CloseWatch(image, this::changed);
    this.preview =
        guide == null && Preview.suits(entry) ? new Preview(image, watch, lastSearch, this) : null;
    Order last = remembered.recall();
    String objects = likelyObjects();
    if (objects != null) {
      last.invocation.set("labels", objects);
    }
    this.text = new DialogText(dialog, guide != null, this::columns);
    this.options = new OptionGrid(last.invocation, image, this::channels, this::changed);
    if (guide != null) {
      guide.controls().forEach(this::add);
    }
    add(options.panel);
    if (!placements.isEmpty()) {
      add(placement(last.placement));
    }
    add(switches());
    text.addStatus();
    noteSelectionUse(last.invocation.withoutImages());
    describeImage();
    text.clearStatus();
    dialog.addHelp("<html>"); // Makes the button, which the help page takes over.
    dialog.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowOpened(WindowEvent event) {
            HelpPage.attach(entry, dialog);
            options.styleHeadings();
            changed();
            clearImage();
          }

          @Override
          public void windowActivated(WindowEvent event) {
            Optional.ofNullable(edits).ifPresent(ImageWatch::check);
          }
        });
  }

  private void clearImage() {
    if (guide != null) {
      Desktop.clear(image, dialog);
    }
  }

  private boolean isImageClosed() {
    return watch.isClosed();
  }

  /** Null if there are none. Labels that nobody has checked are not offered as an example. */
  private String likelyObjects() {
    if (guide != null) {
      return entry.learns() ? null : Subject.latestLabels(image);
    }
    return entry.options().stream().anyMatch(Option::takesObjects) ? Subject.objects(image) : null;
  }

  private int columns() {
    return options.columns();
  }

  private int channels() {
    return image == null ? 1 : Sources.isColour(image) ? 3 : image.getNChannels();
  }

  /** Keys go only to the control that has the focus, so each must pass on Esc and Enter. */
  private void add(Panel panel) {
    for (Component control : panel.getComponents()) {
      control.addKeyListener(
          new KeyAdapter() {
            @Override
            public void keyPressed(KeyEvent event) {
              // ImageJ would take an arrow key on any slider for one on a slider of its own.
              if (!event.isActionKey()) {
                dialog.keyPressed(event);
              }
            }

            @Override
            public void keyReleased(KeyEvent event) {
              dialog.keyReleased(event);
            }
          });
    }
    dialog.addPanel(panel, GridBagConstraints.WEST, new Insets(5, 0, 0, 0));
  }

  private Panel placement(Placement last) {
    Panel panel = new Panel(new FlowLayout(FlowLayout.LEFT));
    placements.forEach(choice -> placement.add(choice.label));
    placement.select(placements.indexOf(last));
    placement.setName(Placement.KEY);
    panel.add(new Label("Result"));
    panel.add(placement);
    return panel;
  }

  private void reset() {
    options.reset();
    if (!placements.isEmpty()) {
      placement.select(0);
    }
    changed();
  }

  private Panel switches() {
    Panel panel = new Panel(new FlowLayout(FlowLayout.LEFT));
    Button more = new Button("More options");
    more.addActionListener(
        event -> {
          more.setLabel(options.toggle() ? "Fewer options" : "More options");
          describeImage();
          text.rewrapStatus();
          dialog.pack();
          GUI.centerOnImageJScreen(dialog);
          clearImage();
        });
    panel.add(more);
    Button reset = new Button("Reset");
    reset.addActionListener(event -> reset());
    panel.add(reset);
    if (preview != null) {
      previewBox.addItemListener(event -> changed());
      panel.add(previewBox);
    }
    return panel;
  }

  /** Shows the dialog. Null if it was cancelled. */
  Order ask() throws IOException {
    try {
      dialog.showDialog();
      return dialog.wasOKed() ? order() : null;
    } finally {
      if (guide != null) {
        guide.close(dialog.wasOKed());
      }
      if (edits != null) {
        edits.close();
      }
      if (preview != null) {
        preview.close();
      }
      watch.close();
    }
  }

  /** Null if the user gave no file that it needs. */
  private Order order() throws IOException {
    Placement chosen =
        placements.isEmpty() ? Placement.WINDOW : placements.get(placement.getSelectedIndex());
    remembered.keep(new Order(options.readAll(), chosen));
    Invocation invocation = options.read();
    for (Option output : invocation.outputs()) {
      if (OutputPaths.lacksFile(invocation, output)) {
        String file = askForFile(output);
        if (file == null && (guide == null || output.isRequired())) {
          return null;
        }
        // What was drawn is not given up for one file.
        invocation =
            file == null ? invocation.without(output) : invocation.with(output.key(), file);
      }
    }
    return guide == null
        ? new Order(invocation, chosen)
        : new Order(guide.complete(invocation), chosen, guide.takesOthers());
  }

  /** Null if that was cancelled. */
  private String askForFile(Option output) {
    SaveDialog save =
        new SaveDialog(
            output.label(), Subject.stem(image) + output.extension(), output.extension());
    return save.getFileName() == null ? null : save.getDirectory() + save.getFileName();
  }

  private void changed() {
    Invocation valid = null;
    try {
      if (image != null) {
        Sources.requireOpen(image);
      }
      options.update();
      Invocation invocation = options.read();
      PlateauCommand command = invocation.withoutImages();
      noteSelectionUse(command);
      if (guide == null) {
        command.validate();
        text.clearStatus();
      }
      valid = invocation;
    } catch (InputException e) {
      failed(e.getMessage());
    }
    describeImage();
    if (guide == null) {
      ready(valid != null);
    } else {
      guide.update(valid, edits.edition());
    }
    if (preview != null) {
      preview.update(valid, previewBox.getState(), edits.edition());
    }
  }

  private void noteSelectionUse(PlateauCommand command) {
    if (command instanceof ImageCommand) {
      selectionUse = ((ImageCommand) command).selectionUse();
    }
  }

  private void describeImage() {
    String note =
        image == null || guide instanceof OutlineGuide
            ? ""
            : Subject.selection(image, selectionUse);
    text.selection(note);
    String title = image == null ? "" : "\n" + Subject.title(image);
    text.heading(entry.description(), title);
  }

  @Override
  public void ready(boolean ready) {
    dialog.getButtons()[0].setEnabled(ready);
  }

  @Override
  public void told(String message) {
    text.tell(message);
  }

  @Override
  public void failed(String message) {
    text.fail(Mentions.withLabels(message, entry.options()));
  }
}
