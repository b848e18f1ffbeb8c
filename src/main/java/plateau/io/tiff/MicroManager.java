package plateau.io.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import plateau.grid.Spacing;
import plateau.io.FormatException;
import plateau.io.Part;
import plateau.io.Picture;
import plateau.io.raw.Bytes;
import plateau.io.raw.JsonValue;
import plateau.option.Numbers;

/**
 * NDTiff, and Micro-Manager's stacks that have no OME-XML. Each page says in JSON where it belongs,
 * and the pages may be spread over numbered files. Any axis but channel, z and time separates
 * images.
 */
final class MicroManager implements Dialect {
  private static final int PAGE_NOTES = 51123;
  private static final int SUMMARY = 2355492;
  private static final Pattern NUMBERED =
      Pattern.compile("(?is)(.*NDTiffStack|.*MMStack.*?)(_\\d+)?((\\.ome)?\\.tif)");
  private static final List<String> AXES = Arrays.asList("channel", "z", "time");

  private List<String> channelNames = new ArrayList<>();

  static boolean recognises(TiffFile file) {
    return file.tags.text(PAGE_NOTES).matches("(?s)\\{.*\"(Axes|AxesPositions|ChannelIndex)\".*");
  }

  /** What follows the JSON is padding. */
  private static JsonValue json(String text) {
    return JsonValue.parseObject(
        text.substring(0, text.lastIndexOf('}') + 1), "its Micro-Manager metadata");
  }

  private static List<Path> files(Path path) {
    Matcher name = NUMBERED.matcher(path.getFileName().toString());
    List<Path> files = new ArrayList<>();
    for (int n = 0; name.matches() && files.size() == n; n++) {
      Path next = path.resolveSibling(name.group(1) + (n == 0 ? "" : "_" + n) + name.group(3));
      if (Files.isRegularFile(next)) {
        files.add(next);
      }
    }
    return files.contains(path) ? files : Collections.singletonList(path);
  }

  private static Map<String, String> axes(Place place) {
    JsonValue notes = json(place.tags().text(PAGE_NOTES));
    Map<String, String> axes = new TreeMap<>();
    String named = notes.has("Axes") ? "Axes" : "AxesPositions";
    if (notes.has(named)) {
      JsonValue given = notes.get(named);
      given.keys().forEach(axis -> axes.put(axis.toLowerCase(Locale.ROOT), given.get(axis).text()));
    } else {
      String[] keys = {"ChannelIndex", "SliceIndex", "FrameIndex", "PositionIndex"};
      for (int n = 0; n < keys.length; n++) {
        axes.put(n < AXES.size() ? AXES.get(n) : "position", notes.get(keys[n]).textOr("0"));
      }
    }
    return axes;
  }

  /** By the image's label, and in it by the values of channel, z and time. */
  private static Map<String, Map<List<String>, Place>> planes(Path path, List<String> warnings)
      throws IOException {
    Map<String, Map<List<String>, Place>> images = new LinkedHashMap<>();
    for (Path each : files(path)) {
      for (Place place : TiffFile.companion(each).places(warnings)) {
        Map<String, String> axes = axes(place);
        List<String> at =
            AXES.stream()
                .map(axis -> Optional.ofNullable(axes.remove(axis)).orElse("0"))
                .collect(Collectors.toList());
        String label =
            axes.entrySet().stream()
                .map(axis -> axis.getKey() + axis.getValue())
                .collect(Collectors.joining("_"));
        if (images.computeIfAbsent(label, key -> new LinkedHashMap<>()).put(at, place) != null) {
          throw FormatException.unsupported(
              "a Micro-Manager file in which two pages claim one place",
              "Open it in Micro-Manager, and save it again");
        }
      }
    }
    return images;
  }

  @Override
  public List<Part> images(TiffFile file) throws IOException {
    List<String> labels = new ArrayList<>(planes(file.path, new ArrayList<>()).keySet());
    List<Path> files = files(file.path);
    return IntStream.range(0, labels.size())
        .mapToObj(
            n ->
                Part.of(
                    files,
                    n,
                    files.get(0),
                    labels.size() == 1 ? "" : labels.get(n).replaceAll("[^\\w-]", "_")))
        .collect(Collectors.toList());
  }

  @Override
  public TiffLayout layout(TiffFile file, int index, List<String> warnings) throws IOException {
    List<Map<List<String>, Place>> images = new ArrayList<>(planes(file.path, warnings).values());
    Part.warnOfOthers(warnings, index, images.size());
    Map<List<String>, Place> image = images.get(Math.max(0, index));
    List<Map<String, Integer>> ranks = new ArrayList<>();
    for (int axis = 0; axis < AXES.size(); axis++) {
      int which = axis;
      List<String> values =
          image.keySet().stream().map(at -> at.get(which)).distinct().collect(Collectors.toList());
      // Numbers go by their size, and names stay as they came.
      values.sort(Comparator.comparingDouble(Numbers::parse));
      ranks.add(
          IntStream.range(0, values.size()).boxed().collect(Collectors.toMap(values::get, n -> n)));
      channelNames =
          axis == 0 && Double.isNaN(Numbers.parse(values.get(0))) ? values : channelNames;
    }
    Map<List<Integer>, Place> planes = new HashMap<>();
    image.forEach(
        (at, place) ->
            planes.put(
                IntStream.range(0, 3)
                    .mapToObj(n -> ranks.get(n).get(at.get(n)))
                    .collect(Collectors.toList()),
                place));
    return TiffLayout.of(ranks.stream().mapToInt(Map::size).toArray(), planes, warnings);
  }

  /** The summary's mark and length end the header, whose size depends on the version. */
  private static JsonValue summary(Bytes file) {
    for (int at = 8; at <= 32; at += 4) {
      if (file.read(at, 4).getInt(0) == SUMMARY) {
        return json(new String(file.read(at + 8, file.read(at + 4, 4).getInt(0)).array(), UTF_8));
      }
    }
    return JsonValue.absent("its summary");
  }

  private static double number(JsonValue notes, String key) {
    return notes.get(key).isText() ? Math.abs(Numbers.parse(notes.get(key).text())) : Double.NaN;
  }

  @Override
  public Picture describe(Picture picture, TiffFile file) {
    JsonValue summary = summary(file.bytes);
    double size =
        DoubleStream.of(
                number(json(file.tags.text(PAGE_NOTES)), "PixelSizeUm"),
                number(summary, "PixelSize_um"))
            .filter(Spacing::isUsable)
            .findFirst()
            .orElse(0);
    picture.unit = size > 0 ? "µm" : null;
    picture.spacing =
        size > 0
            ? new double[] {size, size, number(summary, "z-step_um")}
            : new double[] {1, 1, Double.NaN};
    picture.frameInterval =
        number(summary, "Interval_ms") > 0 ? number(summary, "Interval_ms") / 1000 : 0;
    if (channelNames.isEmpty() && summary.get("ChNames").isList()) {
      summary.get("ChNames").list().forEach(name -> channelNames.add(name.text()));
    }
    picture.setChannels(channelNames, Collections.emptyList());
    return picture;
  }
}
