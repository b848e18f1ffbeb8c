package plateau.io.tiff;

import java.util.List;
import java.util.stream.Stream;
import plateau.io.Picture;

/** Pages with no description that we know, as slices. */
final class PlainPages implements Dialect {
  /** Tags of programs that give their pages further axes in ways of their own. */
  private static final String[][] MARKS = {
    {"34361", "FluoView"},
    {"33560", "Olympus"},
    {"33471", "Olympus"},
    {"4864", "Andor"},
    {"34118", "Zeiss"},
    {"34682", "FEI"},
    {"65009", "Gatan"},
    {"65420", "Hamamatsu"},
    {"43314", "NIH Image"},
    {"50288", "Image-Pro"},
    {"51123", "Micro-Manager"}
  };

  @Override
  public TiffLayout layout(TiffFile file, int index, List<String> warnings) {
    List<Place> places = file.places(warnings);
    boolean described =
        !file.description(
                text -> text.trim().matches("(?s)[<{].*|.*(Aperio|SlideBook|state\\.acq).*"))
            .isEmpty();
    String maker =
        Stream.of(MARKS)
            .filter(mark -> file.tags.has(Integer.parseInt(mark[0])))
            .map(mark -> mark[1] + "'s metadata")
            .findFirst()
            .orElse(described ? "a description" : null);
    if (maker != null && places.size() > 1) {
      warnings.add(
          "The file has "
              + maker
              + ", from which Plateau does not know the axes, so its "
              + places.size()
              + " pages are taken as slices. If they are channels or time points, export it as OME-TIFF with Bio-Formats, or give mode=2d.");
    }
    return TiffLayout.slices(places);
  }

  @Override
  public Picture describe(Picture picture, TiffFile file) {
    return picture;
  }
}
