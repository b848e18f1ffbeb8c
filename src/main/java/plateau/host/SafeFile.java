package plateau.host;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;
import plateau.blocks.PrivateFiles;
import plateau.grid.InputException;

/**
 * Writes a file or folder in a hidden folder that only its owner can enter, and then moves it out,
 * so that a kill or a full disk never leaves something that looks finished.
 */
public final class SafeFile {
  private SafeFile() {}

  /** Fills a path that does not exist yet. */
  public interface Content {
    void writeTo(Path temporary) throws IOException;
  }

  /** Creates the target's folder if need be. Without {@code replace}, an existing target stays. */
  public static void write(Path target, boolean replace, Content content) throws IOException {
    Path hidden = hiddenIn(target.toAbsolutePath().getParent());
    Shutdown.deleting(
        hidden,
        () -> {
          Path temporary = PrivateFiles.folder(hidden).resolve("new");
          Flusher.write(content, temporary);
          if (Files.isDirectory(temporary)) {
            moveFolder(temporary, target, replace);
          } else {
            moveFile(temporary, target, replace);
          }
          return target;
        });
  }

  private static Path hiddenIn(Path folder) {
    return folder.resolve(
        ".plateau-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".partial");
  }

  /** Refuses a folder for outputs that cannot be written or created. Only trying can tell. */
  public static void requireWritable(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (existing.getParent() != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    Path probe = hiddenIn(existing);
    try {
      Shutdown.deleting(probe, () -> Files.createFile(probe));
    } catch (IOException e) {
      String cause = Files.isDirectory(existing) ? " is read-only or full" : " is not a folder";
      throw new InputException(
          "Nothing can be saved in "
              + folder
              + ": "
              + existing
              + cause
              + ". Choose another place for the output.",
          e);
    }
  }

  private static void moveFile(Path temporary, Path target, boolean replace) throws IOException {
    if (replace) {
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.move(temporary, target);
    }
  }

  /** The old folder is deleted only once the new one is in its place, and not by an exit. */
  private static void moveFolder(Path temporary, Path target, boolean replace) throws IOException {
    Path old = Paths.get(temporary.getParent() + ".old");
    if (replace && Files.exists(target)) {
      Files.move(target, old);
    }
    Files.move(temporary, target);
    delete(old);
  }

  /** Deletes a file, or a folder with all in it, if it exists. Links are not followed. */
  public static void delete(Path path) throws IOException {
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
        for (Path entry : entries) {
          delete(entry);
        }
      }
    }
    Files.deleteIfExists(path);
  }
}
