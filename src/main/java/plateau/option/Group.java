package plateau.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Words for the {@code style} of a parameter, which put it behind "More options" in the dialog,
 * under a heading. A parameter without one is in the short dialog.
 */
public final class Group {
  private static final String WORD = "group:";

  public static final String OBJECTS = WORD + "Objects,";
  public static final String METHOD = WORD + "Method,";
  public static final String NOISE = WORD + "Noise,";
  public static final String MICROSCOPE = WORD + "Microscope,";
  public static final String PSF = WORD + "Point spread function,";
  public static final String DEFECTS = WORD + "Defects,";
  public static final String IMAGES = WORD + "Other images,";
  public static final String SOLVER = WORD + "Solver,";
  public static final String RESOURCES = WORD + "Memory and speed,";

  /** All outputs are in this one by themselves. */
  public static final String RESULTS = WORD + "Results,";

  private Group() {}

  /** The heading that a style names; empty if it names none. */
  static String heading(String style) {
    int word = style.indexOf(WORD);
    return word < 0 ? "" : style.substring(word + WORD.length(), style.indexOf(',', word));
  }

  /** Options by heading, in their order. Those of the short dialog are first, and results last. */
  public static Map<String, List<Option>> sort(List<Option> options) {
    Map<String, List<Option>> groups = new LinkedHashMap<>();
    groups.put("", new ArrayList<>());
    for (Option option : options) {
      groups.computeIfAbsent(option.heading(), heading -> new ArrayList<>()).add(option);
    }
    List<Option> results = groups.remove(heading(RESULTS));
    if (results != null) {
      groups.put(heading(RESULTS), results);
    }
    return groups;
  }
}
