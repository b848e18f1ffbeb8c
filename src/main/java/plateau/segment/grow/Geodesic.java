package plateau.segment.grow;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Labels;

/**
 * Gives each pixel to the seed from which the cheapest path leads to it. A step to any of the 8 or
 * 26 neighbours costs its length times the cost of the pixel that it enters.
 *
 * <p>Source: Jones, Carpenter and Golland, CVBIA (2005), by Dijkstra's search.
 */
final class Geodesic {
  private final Piece piece;

  /** The arrays have a closed margin of one pixel, so that no step needs a check. */
  private final int width;

  private final int height;
  private final int sliceMargin;
  private final float[] costs;
  private final float[] distances;
  private final int[] owners;
  private final int[] offsets;
  private final float[] lengths;

  /** A binary heap of pixels, each in a long with its distance, whose bits sort as it does. */
  private long[] heap = new long[1024];

  private int size;

  private Geodesic(Grid cost, Piece piece) {
    this.piece = piece;
    this.width = cost.width() + 2;
    this.height = cost.height() + 2;
    this.sliceMargin = cost.dimensions() - 2;
    this.costs = new float[(int) pixelsFor(piece)];
    this.distances = new float[costs.length];
    this.owners = new int[costs.length];
    Arrays.fill(costs, Float.NaN);
    Arrays.fill(distances, Float.POSITIVE_INFINITY);
    for (int r = 0; r < cost.rowCount(); r++) {
      int start = index(0, r % cost.height(), r / cost.height());
      System.arraycopy(cost.row(r), 0, costs, start, cost.width());
    }
    this.offsets = new int[sliceMargin == 0 ? 8 : 26];
    this.lengths = new float[offsets.length];
    for (int n = 0; n < offsets.length; n++) {
      // The middle of the 3 × 3 × 3 is 13.
      int place = 13 - offsets.length / 2 + n + (n < offsets.length / 2 ? 0 : 1);
      int x = place % 3 - 1;
      int y = place / 3 % 3 - 1;
      int z = place / 9 - 1;
      offsets[n] = (z * height + y) * width + x;
      lengths[n] =
          (float)
              Math.hypot(x, Math.hypot(y / cost.spacing().weight(1), z / cost.spacing().weight(2)));
    }
  }

  /** The length of its arrays. */
  static long pixelsFor(Piece piece) {
    return (piece.extent(0) + 2L)
        * (piece.extent(1) + 2L)
        * (piece.extent(2) + 2L * (piece.dimensions() - 2));
  }

  /** Costs are above 0, and no path enters a pixel whose cost is NaN. */
  static Labels grow(Labels seeds, Grid cost, Workers workers) {
    Geodesic search = new Geodesic(cost, seeds.piece());
    search.start(seeds);
    for (int steps = 0; search.size > 0; steps++) {
      search.leave(search.pop());
      if (steps % 65536 == 0) {
        workers.checkCancelled();
        workers.progress((double) steps / search.costs.length);
      }
    }
    return search.labels();
  }

  private int index(int x, int y, int z) {
    return ((z + sliceMargin) * height + y + 1) * width + x + 1;
  }

  private void start(Labels seeds) {
    seeds.forEachRun(
        (start, end, y, z, label) -> {
          Arrays.fill(owners, index(start, y, z), index(end, y, z), label);
          Arrays.fill(distances, index(start, y, z), index(end, y, z), 0);
        });
    seeds.forEachRun(
        (start, end, y, z, label) -> {
          for (int i = index(start, y, z); i < index(end, y, z); i++) {
            leave(i);
          }
        });
  }

  /** Steps from a pixel to its neighbours, unless a cheaper path has reached it meanwhile. */
  private void leave(long entry) {
    int from = (int) entry;
    float distance = Float.intBitsToFloat((int) (entry >>> Integer.SIZE));
    if (distance > distances[from]) {
      return;
    }
    for (int n = 0; n < offsets.length; n++) {
      int to = from + offsets[n];
      float further = distance + lengths[n] * costs[to];
      if (further < distances[to]) {
        distances[to] = further;
        owners[to] = owners[from];
        push((long) Float.floatToRawIntBits(further) << Integer.SIZE | to);
      }
    }
  }

  private void push(long entry) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
    }
    int at = size++;
    for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = entry;
  }

  private long pop() {
    long first = heap[0];
    long last = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && heap[child + 1] < heap[child] ? 1 : 0;
      if (heap[child] >= last) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return first;
  }

  private Labels labels() {
    Labels labels = new Labels(piece);
    for (int r = 0; r < labels.rowCount(); r++) {
      int start = index(0, r % piece.extent(1), r / piece.extent(1));
      labels.append(r, 0, Arrays.copyOfRange(owners, start, start + piece.extent(0)));
    }
    return labels;
  }
}
