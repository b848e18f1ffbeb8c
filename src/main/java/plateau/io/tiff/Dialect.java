package plateau.io.tiff;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import plateau.io.Part;
import plateau.io.Picture;
import plateau.io.raw.Palette;

/** One program's way of saying what the pages of a TIFF are. */
interface Dialect {
  /** The images that a file has a share in. Only its first directories have been read. */
  default List<Part> images(TiffFile file) throws IOException {
    return Collections.singletonList(Part.of(file.path));
  }

  /** Of the image with that index among them, or of {@link Part#FIRST}. */
  TiffLayout layout(TiffFile file, int index, List<String> warnings) throws IOException;

  /**
   * Adds what it knows to a picture that has the pixel size of the instrument's record, or of
   * resolution tags that can be believed. It may return another.
   */
  Picture describe(Picture picture, TiffFile file) throws IOException;

  /**
   * Whether a palette's colours are what the image shows, rather than a way to show intensities.
   */
  default boolean meansColours(byte[] palette) {
    return !Palette.isRamp(palette);
  }
}
