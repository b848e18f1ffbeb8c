package plateau.optics;

import static plateau.optics.Terms.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns what OME's model says of one image into lines for its Info, which {@link StatedOptics}
 * reads. A setting of the channels has a value for each, with "?" where it is not known:
 *
 * <pre>
 * Optics: numerical aperture = 1.4
 * Optics: emission (nm) = 520, ?, 610
 * </pre>
 *
 * <p>Values are given as OME spells them, and may be null or empty.
 */
public final class OmeOptics {
  /** From an ND2's laser lines, Bio-Formats makes up emissions that are 20 nm longer. */
  private static final Pattern MADE_UP_EMISSION = Pattern.compile("(?m)(^| )Line:");

  /** Bio-Formats gives the ends of an OIR's detected band as its excitation and emission. */
  private static final Pattern BAND = Pattern.compile("Channel .{0,99} start wavelength");

  /** Bio-Formats deals a Leica's lasers out to the channels in turn. */
  private static final Pattern DEALT_EXCITATION =
      Pattern.compile("ATLConfocalSettingDefinition|FilterSettingRecord");

  private final boolean onlyImage;
  private final List<Objective> objectives = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();
  private String objectiveId = NONE;
  private String index = NONE;
  private String medium = NONE;

  /** A file's only image has the file's only objective, even if it does not refer to it. */
  public OmeOptics(boolean onlyImage) {
    this.onlyImage = onlyImage;
  }

  /** For each Objective in the file. */
  public void addObjective(String id, String lensNa, String immersion) {
    objectives.add(new Objective(plain(id), plain(lensNa), plain(immersion)));
  }

  /** The image's ObjectiveSettings. */
  public void setObjective(String id, String refractiveIndex, String mediumName) {
    objectiveId = plain(id);
    index = Terms.index(plain(refractiveIndex));
    medium = Terms.medium(plain(mediumName));
  }

  /** For each Channel of the image, in order. Wavelengths are in nanometres, or NaN. */
  public void addChannel(
      String mode, String contrast, String illumination, double emission, double excitation) {
    String variant = Terms.first(Terms.kind(plain(contrast)), Terms.kind(plain(illumination)));
    channels.add(new Channel(Terms.first(variant, Terms.kind(plain(mode))), emission, excitation));
  }

  private static String plain(String text) {
    return text == null ? NONE : text.trim();
  }

  /**
   * Empty if nothing is stated. {@code original} has the maker's own "key = value" lines, if there
   * are any. They know what the model cannot say, such as an Airyscan or Airy units.
   */
  public String lines(String original) {
    StatedOptics makers = StatedOptics.in(original, channels.size());
    boolean band = BAND.matcher(original).find();
    boolean madeUp = band || MADE_UP_EMISSION.matcher(original).find();
    boolean dealt = band || DEALT_EXCITATION.matcher(original).find();
    Objective objective = objective();
    List<String> lines = new ArrayList<>();
    add(lines, Setting.MODE, each(c -> kind(makers, c)));
    add(lines, Setting.APERTURE, Terms.first(objective.aperture, makers.term(Setting.APERTURE, 0)));
    add(
        lines,
        Setting.INDEX,
        Terms.first(
            index,
            makers.term(Setting.INDEX, 0),
            medium,
            objective.medium,
            makers.term(Setting.MEDIUM, 0)));
    addWavelengths(lines, Setting.EMISSION, c -> madeUp ? NONE : channels.get(c).emission, makers);
    addWavelengths(
        lines, Setting.EXCITATION, c -> dealt ? NONE : channels.get(c).excitation, makers);
    add(lines, Setting.PINHOLE, each(c -> Terms.airyUnits(Double.toString(makers.pinhole(c)))));
    return String.join("\n", lines);
  }

  private Objective objective() {
    List<Objective> fitting =
        objectives.stream()
            .filter(one -> objectiveId.isEmpty() ? onlyImage : one.id.equals(objectiveId))
            .collect(Collectors.toList());
    return fitting.size() == 1 ? fitting.get(0) : new Objective(NONE, NONE, NONE);
  }

  private String kind(StatedOptics makers, int channel) {
    return Terms.first(
        makers.variant(channel), channels.get(channel).kind, plain(makers.microscope(channel)));
  }

  /** A maker's value that may be another channel's would look certain in a full list. */
  private void addWavelengths(
      List<String> lines, Setting setting, IntFunction<String> modelled, StatedOptics makers) {
    List<String> terms = each(modelled);
    boolean keep = terms.stream().anyMatch(Terms::isKnown) || makers.isShared(setting);
    add(lines, setting, keep ? terms : each(c -> makers.term(setting, c)));
  }

  private List<String> each(IntFunction<String> term) {
    return IntStream.range(0, channels.size()).mapToObj(term).collect(Collectors.toList());
  }

  private static void add(List<String> lines, Setting setting, String term) {
    add(lines, setting, Collections.singletonList(term));
  }

  private static void add(List<String> lines, Setting setting, List<String> terms) {
    if (terms.stream().anyMatch(Terms::isKnown)) {
      lines.add(InfoText.line(setting, terms));
    }
  }

  private static final class Objective {
    final String id;
    final String aperture;
    final String medium;

    Objective(String id, String lensNa, String immersion) {
      this.id = id;
      this.aperture = Terms.aperture(lensNa);
      this.medium = Terms.medium(immersion);
    }
  }

  private static final class Channel {
    final String kind;
    final String emission;
    final String excitation;

    Channel(String kind, double emission, double excitation) {
      this.kind = kind;
      this.emission = Terms.nanometres(Double.toString(emission));
      this.excitation = Terms.nanometres(Double.toString(excitation));
    }
  }
}
