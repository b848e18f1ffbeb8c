package plateau.blocks;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;
import plateau.grid.Internal;

/** Files and folders that only their owner can read, since they hold the user's pixels. */
@Internal
public final class PrivateFiles {
  private PrivateFiles() {}

  /**
   * A file with no name: the system frees it once the channel is closed and no mapping is left,
   * however the process ends.
   *
   * @param folder on whose disk it lies; null for Java's temporary folder
   */
  public static FileChannel nameless(Path folder) throws IOException {
    Path file =
        folder == null
            ? Files.createTempFile("plateau-", ".raw")
            : Files.createTempFile(folder, ".plateau-", ".raw");
    return FileChannel.open(
        file,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Opens a file for reading and writing, and creates it if need be. */
  public static FileChannel open(Path file) throws IOException {
    Set<StandardOpenOption> how =
        EnumSet.of(StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    return FileChannel.open(file, how, allowing(file, "rw-------"));
  }

  /** Creates a folder unless it exists. The folders above it get the usual permissions. */
  public static Path folder(Path folder) throws IOException {
    Path parent = folder.toAbsolutePath().getParent();
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return Files.isDirectory(folder)
        ? folder
        : Files.createDirectory(folder, allowing(folder, "rwx------"));
  }

  private static FileAttribute<?>[] allowing(Path path, String permissions) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }
}
