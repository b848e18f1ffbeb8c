package plateau.pipeline;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Why a segmentation leaves an object out. Each reason is a figure that counts such objects. */
public enum Dropped {
  FAINT("toofaint", "too faint", "raise sensitivity"),
  SMALL("toosmall", "too small", "give a smaller minsize"),
  LARGE("toolarge", "too large", "raise maxsize"),
  BORDER("onborder", "on the border", "leave out dropborder");

  final String figure;
  private final String words;
  private final String remedy;

  Dropped(String figure, String words, String remedy) {
    this.figure = figure;
    this.words = words;
    this.remedy = remedy;
  }

  public static boolean isFigure(String name) {
    return Arrays.stream(values()).anyMatch(reason -> reason.figure.equals(name));
  }

  /** Such as "Dropped: 3 too small, 1 on the border."; empty if a run's figures have none. */
  public static String sentence(Map<String, Object> figures) {
    String counts = list(figures, reason -> reason.words);
    return counts.isEmpty() ? "" : "Dropped: " + counts + ".";
  }

  /** The counts, each with the option that would keep those objects; empty if there are none. */
  static String withRemedies(Map<String, Object> figures) {
    return list(figures, reason -> reason.words + " (" + reason.remedy + ")");
  }

  private static String list(Map<String, Object> figures, Function<Dropped, String> text) {
    return Arrays.stream(values())
        .filter(reason -> (Integer) figures.getOrDefault(reason.figure, 0) > 0)
        .map(reason -> figures.get(reason.figure) + " " + text.apply(reason))
        .collect(Collectors.joining(", "));
  }
}
