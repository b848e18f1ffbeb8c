package plateau.optics;

import static plateau.optics.Terms.AMBIGUOUS;
import static plateau.optics.Terms.NONE;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The settings of a microscope that an image's Info states: in the lines of {@link OmeOptics}, or
 * else as Bio-Formats' importer gives the maker's. A number that is not stated, or is absurd or
 * ambiguous, is NaN. Channels count from 0.
 */
public final class StatedOptics {
  /** Chosen: above a confocal's longest laser line, 790 nm, there are only pulsed lasers. */
  private static final double INFRARED = 800;

  private final InfoText text;
  private final int channels;

  private StatedOptics(String info, int channels) {
    this.text = new InfoText(info, channels);
    this.channels = channels;
  }

  /** {@code info} may be null. {@code channels} is the number that the image has now. */
  public static StatedOptics in(String info, int channels) {
    return new StatedOptics(info, channels);
  }

  /**
   * "widefield" or "confocal"; any other kind in a few lower-case words, such as "airyscan" or
   * "spinning disk"; null if it is not stated, or ambiguous.
   */
  public String microscope(int channel) {
    String kind =
        Terms.first(
            text.own(Setting.MODE, channel), variant(channel), text.makers(Setting.MODE, channel));
    // Two-photon images from a confocal's scan head are often filed as confocal.
    if (kind.equals(Terms.CONFOCAL)
        && (excitation(channel) >= INFRARED
            || (excitation(channel) > emission(channel) && !sharesWavelength()))) {
      return Terms.TWO_PHOTON;
    }
    return Terms.isKnown(kind) ? kind : null;
  }

  /** What overrules the stated mode. */
  String variant(int channel) {
    // Zeiss files a scanner's detector of transmitted light as confocal, with this contrast.
    boolean other = text.makers(Setting.CONTRAST, channel).equals("Other");
    return Terms.first(text.makers(Setting.VARIANT, channel), other ? AMBIGUOUS : NONE);
  }

  /** The objective's numerical aperture. */
  public double aperture() {
    return Terms.number(term(Setting.APERTURE, 0));
  }

  /** The refractive index of the immersion, from a number or else from its name. */
  public double immersion() {
    double index =
        Terms.number(Terms.first(term(Setting.INDEX, 0), text.makers(Setting.MEDIUM, 0)));
    // No aperture reaches its medium's index, so this is a default that nobody set.
    return index <= aperture() ? Double.NaN : index;
  }

  /** In nanometres. */
  public double emission(int channel) {
    return Terms.number(term(Setting.EMISSION, channel));
  }

  /** In nanometres. */
  public double excitation(int channel) {
    return Terms.number(term(Setting.EXCITATION, channel));
  }

  /**
   * The diameter in Airy units, only where the file states it in those. Leica's are for a fixed
   * wavelength, usually 580 nm.
   */
  public double pinhole(int channel) {
    // Zeiss states 1 for a camera.
    return Terms.WIDEFIELD.equals(microscope(channel))
        ? Double.NaN
        : Terms.number(term(Setting.PINHOLE, channel));
  }

  /**
   * Whether a wavelength that the file states only once was applied to several channels, or to one
   * that was split from several. It may then be another channel's.
   */
  public boolean sharesWavelength() {
    return Stream.of(Setting.EMISSION, Setting.EXCITATION).anyMatch(this::isShared);
  }

  boolean isShared(Setting setting) {
    return text.isShared(setting)
        && IntStream.range(0, channels).anyMatch(c -> Terms.isKnown(term(setting, c)));
  }

  String term(Setting setting, int channel) {
    return Terms.first(text.own(setting, channel), text.makers(setting, channel));
  }
}
