package plateau.host;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Sends a file to the disk while it is still being written, so that the wait at its end is short.
 */
final class Flusher {
  /** Chosen: a small file is complete before the first turn. */
  private static final int PAUSE_MILLISECONDS = 40;

  private final Path file;
  private final CountDownLatch written = new CountDownLatch(1);

  /** Ends with the fault that was met, or with null. */
  private final CompletableFuture<IOException> outcome = new CompletableFuture<>();

  private Flusher(Path file) {
    this.file = file;
  }

  /** Writes some content, and returns once all of it is on the disk. A folder is not waited for. */
  static void write(SafeFile.Content content, Path path) throws IOException {
    Flusher flusher = new Flusher(path);
    Thread thread = new Thread(flusher::follow, "Plateau flusher");
    thread.setDaemon(true);
    thread.start();
    try {
      content.writeTo(path);
    } finally {
      flusher.written.countDown();
      flusher.outcome.join();
    }
    // The system reports a failed write only once, so it must not be dropped here.
    IOException fault = flusher.outcome.join();
    if (fault != null) {
      throw fault;
    }
    flusher.flush();
  }

  private void follow() {
    try {
      while (!written.await(PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        flush();
      }
    } catch (FileSystemException e) {
      // It cannot be opened beside its writer, as on Windows at times, so it waits for the end.
      outcome.complete(null);
    } catch (IOException e) {
      outcome.complete(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      outcome.complete(null);
    }
  }

  private void flush() throws IOException {
    if (Files.isRegularFile(file)) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
    }
  }
}
