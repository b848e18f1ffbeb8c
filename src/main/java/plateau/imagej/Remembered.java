package plateau.imagej;

import ij.ImagePlus;
import ij.Prefs;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.option.Style;

/**
 * What a dialog keeps from its last OK: the user's choices, but no number that belongs to another
 * image.
 */
final class Remembered {
  private final Catalog.Entry entry;
  private final String key;

  /** What calibrated sizes mean for this image. */
  private final String scale;

  /** {@code image} may be null. */
  Remembered(Catalog.Entry entry, ImagePlus image) {
    this.entry = entry;
    this.key = "plateau." + entry.name();
    this.scale =
        image == null
            ? ""
            : image.getCalibration().getUnit() + (image.getNSlices() > 1 ? " 3d" : " 2d");
  }

  void keep(Order order) {
    Prefs.set(key, order.toMacro());
    Prefs.set(key + ".scale", scale);
  }

  Order recall() {
    Invocation choices = new Invocation(entry);
    try {
      Order last = Order.parse(entry, Prefs.get(key, ""), name -> null);
      for (Option option : choices.options()) {
        String text = last.invocation.text(option);
        if (text != null && !belongsToTheImage(option, text)) {
          choices.set(option.key(), text);
        }
      }
      return new Order(choices, last.placement);
    } catch (OptionException e) {
      return new Order(new Invocation(entry), Placement.WINDOW); // Saved by another version.
    }
  }

  private boolean belongsToTheImage(Option option, String text) {
    if (option.takesObjects() || option.key().matches("seeds|strokes")) {
      return true;
    }
    if (option.has(Style.LENGTH) || option.has(Style.SIZE)) {
      return !scale.equals(Prefs.get(key + ".scale", ""));
    }
    return option.kind() == Option.Kind.NUMBER
        && !text.equals("none")
        && (option.has(Style.INTENSITY) || option.has(Style.PER_CHANNEL));
  }
}
