package plateau.grid;

import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.WeakHashMap;

/** What the Java heap can still hold, asked before allocating. */
public final class Memory {
  /** The collector needs room to work, and rows have headers. */
  private static final double USABLE = 0.8;

  /** Chosen: a need below this share of the heap fits in that room, and is never refused. */
  private static final double SLIGHT = 0.05;

  private static final Set<Cache> CACHES = Collections.newSetFromMap(new WeakHashMap<>());

  private Memory() {}

  public static long heap() {
    return Runtime.getRuntime().maxMemory();
  }

  public static boolean fits(double bytes) {
    if (bytes > available() && bytes <= USABLE * heap()) {
      System.gc(); // Much of what looks used may be garbage.
    }
    return bytes <= available();
  }

  /** What {@link #fits} allows once the garbage is gone. */
  @Internal
  public static double free() {
    System.gc();
    return available();
  }

  /** Counts a cache as full from now on, so that no answer depends on how far it has got. */
  @Internal
  public static synchronized void allowFor(Cache cache) {
    CACHES.add(cache);
  }

  private static synchronized double available() {
    Runtime runtime = Runtime.getRuntime();
    double promised = CACHES.stream().mapToDouble(Cache::room).sum();
    return USABLE * heap() - (runtime.totalMemory() - runtime.freeMemory()) - promised;
  }

  /** Refuses work that does not fit. {@code remedy} completes "Give Java more memory, or ...". */
  public static void require(double bytes, String remedy) {
    if (bytes > SLIGHT * heap() && !fits(bytes)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "This needs about %,.0f MB of memory, and %,.0f MB are free. Give Java more (Edit >"
                  + " Options > Memory & Threads in ImageJ, JAVA_OPTS=-Xmx... on the command"
                  + " line), or %s.",
              bytes / 1e6,
              Math.max(0, available()) / 1e6,
              remedy));
    }
  }

  /** The remedy that makes each plane or volume of so many dimensions smaller. */
  @Internal
  public static String smallerPieces(int dimensions) {
    return dimensions == 3 ? "use mode=2d" : "crop the image";
  }

  /** Storage that grows during the work, up to a limit. */
  @Internal
  public interface Cache {
    /** The bytes that it may yet take. */
    double room();
  }
}
