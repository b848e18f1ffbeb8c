package plateau.segment.learn;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.grid.InputException;
import plateau.segment.learn.Rule.Setting;

/** A classifier as the JSON text that docs/classifier.md describes. */
public final class ClassifierFormat {
  private static final String FORMAT = "Plateau classifier";
  private static final int VERSION = 1;
  private static final MathContext DIGITS = new MathContext(6);

  /** Chosen: a classifier for a thousand channels is smaller. */
  private static final long MOST_BYTES = 1 << 25;

  /** Chosen: in pixel widths; no blur that is taught is wider. */
  private static final double WIDEST_SCALE = 64;

  /** Chosen: far above any value of a {@link Rule}. */
  private static final double LARGEST_SETTING = 10;

  private final Map<?, ?> members;

  private ClassifierFormat(Map<?, ?> members) {
    this.members = members;
  }

  /** One member on each line. */
  public static String write(Classifier classifier) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("format", FORMAT);
    all.put("version", VERSION);
    all.put("checksum", "");
    all.put("channels", classifier.camera.channels);
    // The only channel gives the same file whether it was named or not.
    all.put("channel", classifier.camera.channels == 1 ? 0 : classifier.camera.channel);
    all.put("dimensions", classifier.camera.dimensions);
    all.put("micrometres", classifier.camera.microns);
    all.put("touching", classifier.touching);
    Arrays.stream(Setting.values()).forEach(each -> all.put(key(each), classifier.rule.get(each)));
    all.put("scales", classifier.scales);
    all.put("object", classifier.objectShares);
    all.put("relief", classifier.heights);
    all.put("means", classifier.network.means);
    all.put("deviations", classifier.network.deviations);
    all.put("hidden", classifier.network.hidden);
    all.put("output", classifier.network.output);
    all.put("looks", classifier.looks);
    all.replaceAll((key, value) -> toJson(value));
    all.put("checksum", checksum(all));
    return all.entrySet().stream()
        .map(member -> "  \"" + member.getKey() + "\": " + Json.canonical(member.getValue()))
        .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
  }

  private static String key(Setting setting) {
    return setting.name().toLowerCase(Locale.ROOT);
  }

  private static Object toJson(Object value) {
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(n -> toJson(Array.get(value, n)))
          .collect(Collectors.toList());
    }
    // Java's own decimals of a double differ between its versions.
    return value instanceof Number ? new BigDecimal(((Number) value).doubleValue(), DIGITS) : value;
  }

  private static String checksum(Map<?, ?> members) {
    Map<?, ?> rest = new LinkedHashMap<>(members);
    rest.remove("checksum");
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(Json.canonical(rest).getBytes(UTF_8));
      return String.format("%016x", new BigInteger(1, Arrays.copyOf(hash, Long.BYTES)));
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("Every Java has SHA-256", e);
    }
  }

  /** Reads a file, or refuses it by its name. */
  public static Classifier open(String path) {
    String name = "The classifier \"" + path + "\"";
    try {
      Path file = Paths.get(path);
      if (!Files.isRegularFile(file)) {
        throw new InputException(name + " does not exist. Name a file that Learn Objects wrote.");
      }
      if (Files.size(file) > MOST_BYTES) {
        throw foreign(name);
      }
      return read(new String(Files.readAllBytes(file), UTF_8), name);
    } catch (IOException | InvalidPathException e) {
      throw new InputException(name + " cannot be read (" + e + "). Check the path.", e);
    }
  }

  private static InputException foreign(String name) {
    return new InputException(
        name + " is not one of Plateau's. Name a file that Learn Objects wrote.");
  }

  /** {@code name} is what messages call it, at the start of a sentence. */
  public static Classifier read(String text, String name) {
    if (!text.contains(FORMAT)) {
      throw foreign(name);
    }
    try {
      Object root = Json.parse(text);
      if (!(root instanceof Map) || !FORMAT.equals(((Map<?, ?>) root).get("format"))) {
        throw foreign(name);
      }
      return new ClassifierFormat((Map<?, ?>) root).classifier(name);
    } catch (InputException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new InputException(
          name + " is damaged: " + e.getMessage() + ". Copy it again, or teach it anew.", e);
    }
  }

  private Classifier classifier(String name) {
    int version = whole("version", 1, Integer.MAX_VALUE);
    if (version > VERSION) {
      throw new InputException(
          name
              + " is of version "
              + version
              + ", and this Plateau reads version "
              + VERSION
              + ". Update Plateau.");
    }
    Classifier classifier = new Classifier();
    classifier.name = name;
    classifier.checksum = checksum(members);
    if (!classifier.checksum.equals(members.get("checksum"))) {
      throw new IllegalArgumentException("its checksum does not match its content");
    }
    int channels = whole("channels", 1, Short.MAX_VALUE);
    double microns = number("micrometres", members.get("micrometres"));
    require("micrometres", microns >= 0);
    classifier.camera =
        new Camera(channels, whole("channel", 0, channels), whole("dimensions", 2, 3), microns);
    require("touching", members.get("touching") instanceof Boolean);
    classifier.touching = (Boolean) members.get("touching");
    for (Setting setting : Setting.values()) {
      double value = number(key(setting), members.get(key(setting)));
      require(
          key(setting),
          value <= LARGEST_SETTING
              && value >= (setting == Setting.THRESHOLD ? -LARGEST_SETTING : 0));
      classifier.rule = classifier.rule.with(setting, value);
    }
    classifier.scales = scales();
    readNetwork(classifier);
    return classifier;
  }

  private double[] scales() {
    double[] scales =
        list("scales", members.get("scales")).stream()
            .mapToDouble(s -> number("scales", s))
            .toArray();
    require(
        "scales",
        scales.length >= Features.FEWEST_SCALES
            && scales[scales.length - 1] <= WIDEST_SCALE
            && IntStream.range(0, scales.length)
                .allMatch(n -> scales[n] > (n == 0 ? 0 : scales[n - 1])));
    return scales;
  }

  private void readNetwork(Classifier classifier) {
    int features =
        classifier.camera.used().length
            * Features.count(classifier.scales.length, classifier.camera.dimensions);
    float[] deviations = row("deviations", members.get("deviations"), features);
    require("deviations", IntStream.range(0, features).allMatch(n -> deviations[n] > 0));
    float[][] hidden = rows("hidden", features + 1);
    float[][] output = rows("output", hidden.length + 1);
    classifier.network =
        new Network(row("means", members.get("means"), features), deviations, hidden, output);
    classifier.objectShares = row("object", members.get("object"), output.length);
    classifier.heights = row("relief", members.get("relief"), output.length);
    classifier.looks =
        list("looks", members.get("looks")).stream()
            .map(example -> sides(list("looks", example), features))
            .toArray(float[][][]::new);
  }

  private static float[][] sides(List<?> sides, int features) {
    require("looks", sides.size() == 2);
    return sides.stream()
        .map(side -> row("looks", side, list("looks", side).isEmpty() ? 0 : 2 * features))
        .toArray(float[][]::new);
  }

  private float[][] rows(String key, int length) {
    List<?> rows = list(key, members.get(key));
    require(key, !rows.isEmpty());
    return rows.stream().map(row -> row(key, row, length)).toArray(float[][]::new);
  }

  private static float[] row(String key, Object value, int length) {
    List<?> items = list(key, value);
    require(key, items.size() == length);
    float[] row = new float[length];
    for (int n = 0; n < length; n++) {
      row[n] = (float) number(key, items.get(n));
    }
    return row;
  }

  private static List<?> list(String key, Object value) {
    require(key, value instanceof List);
    return (List<?>) value;
  }

  private int whole(String key, int least, int most) {
    double value = number(key, members.get(key));
    require(key, value == (int) value && value >= least && value <= most);
    return (int) value;
  }

  private static double number(String key, Object value) {
    require(key, value instanceof BigDecimal && Float.isFinite(((BigDecimal) value).floatValue()));
    return ((BigDecimal) value).doubleValue();
  }

  private static void require(String key, boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("its member " + key + " is missing or wrong");
    }
  }
}
