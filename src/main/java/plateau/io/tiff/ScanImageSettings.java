package plateau.io.tiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.Spacing;
import plateau.option.Numbers;

/** The settings of any version of ScanImage, by the last two parts of today's names. */
final class ScanImageSettings {
  static final String CHANNELS = "hChannels.channelSave";
  static final String SLICES = "hStackManager.numSlices";
  static final String REPEATS = "hStackManager.framesPerSlice";
  static final String STEP = "hStackManager.stackZStepSize";
  static final String AVERAGED = "hScan2D.logAverageFactor";
  static final String PERIOD = "hRoiManager.scanFramePeriod";
  static final String FAST = "hFastZ.enable";
  static final String PER_VOLUME = "hFastZ.numFramesPerVolume";

  /** Each with its name in versions 4 and 5.0, and in version 3. */
  private static final String[][] OLDER_NAMES = {
    {CHANNELS, "SI.channelsSave"},
    {SLICES, "SI.stackNumSlices", "acq.numberOfZSlices"},
    {REPEATS, "SI.acqNumFrames", "acq.numberOfFrames"},
    {STEP, "SI.stackZStepSize", "acq.zStepSize"},
    {AVERAGED, "SI.acqNumAveragedFrames", "acq.numAvgFramesSave"},
    {PERIOD, "SI.scanFramePeriod"},
    {FAST, "SI.fastZEnable"}
  };

  private static final Pattern MARK =
      Pattern.compile(
          "SI\\.hChannels\\.channelSave|SI\\d\\.channelsSave|state\\.acq\\.savingChannel1|\"hChannels\"\\s*:");

  private static final Pattern LINE =
      Pattern.compile("(?m)^(?:scanimage\\.)?((?:SI\\d?|state)\\.[\\w.]+) ?=(.*)$");

  /** A key with the brace, the list of numbers or the word after it; or else a text or a brace. */
  private static final Pattern JSON_TOKEN =
      Pattern.compile("\"(\\w+)\"\\s*:\\s*(\\{|\\[[^{}\"]*\\]|[\\w.+-]+)|\"[^\"\n]*\"|[{}]");

  /** Follows the header of a BigTIFF, before a version and the lengths of two texts. */
  private static final int MAGIC = 117637889;

  private final Map<String, String> values = new HashMap<>();

  ScanImageSettings(TiffFile file) {
    String text = text(file);
    for (Matcher line = LINE.matcher(text); line.find(); ) {
      String[] names = line.group(1).replaceFirst("^SI\\d", "SI").split("\\.", -1);
      values.put(names[names.length - 2] + "." + names[names.length - 1], line.group(2).trim());
    }
    readJson(text);
    renameOlder();
  }

  static boolean areIn(TiffFile file) {
    return !text(file).isEmpty();
  }

  /** From the first place that has them; empty if none does. */
  private static String text(TiffFile file) {
    String tags =
        file.tags.text(TiffDirectory.SOFTWARE) + "\n" + file.tags.text(TiffDirectory.DESCRIPTION);
    if (MARK.matcher(tags).find()) {
      return tags;
    }
    if (file.bytes.size < 32 || file.bytes.read(16, 4).getInt(0) != MAGIC) {
      return "";
    }
    return new String(file.bytes.read(32, file.bytes.read(24, 4).getInt(0)).array(), ISO_8859_1);
  }

  /** No parser takes it, as some versions leave out the commas of a list. */
  private void readJson(String text) {
    Deque<String> owners = new ArrayDeque<>();
    for (Matcher token = JSON_TOKEN.matcher(text); token.find(); ) {
      if (token.group().endsWith("{")) {
        owners.push(String.valueOf(token.group(1)));
      } else if (token.group().equals("}")) {
        owners.poll();
      } else if (token.group(1) != null) {
        values.putIfAbsent(owners.peek() + "." + token.group(1), token.group(2));
      }
    }
  }

  private void renameOlder() {
    for (String[] names : OLDER_NAMES) {
      Stream.of(names)
          .filter(values::containsKey)
          .findFirst()
          .ifPresent(name -> values.put(names[0], values.get(name)));
    }
    if (values.containsKey("SI.fastZNumDiscardFrames")) {
      values.put(PER_VOLUME, "" + (positive(1, SLICES) + positive(0, "SI.fastZNumDiscardFrames")));
    }
    if (values.containsKey("acq.savingChannel1")) {
      int[] saved =
          IntStream.rangeClosed(1, 4).filter(n -> isOn("acq.savingChannel" + n)).toArray();
      values.put(CHANNELS, Arrays.toString(saved));
      values.put(PERIOD, "" + 1 / number("acq.frameRate"));
      // Before 3.7, all frames of a slice were averaged or none.
      values.putIfAbsent(AVERAGED, isOn("acq.averaging") ? values.get(REPEATS) : "1");
    }
  }

  /** Null if it is absent. */
  String get(String key) {
    return values.get(key);
  }

  /** NaN if it is absent or no finite number. */
  double number(String key) {
    return get(key) == null ? Double.NaN : Numbers.parse(get(key));
  }

  /** Of the first key that has a positive number. */
  double positive(double fallback, String... keys) {
    return Stream.of(keys)
        .mapToDouble(this::number)
        .filter(Spacing::isUsable)
        .findFirst()
        .orElse(fallback);
  }

  boolean isOn(String key) {
    return "true".equals(get(key)) || "1".equals(get(key));
  }

  boolean isOff(String key) {
    return "false".equals(get(key)) || "0".equals(get(key));
  }
}
