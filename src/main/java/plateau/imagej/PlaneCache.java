package plateau.imagej;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** The last few planes of a stack whose planes must be read or converted, for any thread. */
final class PlaneCache {
  private static final int KEPT = 6;

  private final IntFunction<Object> load;
  private final Map<Integer, Object> planes = new LinkedHashMap<>(2 * KEPT, 1, true);

  PlaneCache(IntFunction<Object> load) {
    this.load = load;
  }

  /** Loading is inside the lock, as virtual stacks are not made for several threads. */
  synchronized Object get(int index) {
    Object plane = planes.computeIfAbsent(index, load::apply);
    if (planes.size() > KEPT) {
      planes.remove(planes.keySet().iterator().next());
    }
    return plane;
  }
}
