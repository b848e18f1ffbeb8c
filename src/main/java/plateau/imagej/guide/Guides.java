package plateau.imagej.guide;

import ij.ImagePlus;
import java.util.function.BooleanSupplier;
import plateau.command.ChanVeseOutline;
import plateau.host.Catalog;

/** Which command has which {@link Guide}. */
public final class Guides {
  private Guides() {}

  public static boolean suit(Catalog.Entry entry) {
    return entry.learns() || entry.type() == ChanVeseOutline.class;
  }

  /** Null for a command that none suits. */
  public static Guide of(
      Catalog.Entry entry, ImagePlus image, BooleanSupplier imageClosed, Guide.Listener listener) {
    if (!suit(entry)) {
      return null;
    }
    return entry.learns()
        ? new LearnGuide(image, imageClosed, listener)
        : new OutlineGuide(image, imageClosed, listener);
  }
}
