package plateau.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** A table's columns for one plane or volume: each one's name, and its cell for any label. */
final class Columns {
  private final Map<String, IntFunction<Object>> cells = new LinkedHashMap<>();
  private final int channels;

  Columns(int channels) {
    this.channels = channels;
  }

  void add(String name, IntFunction<Object> cell) {
    cells.put(name, cell);
  }

  /** A column for each of several names, which have spaces between them. */
  void addEach(String names, IntFunction<double[]> values) {
    String[] each = names.split(" ", -1);
    for (int n = 0; n < each.length; n++) {
      int index = n;
      add(each[n], label -> values.apply(label)[index]);
    }
  }

  /** The same for each channel, whose number ends the names if there are several. */
  void addForChannels(String names, BiFunction<Integer, Integer, double[]> ofChannelAndLabel) {
    for (int c = 0; c < channels; c++) {
      int channel = c;
      addEach(
          channels == 1 ? names : names.replaceAll("\\S+", "$0" + (c + 1)),
          label -> ofChannelAndLabel.apply(channel, label));
    }
  }

  /** Adds a row for each label to a table with these columns, or to a new one for null. */
  Table appendTo(Table earlier, int... labels) {
    Table table = earlier == null ? new Table(new ArrayList<>(cells.keySet())) : earlier;
    for (int label : labels) {
      table.add(cells.values().stream().map(cell -> cell.apply(label)).toArray());
    }
    return table;
  }
}
