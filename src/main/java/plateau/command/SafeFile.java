package plateau.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file or folder under a hidden temporary name and then renames it, so that a kill or a
 * full disk never leaves something that looks finished.
 */
public final class SafeFile {
  private SafeFile() {}

  /** Fills a path that does not exist yet. */
  public interface Content {
    void writeTo(Path temporary) throws IOException;
  }

  /** Creates the target's folder if need be. Without {@code replace}, an existing target stays. */
  public static void write(Path target, boolean replace, Content content) throws IOException {
    Path folder = target.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path temporary =
        folder.resolve(
            ".plateau-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".partial");
    try {
      content.writeTo(temporary);
      if (Files.isDirectory(temporary)) {
        moveFolder(temporary, target, replace);
      } else {
        moveFile(temporary, target, replace);
      }
    } finally {
      delete(temporary);
    }
  }

  public static void writeText(Path target, boolean replace, String text) throws IOException {
    write(target, replace, temporary -> Files.write(temporary, text.getBytes(UTF_8)));
  }

  private static void moveFile(Path temporary, Path target, boolean replace) throws IOException {
    try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
    if (replace) {
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.move(temporary, target);
    }
  }

  /** The old folder is deleted only once the new one is in its place. */
  private static void moveFolder(Path temporary, Path target, boolean replace) throws IOException {
    Path old = temporary.resolveSibling(temporary.getFileName() + ".old");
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
    Files.delete(path);
  }
}
