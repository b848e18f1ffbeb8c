package plateau.grid;

import java.util.Locale;

/** What the Java heap can still hold, asked before allocating. */
public final class Memory {
  /** The collector needs room to work, and rows have headers. */
  private static final double USABLE = 0.8;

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

  private static double available() {
    Runtime runtime = Runtime.getRuntime();
    return USABLE * heap() - (runtime.totalMemory() - runtime.freeMemory());
  }

  /** Refuses work that does not fit. {@code remedy} completes "Give Java more memory, or ...". */
  public static void require(double bytes, String remedy) {
    if (!fits(bytes)) {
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
}
