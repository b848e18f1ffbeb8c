package plateau.imagej;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import plateau.host.Catalog;

/** Where ImageJ puts a command's main result: the key {@code result}, which no other host has. */
enum Placement {
  WINDOW("in a new window"),
  REPLACE("replaces the image"),
  NONE("only ROIs and table"),
  LABELS("only the labels");

  static final String KEY = "result";

  final String label;

  Placement(String label) {
    this.label = label;
  }

  /** The first is the default. Empty for a command that has no choice. */
  static List<Placement> of(Catalog.Entry entry) {
    if (!entry.takesImage()
        || entry.options().stream().noneMatch(option -> option.key().equals(KEY))) {
      return Collections.emptyList();
    }
    return entry.givesObjects()
        ? Arrays.asList(WINDOW, NONE, LABELS)
        : Arrays.asList(WINDOW, REPLACE);
  }

  String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
