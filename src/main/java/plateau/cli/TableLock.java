package plateau.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import plateau.grid.InputException;

/**
 * Keeps a second run out of a table, where each would lose the other's rows. It is the system's
 * lock on a hidden file, so it ends with the process, however that ends.
 */
final class TableLock implements Closeable {
  /** Closing any channel to a file ends the process's lock on it, so no second one is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private FileChannel channel;

  TableLock(Path table) throws IOException {
    Path folder = table.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    file = folder.toRealPath().resolve("." + table.getFileName() + ".lock");
    if (!HELD.add(file)) {
      throw inUse(table);
    }
    try {
      while (channel == null) {
        channel = lock(table);
      }
    } finally {
      if (channel == null) {
        HELD.remove(file);
      }
    }
  }

  /** Null if the file is new, or if its last holder deleted it between the opening and the lock. */
  private FileChannel lock(Path table) throws IOException {
    Object before = identity();
    FileChannel opened =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (isTaken(opened)) {
      opened.close();
      throw inUse(table);
    }
    if (before != null && before.equals(identity())) {
      return opened;
    }
    opened.close();
    return null;
  }

  private static boolean isTaken(FileChannel opened) {
    try {
      return opened.tryLock() == null;
    } catch (IOException noLocksOnThisFileSystem) {
      return false;
    }
  }

  /** Null if there is no such file. */
  private String identity() throws IOException {
    try {
      return Objects.toString(Files.readAttributes(file, BasicFileAttributes.class).fileKey());
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  private static InputException inUse(Path table) {
    return new InputException(
        "Another run is writing "
            + table
            + ". Wait for it and add --skip-existing, or give this run a table of its own.");
  }

  @Override
  public void close() throws IOException {
    try {
      Files.deleteIfExists(file);
    } finally {
      channel.close();
      HELD.remove(file);
    }
  }
}
