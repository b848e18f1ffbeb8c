package plateau.io;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import plateau.grid.Internal;
import plateau.io.raw.TextField;

/** What TIFF, OME-XML and Zarr have no field for, as keys and texts that each can carry along. */
@Internal
public final class Notes {
  private static final String ORIENTATION = "plateau.orientation";
  private static final String ORIGIN = "plateau.origin";

  /** Not needed where the format itself says so. */
  public static final String COLOUR = "plateau.rgb";

  private Notes() {}

  public static Map<String, String> of(Picture picture) {
    Map<String, String> notes = new LinkedHashMap<>();
    if (picture.orientation != null) {
      notes.put(ORIENTATION, picture.orientation.toText());
    }
    if (Arrays.stream(picture.origin).anyMatch(value -> value != 0)) {
      notes.put(
          ORIGIN,
          Arrays.stream(picture.origin)
              .mapToObj(Double::toString)
              .collect(Collectors.joining(" ")));
    }
    if (picture.rgb) {
      notes.put(COLOUR, "true");
    }
    return notes;
  }

  /** {@code notes} gives null for a key that is absent. */
  public static void restore(UnaryOperator<String> notes, Picture picture) {
    if (notes.apply(ORIENTATION) != null) {
      picture.orientation = Orientation.parse(notes.apply(ORIENTATION));
    }
    if (notes.apply(ORIGIN) != null) {
      picture.origin =
          Arrays.copyOf(
              TextField.numbers(notes.apply(ORIGIN).split(" ", -1), "a part of its origin"), 3);
    }
    picture.rgb |=
        notes.apply(COLOUR) != null && (picture.channels() == 3 || picture.channels() == 4);
  }
}
