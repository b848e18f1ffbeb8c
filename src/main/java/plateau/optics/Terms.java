package plateau.optics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts what a file says into one spelling, so that two values agree if their texts are equal. Each
 * method gives {@link #NONE} for a text that it cannot use.
 */
final class Terms {
  static final String NONE = "";

  /** Unlike {@link #NONE}, it keeps a lesser source from being asked. */
  static final String AMBIGUOUS = "?";

  static final String WIDEFIELD = "widefield";
  static final String CONFOCAL = "confocal";
  static final String TWO_PHOTON = "two-photon";

  /** Chosen: it drops the noise of 1.2000000000000002, and nothing that was measured. */
  private static final MathContext DIGITS = new MathContext(6);

  private static final Pattern NUMBER =
      Pattern.compile("(\\d{1,9}(?:[.,]\\d{0,30})?(?:[eE][+-]?\\d{1,3})?)(?: ?nm)?");

  /** As in "Plan-Apochromat 63x/1.40 Oil DIC M27". */
  private static final Pattern OBJECTIVE =
      Pattern.compile("\\d ?[xX] ?/ ?(\\d[.,]\\d+)(?![\\d.-]) *(\\w*)(.*)");

  /** The first that fits counts, since Nikon says "Widefield Fluorescence" before any other. */
  private static final String[][] KINDS = {
    {".*airy.*", "airyscan"},
    {".*\\bsted\\b.*", "sted"},
    {".*spinning.*", "spinning disk"},
    {".*(multi.?photon|two.?photon|nonlinear).*", TWO_PHOTON},
    {".*(\\bspim\\b|light.?sheet).*", "light sheet"},
    {".*(structured|\\bsim\\b).*", "structured illumination"},
    {".*(tirf|totalinternal).*", "tirf"},
    {".*(bright.?field|dark.?field|transmitted|\\bdic\\b|\\bphase\\b).*", "transmitted light"},
    {"hoffmanmodulation|obliqueillumination|polarizedlight", "transmitted light"},
    {".*swept.?field.*", "swept field"},
    {".*slit.?scan.*", "slit scan"},
    {"palm|storm|singlemoleculeimaging", "single molecule"},
    {"secondharmonic.*", "second harmonic"},
    {"nearfield.*", "near field"},
    {"fluorescencelifetime", "fluorescence lifetime"},
    {"fluorescencecorrelation.*", "correlation spectroscopy"},
    {"spectralimaging", "spectral imaging"},
    {"fsm", "fluorescent speckle"},
    {"lcm", "laser capture"},
    {".*laser ?scan(ning)? ?confocal.*", CONFOCAL},
    {"wide.?field( fluorescence)?", WIDEFIELD}
  };

  /** Glycerol objectives are made for a mixture with water, and not for the pure 1.47. */
  private static final String[][] MEDIA = {
    {"oil", "1.518"},
    {"w|water|waterdipping", "1.333"},
    {"glyc|glycerol|glycerine?", "1.456"},
    {"sil|silicone?( ?oil)?", "1.406"},
    {"air|dry", "1"}
  };

  private Terms() {}

  static boolean isKnown(String term) {
    return !term.equals(NONE) && !term.equals(AMBIGUOUS);
  }

  /** The first of these that is not {@link #NONE}. */
  static String first(String... terms) {
    for (String term : terms) {
      if (!term.equals(NONE)) {
        return term;
      }
    }
    return NONE;
  }

  static String agreed(String one, String other) {
    return one.equals(other) ? one : AMBIGUOUS;
  }

  static double number(String term) {
    return isKnown(term) ? Double.parseDouble(term) : Double.NaN;
  }

  // The bounds are chosen to lie well outside what any light microscope has.

  static String aperture(String text) {
    return within(text, 0.01, 1.8);
  }

  static String index(String text) {
    return within(text, 1, 1.9);
  }

  static String nanometres(String text) {
    return within(text, 200, 2000);
  }

  static String airyUnits(String text) {
    return within(text, 0.05, 50);
  }

  private static String within(String text, double least, double most) {
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      return NONE;
    }
    BigDecimal value = new BigDecimal(number.group(1).replace(',', '.')).round(DIGITS);
    return value.doubleValue() >= least && value.doubleValue() <= most
        ? value.stripTrailingZeros().toPlainString()
        : NONE;
  }

  static String kind(String text) {
    return lookUp(KINDS, text);
  }

  /** The refractive index of a medium. */
  static String medium(String name) {
    return lookUp(MEDIA, name);
  }

  private static String lookUp(String[][] table, String text) {
    for (String[] row : table) {
      if (text.matches("(?i)" + row[0])) {
        return row[1];
      }
    }
    return NONE;
  }

  /** An iris makes the aperture in the name only the largest. */
  static String apertureOfObjective(String name) {
    Matcher parts = OBJECTIVE.matcher(name);
    return parts.find() && !name.matches("(?i).*\\biris\\b.*") ? aperture(parts.group(1)) : NONE;
  }

  /** A name such as "Oil/Glyc/W" leaves the medium open. */
  static String mediumOfObjective(String name) {
    Matcher parts = OBJECTIVE.matcher(name);
    return parts.find() && !parts.group(3).startsWith("/") ? medium(parts.group(2)) : NONE;
  }
}
