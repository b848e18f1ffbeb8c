package plateau.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One version of one file of the update site, and one line of the site's history. */
record FileVersion(String timestamp, String checksum, String name) {
  private static final Pattern LINE = Pattern.compile("(\\d{14}) (\\p{XDigit}{40}) (\\S+)");

  /** Skips blank lines, and comments after a #. */
  static List<FileVersion> readAll(Path history) throws IOException {
    List<FileVersion> versions = new ArrayList<>();
    for (String line : Files.readAllLines(history)) {
      Matcher words = LINE.matcher(line.strip());
      if (words.matches()) {
        versions.add(new FileVersion(words.group(1), words.group(2), words.group(3)));
      } else if (!line.isBlank() && !line.startsWith("#")) {
        throw new IOException(
            history + " has \"" + line + "\". Write a time stamp, a checksum and a file name.");
      }
    }
    return versions;
  }

  String line() {
    return timestamp + " " + checksum + " " + name;
  }

  /** What its versions have in common: the updater drops a jar's version from its name. */
  String unversionedName() {
    return name.replaceFirst("-\\d[^/]*\\.jar$", ".jar");
  }
}
