package plateau.imagej.form;

import ij.ImagePlus;
import java.awt.Component;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.Style;

/**
 * A dialog's fields, in groups and columns. Nothing acts unseen: a field that does not apply to the
 * image is hidden and not read, and one that is not at its default is never folded away.
 */
public final class OptionGrid {
  /** Chosen: more would push the buttons off a laptop's screen. */
  private static final int MOST_ROWS = 12;

  /** Chosen: more would be wider than that screen. */
  private static final int MOST_COLUMNS = 3;

  private final GridBagLayout grid = new GridBagLayout();
  public final Panel panel = new Panel(grid);

  private final Catalog.Entry entry;
  private final Invocation defaults;

  /** Null for a command that takes none. */
  private final ImagePlus image;

  /** The image's number of them, which counts colours too. */
  private final IntSupplier channels;

  private final List<Field> fields = new ArrayList<>();
  private final Map<String, Label> headings = new HashMap<>();

  /** What stays in sight while the groups are folded. Typing a default does not take it away. */
  private final Set<Field> kept = new HashSet<>();

  private List<Field> applicable = Collections.emptyList();
  private List<Field> shown;
  private boolean open;
  private int columns;

  public OptionGrid(Invocation values, ImagePlus image, IntSupplier channels, Runnable changed) {
    this.entry = values.entry();
    this.defaults = new Invocation(entry);
    this.image = image;
    this.channels = channels;
    List<Option> options = new ArrayList<>(values.options());
    options.removeIf(
        option -> option.isAlwaysMade() || option.has(Style.DRAWN) || entry.ignores(option));
    Group.sort(options).forEach((heading, group) -> add(heading, group, changed));
    if (field("factor") != null) {
      // The factor multiplies the automatic strength only.
      field("factor").onSlide(() -> field("strength").setText(Option.AUTO));
    }
    offerChannels();
    write(values);
    keepChanged();
    update();
  }

  private void add(String heading, List<Option> group, Runnable changed) {
    if (!heading.isEmpty()) {
      headings.put(heading, new Label(heading));
      panel.add(headings.get(heading));
    }
    for (Option option : group) {
      Field field = new Field(option, changed);
      field.components().forEach(panel::add);
      fields.add(field);
    }
  }

  /** For a dialog that is open, since only then has ImageJ given it its font. */
  public void styleHeadings() {
    headings.values().forEach(label -> label.setFont(panel.getFont().deriveFont(Font.BOLD)));
  }

  private Field field(String key) {
    return fields.stream().filter(field -> field.option.key().equals(key)).findFirst().orElse(null);
  }

  private void offerChannels() {
    fields.forEach(field -> field.offerChannels(channels.getAsInt()));
  }

  private void write(Invocation values) {
    fields.forEach(field -> field.setText(values.text(field.option)));
  }

  public void reset() {
    write(defaults);
  }

  /** Unfolds or folds the groups, and tells whether they are now open. */
  public boolean toggle() {
    open = !open;
    keepChanged();
    arrange();
    return open;
  }

  private void keepChanged() {
    kept.clear();
    for (Field field : fields) {
      if (field.option.heading().isEmpty()
          || !Objects.equals(field.text(), defaults.text(field.option))) {
        kept.add(field);
      }
    }
  }

  /** Follows the image, whose dimensions and units can change while the dialog is open. */
  public void update() {
    applicable =
        fields.stream()
            .filter(field -> image == null || applies(field.option))
            .collect(Collectors.toList());
    offerChannels();
    boolean planes = field("mode") != null && field("mode").text().equals("2d");
    fields.forEach(field -> field.setUnit(FieldUnits.of(field.option, image, planes)));
    arrange();
  }

  private boolean applies(Option option) {
    return (!option.has(Style.FOR_SLICES) || image.getNSlices() > 1)
        && (!option.has(Style.FOR_FRAMES) || image.getNFrames() > 1)
        && (!option.has(Style.FOR_STACKS) || image.getNSlices() * image.getNFrames() > 1)
        && (!option.has(Style.FOR_CHANNELS) || channels.getAsInt() > 1)
        && (!option.has(Style.FOR_INTEGERS) || image.getType() != ImagePlus.GRAY32);
  }

  public int columns() {
    return columns;
  }

  /** The options to run with. */
  public Invocation read() {
    return read(applicable);
  }

  /** Also those that this image has no use for, and the next may have. */
  public Invocation readAll() {
    return read(fields);
  }

  private Invocation read(List<Field> wanted) {
    Invocation invocation = new Invocation(entry);
    for (Field field : wanted) {
      if (field.text() != null) {
        invocation.set(field.option.key(), field.text());
      }
    }
    return invocation;
  }

  private void arrange() {
    List<Field> wanted = new ArrayList<>(applicable);
    wanted.removeIf(field -> !open && !kept.contains(field));
    if (wanted.equals(shown)) {
      return;
    }
    shown = wanted;
    Map<String, List<Option>> groups =
        Group.sort(shown.stream().map(field -> field.option).collect(Collectors.toList()));
    int rows = MOST_ROWS;
    do {
      columns = place(groups, rows++);
    } while (columns > MOST_COLUMNS);
    headings.forEach((heading, label) -> label.setVisible(groups.containsKey(heading)));
    for (Field field : fields) {
      for (Component component : field.components()) {
        component.setVisible(shown.contains(field));
      }
    }
    panel.invalidate();
  }

  /** Fills columns of so many rows with whole groups, and returns how many columns that takes. */
  private int place(Map<String, List<Option>> groups, int rows) {
    int column = 0;
    int row = 0;
    for (Map.Entry<String, List<Option>> group : groups.entrySet()) {
      if (row > 0 && row + 1 + group.getValue().size() > rows) {
        column++;
        row = 0;
      }
      if (headings.containsKey(group.getKey())) {
        GridBagConstraints at = new GridBagConstraints();
        at.gridx = column * Field.CELLS_IN_ROW;
        at.gridy = row++;
        at.gridwidth = Field.CELLS_IN_ROW;
        at.anchor = GridBagConstraints.SOUTHWEST;
        at.insets = new Insets(4, Field.indent(column), 0, 3);
        grid.setConstraints(headings.get(group.getKey()), at);
      }
      for (Option option : group.getValue()) {
        field(option.key()).place(grid, column, row++);
      }
    }
    return column + 1;
  }
}
