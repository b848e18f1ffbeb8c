package plateau.segment.outline;

import java.util.Arrays;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.segment.Labels;

/** The plane or volume in which an object is outlined, with the objects that it has already. */
public final class Canvas {
  final Hyperstack image;
  final int[] channels;
  final Labels taken;

  public Canvas(Hyperstack image, int[] channels, Labels taken) {
    this.image = image;
    this.channels = channels;
    this.taken = taken;
  }

  Piece whole() {
    return taken.piece();
  }

  /** A box with a margin of so many pixel widths, as far as the image reaches. */
  Piece around(Piece box, double margin) {
    int[] margins = new int[3];
    Arrays.setAll(margins, axis -> (int) Math.ceil(margin * image.spacing().weight(axis)));
    return box.grown(margins, whole());
  }

  /** That of the disc or ball that is as large as a box. */
  double radius(Piece box) {
    return radius((double) box.size());
  }

  /** That of the disc or ball which has so many pixels, in pixel widths. */
  double radius(double pixels) {
    double size = pixels / image.spacing().weight(1) / image.spacing().weight(2);
    return whole().dimensions() == 2
        ? Math.sqrt(size / Math.PI)
        : Math.cbrt(size * 3 / (4 * Math.PI));
  }
}
