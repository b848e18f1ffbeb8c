package plateau.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import plateau.blocks.BlockSize;
import plateau.grid.Memory;
import plateau.grid.Piece;

/**
 * Blocks of nearly one size, for a method that names its own {@link Denoiser#halo}. Their edge
 * shapes the result, so it is recorded.
 */
final class EvenBlocks {
  /** Chosen: edges are multiples of this, so that similar heaps get the same. */
  private static final int EDGE_STEP = 16;

  private final Piece whole;
  private final int edge;

  private EvenBlocks(Piece whole, int edge) {
    this.whole = whole;
    this.edge = edge;
  }

  /**
   * Null if planes or volumes like {@code whole} are solved at once.
   *
   * @param edge what the user asked for; 0 for blocks only where they are needed
   */
  static EvenBlocks choose(Map<ChannelGroup, Denoiser> plans, Piece whole, int edge) {
    if (!plans.values().stream().allMatch(plan -> plan.halo() != null)) {
      return null;
    }
    int longest = Arrays.stream(whole.extents()).max().getAsInt();
    if (edge > 0) {
      return edge < longest ? new EvenBlocks(whole, edge) : null;
    }
    if (Memory.fits(new EvenBlocks(whole, longest).bytes(plans))) {
      return null;
    }
    double room = Math.min(BlockSize.HEAP_SHARE * Memory.heap(), Memory.free());
    EvenBlocks best = new EvenBlocks(whole, EDGE_STEP);
    for (int other = 2 * EDGE_STEP; other < longest; other += EDGE_STEP) {
      EvenBlocks blocks = new EvenBlocks(whole, other);
      double bytes = blocks.bytes(plans);
      // The time of a block is in proportion to its memory.
      if (bytes <= room && bytes * blocks.count() < best.bytes(plans) * best.count()) {
        best = blocks;
      }
    }
    return best;
  }

  void report(Collection<Denoiser> plans, Findings findings) {
    findings.settle("block", edge);
    if (plans.stream().anyMatch(Denoiser::outreachesHalo)) {
      findings.warn(
          "The image was taken in blocks, and haze reaches further than their halo. Large objects on a block's border may come out dimmer and thicker. With more memory and block=0 it is taken whole.");
    }
  }

  /** The working memory of the largest block. */
  double bytes(Map<ChannelGroup, Denoiser> plans) {
    return plans.entrySet().stream()
        .mapToDouble(
            plan ->
                plan.getKey().channels.length
                    * plan.getValue().bytes(largest(plan.getValue().halo())))
        .max()
        .orElse(0);
  }

  private Piece largest(int[] halo) {
    int[] size = new int[3];
    Arrays.setAll(
        size,
        axis ->
            Math.min(
                whole.extent(axis),
                (whole.extent(axis) - 1) / count(axis)
                    + 1
                    + Math.min(2, count(axis) - 1) * halo[axis]));
    return new Piece(new int[3], size, 0);
  }

  private int count(int axis) {
    return (whole.extent(axis) - 1) / edge + 1;
  }

  private double count() {
    return (double) count(0) * count(1) * count(2);
  }

  /** Where block n starts along an axis. All are of nearly one size. */
  private int cut(int axis, int n) {
    return (int) ((long) n * whole.extent(axis) / count(axis));
  }

  int shortest(int axis) {
    return whole.extent(axis) / count(axis);
  }

  /** The blocks without their halos, from the corner of a box like {@code whole}. */
  List<Piece> cores() {
    List<Piece> cores = new ArrayList<>();
    for (int n = 0; n < count(); n++) {
      int[] index = {n % count(0), n / count(0) % count(1), n / count(0) / count(1)};
      int[] start = new int[3];
      int[] size = new int[3];
      Arrays.setAll(start, axis -> cut(axis, index[axis]));
      Arrays.setAll(size, axis -> cut(axis, index[axis] + 1) - start[axis]);
      cores.add(new Piece(start, size, 0));
    }
    return cores;
  }
}
