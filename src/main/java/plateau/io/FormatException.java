package plateau.io;

import plateau.grid.InputException;
import plateau.grid.Internal;

/** A file that is damaged, or that uses something we cannot decode. */
public final class FormatException extends InputException {
  /** The environment variable that names Bio-Formats. */
  @Internal public static final String BIO_FORMATS = "PLATEAU_BIOFORMATS";

  static final String ROUTE =
      "Set the environment variable "
          + BIO_FORMATS
          + " to the path of bioformats_package.jar or of a Fiji folder, to read it through Bio-Formats";

  private static final long serialVersionUID = 1L;

  private boolean forBioFormats;

  private FormatException(String message, Throwable cause) {
    // A message may quote the file, and must still be one line.
    super(message.replaceAll("\\p{Cc}", "?"), cause);
  }

  @Internal
  public static FormatException damaged(String what) {
    return damaged(what, null);
  }

  @Internal
  public static FormatException damaged(String what, Throwable cause) {
    return new FormatException(
        "The file is damaged or cut short: " + what + ". Copy or export it again.", cause);
  }

  @Internal
  public static FormatException unsupported(String what) {
    return new FormatException(
        "Cannot read " + what + ". Open it in Fiji, or convert it to plain TIFF.", null);
  }

  /** For what Fiji would not read either, or not as it is meant. */
  @Internal
  public static FormatException unsupported(String what, String remedy) {
    return new FormatException("Cannot read " + what + ". " + remedy + ".", null);
  }

  /**
   * For what Bio-Formats is to read, if the user has named one. That is not all that we refuse:
   * Bio-Formats would take complex pixels for real ones, and fill in for missing planes.
   */
  @Internal
  public static FormatException needsBioFormats(String what) {
    FormatException refusal = unsupported(what, ROUTE);
    refusal.forBioFormats = true;
    return refusal;
  }

  boolean isForBioFormats() {
    return forBioFormats;
  }
}
