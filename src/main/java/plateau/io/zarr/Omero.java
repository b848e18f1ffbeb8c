package plateau.io.zarr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import plateau.io.Picture;
import plateau.io.raw.JsonValue;
import plateau.io.raw.Palette;

/** The channels' names, colours and display ranges in OME-Zarr. */
final class Omero {
  private Omero() {}

  static void describe(JsonValue omero, Picture picture) {
    picture.omero = omero.toJson();
    List<String> names = new ArrayList<>();
    List<Integer> colours = new ArrayList<>();
    for (JsonValue channel :
        omero.has("channels") ? omero.get("channels").list() : Collections.<JsonValue>emptyList()) {
      String colour = channel.get("color").textOr("").replace("#", "");
      names.add(channel.get("label").textOr(null));
      colours.add(colour.matches("\\p{XDigit}{6}") ? Integer.valueOf(colour, 16) : null);
    }
    picture.setChannels(names, colours);
  }

  /** Null if there is nothing to say. A channel must have a colour and a window. */
  static Map<String, Object> of(Picture picture) {
    int count = picture.channels();
    boolean tinted =
        picture.luts.size() == count
            && !picture.labels
            && picture.luts.stream().allMatch(Palette::isTint);
    if (!tinted && picture.channelNames.size() != count) {
      return null;
    }
    boolean whole = picture.type().kind != 'f';
    double lowest = whole ? picture.pixels.getType().getMinValue() : 0;
    double highest = whole ? picture.pixels.getType().getMaxValue() : 1;
    boolean ranged =
        picture.ranges.length == 2 * count
            && Arrays.stream(picture.ranges).allMatch(Double::isFinite);
    List<Object> channels = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      double start = ranged ? picture.ranges[2 * c] : lowest;
      double end = ranged ? picture.ranges[2 * c + 1] : highest;
      channels.add(
          Ngff.object(
              "label",
              picture.channelNames.size() == count ? picture.channelNames.get(c) : null,
              "color",
              String.format(
                  Locale.ROOT, "%06X", tinted ? Palette.brightest(picture.luts.get(c)) : 0xffffff),
              "active",
              true,
              "window",
              Ngff.object(
                  "min",
                  Math.min(lowest, start),
                  "max",
                  Math.max(highest, end),
                  "start",
                  start,
                  "end",
                  end)));
    }
    return Ngff.object("channels", channels);
  }
}
