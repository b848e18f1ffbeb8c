package plateau.optics;

import static plateau.optics.Terms.AMBIGUOUS;
import static plateau.optics.Terms.NONE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The "key = value" lines of an Info, and which of their values belongs to a channel.
 *
 * <p>Bio-Formats numbers a key's values as it meets them, and skips a channel that has none. So the
 * numbers are the channels' only if the list is complete. ImageJ keeps the text when it splits the
 * channels, and each of several series that are opened together gets the lines of all.
 */
final class InfoText {
  private static final String EQUALS = " = ";
  private static final Pattern SERIES = Pattern.compile("Series \\d+ Name");
  private static final Pattern UNNAMED_SERIES = Pattern.compile("Series \\d+ ");
  private static final Pattern SIZE = Pattern.compile("(Information\\|Image\\|)?SizeC");
  private static final Pattern PLACE = Pattern.compile(" #(\\d{1,9})$");

  /** Newer versions number each part of a Leica key. */
  private static final Pattern INNER_PLACE = Pattern.compile(" #\\d+(?=\\|)");

  private final int channels;

  /** The numbers of channels that the text states for the file. */
  private final Set<Integer> sizes = new HashSet<>();

  /** What stands before the keys of each series, the longest first. */
  private final List<String> prefixes = new ArrayList<>();

  private final Map<Setting, List<Entries>> own = new EnumMap<>(Setting.class);

  /** By key, and then by the series' prefix, which is empty for the whole file. */
  private final Map<Key, Map<String, Entries>> makers = new HashMap<>();

  /** The text may be null. The channels are those that the image has now. */
  InfoText(String text, int channels) {
    this.channels = channels;
    List<String[]> lines = new ArrayList<>();
    for (String line : text == null ? new String[0] : text.split("[\r\n]+", -1)) {
      int at = line.indexOf(EQUALS);
      if (at > 0) {
        String key = line.substring(0, at).trim();
        String value = line.substring(at + EQUALS.length()).trim();
        if (SERIES.matcher(key).matches()) {
          prefixes.add(value + " ");
        } else if (!takeOwn(key, value)) {
          unfold(key, value, lines);
        }
      }
    }
    prefixes.sort(Comparator.comparingInt(String::length).reversed());
    lines.forEach(line -> takeMakers(line[0], line[1]));
  }

  /** In a file that Bio-Formats has converted, a list is one value: "[a, b]". */
  private static void unfold(String key, String value, List<String[]> lines) {
    if (!value.startsWith("[") || !value.endsWith("]")) {
      lines.add(new String[] {key, value});
      return;
    }
    String[] list = value.substring(1, value.length() - 1).split(", ", -1);
    for (int n = 0; n < list.length; n++) {
      lines.add(new String[] {key + " #" + (n + 1), list[n]});
    }
  }

  static String line(Setting setting, List<String> terms) {
    List<String> shown = new ArrayList<>(terms);
    shown.replaceAll(term -> Terms.first(term, AMBIGUOUS));
    return setting.ownKey + EQUALS + String.join(", ", shown);
  }

  private boolean takeOwn(String key, String values) {
    for (Setting setting : Setting.values()) {
      if (key.equals(setting.ownKey)) {
        Entries entries = new Entries();
        for (String value : values.split(",", -1)) {
          entries.put(entries.size() + 1, Terms.first(setting.read(value.trim()), AMBIGUOUS));
        }
        own.computeIfAbsent(setting, unused -> new ArrayList<>()).add(entries);
        return true;
      }
    }
    return false;
  }

  private void takeMakers(String whole, String value) {
    String series = prefixOf(whole);
    String name = INNER_PLACE.matcher(whole.substring(series.length())).replaceAll("");
    Matcher numbered = PLACE.matcher(name);
    int place = 1;
    if (numbered.find()) {
      place = Integer.parseInt(numbered.group(1));
      name = name.substring(0, numbered.start());
    }
    if (SIZE.matcher(name).matches() && value.matches("\\d{1,9}")) {
      sizes.add(Integer.valueOf(value));
    }
    for (Key key : Key.ALL) {
      Matcher match = key.pattern.matcher(name);
      String term = match.matches() ? key.reader.apply(value) : null;
      if (term != null) {
        makers
            .computeIfAbsent(key, unused -> new HashMap<>())
            .computeIfAbsent(series, unused -> new Entries())
            .put(match.groupCount() > 0 ? Integer.parseInt(match.group(1)) : place, term);
      }
    }
  }

  /** A lone series has no prefix, and its name may be the start of a key. */
  private String prefixOf(String key) {
    if (prefixes.size() < 2) {
      return "";
    }
    Matcher unnamed = UNNAMED_SERIES.matcher(key);
    return prefixes.stream()
        .filter(key::startsWith)
        .findFirst()
        .orElse(unnamed.lookingAt() ? unnamed.group() : "");
  }

  /** By Plateau's own lines. */
  String own(Setting setting, int channel) {
    return own.getOrDefault(setting, Collections.emptyList()).stream()
        .map(entries -> entries.of(channel, isPerChannel(setting) && entries.size() == channels))
        .reduce(Terms::agreed)
        .orElse(NONE);
  }

  private static boolean isPerChannel(Setting setting) {
    return setting != Setting.APERTURE && setting != Setting.INDEX;
  }

  /** By the makers' keys, of which all that state something have to agree. */
  String makers(Setting setting, int channel) {
    return makers.keySet().stream()
        .filter(key -> key.setting == setting)
        .map(key -> inEverySeries(key, channel))
        .filter(term -> !term.equals(NONE))
        .reduce(Terms::agreed)
        .orElse(NONE);
  }

  private String inEverySeries(Key key, int channel) {
    Map<String, Entries> bySeries = makers.get(key);
    String term =
        bySeries.values().stream()
            .map(entries -> entries.of(channel, key.ordered && isComplete(entries)))
            .reduce(Terms::agreed)
            .orElse(NONE);
    // The image may be the series that lacks the key.
    boolean lacking = !bySeries.containsKey("") && bySeries.size() < prefixes.size();
    return lacking ? Terms.agreed(term, NONE) : term;
  }

  private boolean isComplete(Entries entries) {
    return entries.size() == channels && sizes.stream().allMatch(size -> size == channels);
  }

  /** Whether the value that the channels get may have been stated for only some of them. */
  boolean isShared(Setting setting) {
    if (own.containsKey(setting)) {
      return anyShorter(own.get(setting), channels);
    }
    int most = Math.max(channels, sizes.isEmpty() ? 0 : Collections.max(sizes));
    return makers.keySet().stream()
        .filter(key -> key.setting == setting)
        .anyMatch(key -> key.ordered ? anyShorter(makers.get(key).values(), most) : most > 1);
  }

  private static boolean anyShorter(Collection<Entries> lists, int size) {
    return lists.stream().anyMatch(entries -> entries.size() < size);
  }

  /** The values of one key, by their numbers from 1. */
  private static final class Entries {
    private final Map<Integer, String> terms = new HashMap<>();

    void put(int place, String term) {
      terms.merge(place, term, Terms::agreed);
    }

    int size() {
      return terms.size();
    }

    String of(int channel, boolean complete) {
      return complete
          ? terms.getOrDefault(channel + 1, AMBIGUOUS)
          : terms.values().stream().reduce(Terms::agreed).orElse(NONE);
    }
  }
}
