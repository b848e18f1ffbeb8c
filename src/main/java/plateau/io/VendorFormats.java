package plateau.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import plateau.io.bioformats.BioFormatsReader;
import plateau.io.bioformats.Installation;
import plateau.io.raw.Signature;

/** Microscope makers' formats, which only Bio-Formats reads. */
final class VendorFormats {
  /** Notes, tables and archives, which Bio-Formats would take for images or for lists of them. */
  private static final String NO_IMAGES = "(?is).*\\.(txt|csv|zip|html?|log|json|md|pattern)";

  /** Each name with its extensions, and how its files begin in hexadecimal, if that is telling. */
  private static final String[][] FORMATS = {
    {"Zeiss CZI", "czi", "5a495352415746494c45.*"},
    {"Nikon ND2", "nd2", "dacebe0a.*"},
    {"Leica LIF", "lif|lof|xlef", "70000000.{8}2a.*"},
    {"Olympus", "oib|oif|oir|vsi", ""},
    {"Zeiss ZVI", "zvi", ""},
    {"Imaris", "ims", ""},
    {"DeltaVision", "dv|r3d", ""},
    {"Gatan", "dm3|dm4", ""}
  };

  private VendorFormats() {}

  /** Null for any other file. */
  static String nameOf(Path file) {
    String start = start(file);
    return Stream.of(FORMATS)
        .filter(
            format ->
                file.toString().matches("(?is).*\\.(" + format[1] + ")")
                    || start.matches(format[2]))
        .map(format -> "a file in the " + format[0] + " format")
        .findFirst()
        .orElse(null);
  }

  /** Whether a folder's entry that is none of our images is one of Bio-Formats'. */
  static boolean isImage(Path file) {
    return Installation.isNamed()
        && (nameOf(file) != null
            || (Files.isRegularFile(file)
                && !file.toString().matches(NO_IMAGES)
                && BioFormatsReader.recognises(file)));
  }

  /** Bio-Formats lays claim to some of these names whatever is in the file. */
  static boolean hasVagueName(Path file) {
    return file.toString().matches("(?is).*\\.(bin|cfg|dat|db|env|inf|par|raw|res|set|xml)");
  }

  private static String start(Path file) {
    try {
      ByteBuffer bytes = Files.isRegularFile(file) ? Signature.of(file) : ByteBuffer.allocate(16);
      return String.format(Locale.ROOT, "%016x%016x", bytes.getLong(0), bytes.getLong(8));
    } catch (IOException e) {
      return "unreadable";
    }
  }
}
