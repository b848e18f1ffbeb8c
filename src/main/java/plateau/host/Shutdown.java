package plateau.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Lets work stop in good order when Java is told to exit, as by SIGTERM, and clears up after it.
 */
public final class Shutdown {
  /**
   * How long work gets to stop by itself. Schedulers allow ten seconds or more before they kill.
   */
  private static final long GRACE_SECONDS = 5;

  private static final Set<Path> TEMPORARY = ConcurrentHashMap.newKeySet();
  private static final ReadWriteLock WORK = new ReentrantReadWriteLock();
  private static volatile boolean begun;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::clearUp, "Plateau shutdown"));
    } catch (IllegalStateException e) {
      begun = true;
    }
  }

  private Shutdown() {}

  /** Work that is {@link #awaiting awaited} should poll this, and stop. */
  public static boolean hasBegun() {
    return begun;
  }

  /** Runs work that Java waits for, briefly, before it exits. */
  public static <R> R awaiting(Work<R> work) throws IOException {
    WORK.readLock().lock();
    try {
      return work.run();
    } finally {
      WORK.readLock().unlock();
    }
  }

  /** Runs work with a file or folder that goes afterwards, even if Java exits first. */
  static <R> R deleting(Path temporary, Work<R> work) throws IOException {
    TEMPORARY.add(temporary);
    try {
      return work.run();
    } finally {
      SafeFile.delete(temporary);
      TEMPORARY.remove(temporary);
    }
  }

  private static void clearUp() {
    try {
      begun = true;
      if (WORK.writeLock().tryLock(GRACE_SECONDS, TimeUnit.SECONDS)) {
        WORK.writeLock().unlock();
      }
      for (Path temporary : TEMPORARY) {
        SafeFile.delete(temporary);
      }
    } catch (InterruptedException | IOException e) {
      System.err.println(
          "Warning: these temporary files may be left, and can be deleted: " + TEMPORARY);
    }
  }

  /** Work on files. */
  public interface Work<R> {
    R run() throws IOException;
  }
}
