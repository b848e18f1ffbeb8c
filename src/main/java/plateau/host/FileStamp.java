package plateau.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import plateau.grid.InputException;

/**
 * The sizes and dates of some files and folders at one moment. Large images are read bit by bit
 * during the work, so one that is rewritten meanwhile would give a mix of both versions.
 */
public final class FileStamp {
  private final List<Path> roots;
  private final long digest;

  public FileStamp(List<Path> roots) {
    this.roots = roots;
    this.digest = digest();
  }

  public boolean hasChanged() {
    return digest() != digest;
  }

  public void requireUnchanged() {
    if (hasChanged()) {
      throw new InputException(refusal());
    }
  }

  /** What the user is told if it has changed. */
  public String refusal() {
    return roots.get(0)
        + (roots.size() > 1 ? ", or a file that belongs to it," : "")
        + " changed while it was being processed, so there is no result."
        + " Run it again when nothing writes to it any more.";
  }

  /** Text that is equal for the same state of the same files. */
  @Override
  public String toString() {
    return Long.toHexString(digest);
  }

  private long digest() {
    Sum sum = new Sum();
    for (Path root : roots) {
      try {
        if (Files.exists(root)) {
          Files.walkFileTree(root.toRealPath(), sum);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return sum.value;
  }

  /** The order of a folder's entries does not matter to it. */
  private static final class Sum extends SimpleFileVisitor<Path> {
    long value;

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes state) {
      // A file manager leaves these in any folder that it shows.
      if (!file.getFileName().toString().matches("\\.DS_Store|\\._.*|Thumbs\\.db|desktop\\.ini")) {
        value += (file + " " + state.size() + " " + state.lastModifiedTime()).hashCode();
      }
      return FileVisitResult.CONTINUE;
    }

    /** Reading the image tells better what is wrong with it. */
    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
      return FileVisitResult.CONTINUE;
    }
  }
}
