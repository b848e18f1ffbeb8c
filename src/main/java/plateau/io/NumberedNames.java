package plateau.io;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the numbers count in names that differ in nothing else. One with no telling word counts
 * slices, unless it looks like the code of something else, such as a well or a site.
 */
final class NumberedNames {
  private static final Pattern NUMBER = Pattern.compile("(\\p{L}*)([ _-]?)(\\d+)");

  /** The words before the number of a channel, a slice and a frame. */
  private static final List<String> AXES =
      Arrays.asList(
          "c|ch|chan|channel|w|wv|wave|wavelength", "z|slice|plane|section", "t|tp|time|frame");

  private static final int CHANNEL = 0;
  private static final int SLICE = 1;
  private static final int NONE = -1;

  private static final String PLACES =
      "pos|position|well|field|fld|fov|site|series|scene|stage|tile|xy|row|col|column";

  /** Chosen: plates have two digits for a column or a site, and counters are padded to more. */
  private static final int COUNTER_DIGITS = 3;

  /** Chosen: the wavelengths of lasers and filters in nanometres, and how close two may be. */
  private static final int SHORTEST = 340;

  private static final int LONGEST = 900;
  private static final int CLOSEST = 10;

  private final List<Field> fields = new ArrayList<>();

  private NumberedNames(List<Path> files) {
    for (Path file : files) {
      Matcher found = NUMBER.matcher(file.getFileName().toString());
      for (int k = 0; found.find(); k++) {
        if (k == fields.size()) {
          fields.add(new Field(found.group(1), found.group(2).isEmpty()));
        }
        fields.get(k).numbers.add(new BigInteger(found.group(3)));
        fields.get(k).digits = Math.min(fields.get(k).digits, found.group(3).length());
      }
    }
  }

  /** The channel, slice and frame of each file. */
  static int[][] places(List<Path> files, List<String> warnings) {
    NumberedNames names = new NumberedNames(files);
    int[][] places = new int[files.size()][3];
    Set<Integer> taken = new HashSet<>();
    for (int k = 0; k < names.fields.size(); k++) {
      Field field = names.fields.get(k);
      List<BigInteger> values = field.values();
      if (values.size() == 1) {
        continue;
      }
      int axis = names.axisOf(k);
      if (axis == NONE) {
        throw refusal(
            "the number "
                + (field.word.isEmpty() ? "" : "after \"" + field.word + "\" ")
                + "in their names seems to count wells, sites or wavelengths");
      }
      if (!taken.add(axis)) {
        throw refusal("their names do not say which number counts slices");
      }
      if (axis != CHANNEL && field.steps().size() > 1) {
        warnings.add("The files' numbers have gaps, so some planes may be missing.");
      }
      for (int n = 0; n < places.length; n++) {
        places[n][axis] = Collections.binarySearch(values, field.numbers.get(n));
      }
    }
    return places;
  }

  private static FormatException refusal(String reason) {
    return FormatException.unsupported(
        "these files as one image: " + reason,
        "Give a folder as the output, or put z, c or t before the numbers of slices, channels or frames");
  }

  private int axisOf(int k) {
    Field field = fields.get(k);
    if (field.namedAxis() != NONE) {
      return isOfWell(k) ? NONE : field.namedAxis();
    }
    // The Opera's planes, as in r01c01f01p01.
    if (field.is("p") && k > 0 && fields.get(k - 1).is("f")) {
      return SLICE;
    }
    boolean counter =
        field.digits >= COUNTER_DIGITS
            && fields.stream().allMatch(other -> other.namedAxis() == NONE);
    return field.is(PLACES) || (field.isCode() && !counter) || field.looksLikeWavelengths()
        ? NONE
        : SLICE;
  }

  /** Whether what seems a channel is a well's row or column, as in C03_s1 and r01c03f01. */
  private boolean isOfWell(int k) {
    return fields.get(k).is("c|w")
        && fields.get(k).digits > 1
        && fields.stream()
            .skip(k + 1L)
            .anyMatch(
                later -> (later.isCode() && later.is("[sfp]")) || later.namedAxis() == CHANNEL);
  }

  /** One place in the names, with the number that each file has there. */
  private static final class Field {
    final String word;
    final List<BigInteger> numbers = new ArrayList<>();

    /** The fewest that any has. */
    int digits = Integer.MAX_VALUE;

    private final boolean joined;

    Field(String word, boolean joined) {
      this.word = word;
      this.joined = joined;
    }

    boolean is(String words) {
      return word.toLowerCase(Locale.ROOT).matches(words);
    }

    /** One letter straight before the number. */
    boolean isCode() {
      return joined && is("[a-z]");
    }

    int namedAxis() {
      return IntStream.range(0, 3).filter(axis -> is(AXES.get(axis))).findFirst().orElse(NONE);
    }

    List<BigInteger> values() {
      return numbers.stream().distinct().sorted().collect(Collectors.toList());
    }

    Set<BigInteger> steps() {
      List<BigInteger> values = values();
      return IntStream.range(1, values.size())
          .mapToObj(n -> values.get(n).subtract(values.get(n - 1)))
          .collect(Collectors.toSet());
    }

    /** Such as 488 and 561. Three or more at even steps are rather every so-many-th slice. */
    boolean looksLikeWavelengths() {
      return numbers.stream()
              .allMatch(n -> n.doubleValue() >= SHORTEST && n.doubleValue() <= LONGEST)
          && Collections.min(steps()).intValue() >= CLOSEST
          && (values().size() == 2 || steps().size() > 1);
    }
  }
}
