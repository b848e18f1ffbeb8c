package plateau.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import plateau.io.Part;
import plateau.io.Readers;

/** One image to process, and what it is called. */
final class Input {
  final Part part;
  final List<Path> files;

  /** What it is called in messages and tables. */
  final String name;

  /** Its place below the folder that it was found in, which its outputs take in theirs. */
  final Path relative;

  Input(Part part, String name, Path relative) {
    this.part = part;
    this.files = part.files();
    this.name = name;
    this.relative = relative;
  }

  static boolean isFolderOfImages(Path path) {
    return Files.isDirectory(path) && !Readers.isImage(path);
  }

  /** Text that changes when the image's files do. */
  String fingerprint() throws IOException {
    long sum = 0;
    for (Path root : files) {
      try (Stream<Path> all = Files.walk(root.toRealPath())) {
        sum +=
            all.map(Path::toFile)
                .mapToLong(
                    file -> (file + " " + file.length() + " " + file.lastModified()).hashCode())
                .sum();
      }
    }
    return Long.toHexString(sum);
  }
}
