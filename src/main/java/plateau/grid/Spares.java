package plateau.grid;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/**
 * The rows of grids that are done with, for the next grid of their size. Fresh rows cost page
 * faults and a copy by the garbage collector, which together took a fifth of a run.
 *
 * <p>They are held weakly, so they take no memory that would not have been garbage anyway.
 */
final class Spares {
  private static final int MOST = 64;
  private static final Deque<WeakReference<float[][]>> KEPT = new ArrayDeque<>();

  private Spares() {}

  static synchronized void keep(float[][] rows) {
    KEPT.addFirst(new WeakReference<>(rows));
    if (KEPT.size() > MOST) {
      KEPT.removeLast();
    }
  }

  /** Rows of any content, the most recent first; null if there are none of that size. */
  static synchronized float[][] take(int width, int count) {
    for (Iterator<WeakReference<float[][]>> spares = KEPT.iterator(); spares.hasNext(); ) {
      float[][] rows = spares.next().get();
      if (rows != null && rows.length == count && rows[0].length == width) {
        spares.remove();
        return rows;
      }
    }
    return null;
  }
}
