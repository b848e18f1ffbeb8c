package plateau.optics;

import static plateau.optics.Terms.AMBIGUOUS;
import static plateau.optics.Terms.CONFOCAL;
import static plateau.optics.Terms.NONE;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * A key under which Bio-Formats gives a maker's setting, without its series and its " #1".
 *
 * <p>Some are left out on purpose. Nikon's "EmWavelength" is only the last channel's. Leica's
 * "EmissionWavelengthForPinholeAiryCalculation" is no channel's.
 */
final class Key {
  private static final String CZI = "Information\\|Image\\|";
  private static final String CZI_CHANNEL = CZI + "Channel\\|";
  private static final String CZI_OBJECTIVE = "Information\\|Instrument\\|Objective\\|";
  private static final String LIF = ".*ATL(?:Confocal|Camera)SettingDefinition\\|";
  private static final String LIF_SCANNER = ".*ATLConfocalSettingDefinition\\|";
  private static final String LIF_CAMERA = ".*ATLCameraSettingDefinition\\|";
  private static final String LSM_OBJECTIVE = "Recording Objective";
  private static final String OIF = "(?:Image \\d+ : )?";
  private static final String OIR = "(?:- )?Objective Lens ";

  static final List<Key> ALL =
      Collections.unmodifiableList(
          Arrays.asList(
              // Zeiss CZI
              each(Setting.MODE, CZI_CHANNEL + "AcquisitionMode", Terms::kind),
              each(Setting.VARIANT, CZI_CHANNEL + "ChannelType", Key::airyscan),
              each(Setting.VARIANT, CZI_CHANNEL + "Mode", Key::airyscan),
              each(Setting.VARIANT, CZI_CHANNEL + "ContrastMethod", Terms::kind),
              each(Setting.VARIANT, CZI_CHANNEL + "IlluminationType", Terms::kind),
              each(Setting.CONTRAST, CZI_CHANNEL + "ContrastMethod", text -> text),
              each(Setting.EMISSION, CZI_CHANNEL + "EmissionWavelength", Terms::nanometres),
              each(Setting.EXCITATION, CZI_CHANNEL + "ExcitationWavelength", Terms::nanometres),
              each(Setting.PINHOLE, CZI_CHANNEL + "PinholeSizeAiry", Terms::airyUnits),
              all(Setting.APERTURE, CZI_OBJECTIVE + "LensNA", Terms::aperture),
              all(Setting.INDEX, CZI + "RefractiveIndex", Terms::index),
              all(Setting.MEDIUM, CZI + "Medium", Terms::medium),
              all(Setting.MEDIUM, CZI_OBJECTIVE + "Immersion", Terms::medium),
              // Zeiss LSM, whose lasers are listed by track and not by channel
              all(Setting.MODE, LSM_OBJECTIVE, text -> CONFOCAL),
              all(Setting.APERTURE, LSM_OBJECTIVE, Terms::apertureOfObjective),
              all(Setting.MEDIUM, LSM_OBJECTIVE, Terms::mediumOfObjective),
              all(Setting.EXCITATION, "IlluminationChannel Wavelength", Terms::nanometres),
              // Leica LIF, whose camera may also serve TIRF, a light sheet or transmitted light
              all(Setting.MODE, LIF_SCANNER + "NumericalAperture", text -> CONFOCAL),
              all(Setting.MODE, LIF_CAMERA + "ObjectiveName", text -> AMBIGUOUS),
              all(Setting.VARIANT, LIF_SCANNER + "IsSTEDActive", Key::sted),
              all(Setting.PINHOLE, LIF_SCANNER + "PinholeAiry", Terms::airyUnits),
              all(Setting.APERTURE, LIF + "NumericalAperture", Terms::aperture),
              all(Setting.INDEX, LIF + "RefractionIndex", Terms::index),
              all(Setting.MEDIUM, LIF + "Immersion", Terms::medium),
              // Nikon ND2, whose lists repeat and are not in the channels' order
              all(Setting.MODE, "Modality", Terms::kind),
              all(Setting.EMISSION, "Emission [wW]avelength", Terms::nanometres),
              all(Setting.EXCITATION, "Excitation [wW]avelength", Terms::nanometres),
              all(Setting.APERTURE, "Numerical Aperture", Terms::aperture),
              all(Setting.APERTURE, "dObjectiveNA", Terms::aperture),
              all(Setting.INDEX, "Refractive Index", Terms::index),
              all(Setting.MEDIUM, "dRefractIndex1", Terms::index),
              // Olympus OIB, OIF and OIR
              all(Setting.APERTURE, OIF + "ObjectiveLens NAValue", Terms::aperture),
              all(Setting.APERTURE, OIR + "na", Terms::aperture),
              all(Setting.INDEX, OIR + "refractive index", Terms::index),
              all(Setting.MEDIUM, OIR + "immersion", Terms::medium),
              // DeltaVision, whose header has zeros for the channels that are not there
              each(Setting.EMISSION, "Wavelength (\\d{1,2}) \\(in nm\\)", Key::unlessZero),
              all(Setting.APERTURE, "Objective", Terms::apertureOfObjective)));

  final Setting setting;

  /** A group in it captures the channel's number, where the key has that in place of " #1". */
  final Pattern pattern;

  /** Whether a list with an entry for each channel is in their order. */
  final boolean ordered;

  /** Gives one of the {@link Terms}, or null for a line that is no entry of the list. */
  final UnaryOperator<String> reader;

  private Key(Setting setting, String pattern, boolean ordered, UnaryOperator<String> reader) {
    this.setting = setting;
    this.pattern = Pattern.compile(pattern);
    this.ordered = ordered;
    this.reader = reader;
  }

  private static Key each(Setting setting, String pattern, UnaryOperator<String> reader) {
    return new Key(setting, pattern, true, reader);
  }

  /** Its entries count only if they all agree. */
  private static Key all(Setting setting, String pattern, UnaryOperator<String> reader) {
    return new Key(setting, pattern, false, reader);
  }

  private static String airyscan(String text) {
    return text.matches("(?i).*airy.*") ? Terms.kind(text) : NONE;
  }

  private static String sted(String active) {
    return active.equals("1") ? Terms.kind("sted") : NONE;
  }

  private static String unlessZero(String text) {
    return text.equals("0") ? null : Terms.nanometres(text);
  }
}
