package plateau.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
}
