package plateau.optics;

/** What a line of the Info may state. */
enum Setting {
  MODE("microscope"),

  /** A kind that overrules the mode: Zeiss calls an Airyscan's mode confocal. */
  VARIANT(null),

  CONTRAST(null),
  APERTURE("numerical aperture"),
  INDEX("immersion index"),

  /** The immersion's index by its name, for want of {@link #INDEX}. */
  MEDIUM(null),

  EMISSION("emission (nm)"),
  EXCITATION("excitation (nm)"),
  PINHOLE("pinhole (Airy units)");

  /** The key of Plateau's own line; null if there is no such line. */
  final String ownKey;

  Setting(String name) {
    this.ownKey = name == null ? null : "Optics: " + name;
  }

  /** One of the values in that line, which a person may have edited, as one of the terms. */
  String read(String text) {
    switch (this) {
      case APERTURE:
        return Terms.aperture(text);
      case INDEX:
        return Terms.index(text);
      case EMISSION:
      case EXCITATION:
        return Terms.nanometres(text);
      case PINHOLE:
        return Terms.airyUnits(text);
      default:
        return text.matches("[a-z][a-z -]{0,39}") ? text : Terms.NONE;
    }
  }
}
