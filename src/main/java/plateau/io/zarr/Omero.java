package plateau.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import plateau.io.Picture;
import plateau.io.raw.Palette;

/** The channels' names, colours and display ranges in OME-Zarr. */
final class Omero {
  private Omero() {}

  static void describe(JsonObject omero, Picture picture) {
    picture.omero = omero.toString();
    List<String> names = new ArrayList<>();
    List<Integer> colours = new ArrayList<>();
    for (JsonElement channel :
        omero.has("channels") ? omero.getAsJsonArray("channels") : new JsonArray()) {
      String colour = Ngff.text(channel.getAsJsonObject(), "color", "").replace("#", "");
      names.add(Ngff.text(channel.getAsJsonObject(), "label", null));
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
