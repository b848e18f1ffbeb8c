package plateau.pipeline;

import java.util.Arrays;
import java.util.Collection;
import plateau.blocks.BlockSize;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Blocks for a method whose reach has no end, so that no halo makes neighbours agree exactly. Each
 * is solved with a halo, and fades into the next over the inner half of that. Their edge shapes the
 * result, so it is recorded.
 */
public final class BlendedBlocks {
  /** Chosen: edges are multiples of this, so that similar heaps get the same. */
  private static final int EDGE_STEP = 16;

  private final Piece whole;
  private final int edge;

  private BlendedBlocks(Piece whole, int edge) {
    this.whole = whole;
    this.edge = edge;
  }

  /**
   * Null if planes or volumes like {@code whole} are solved at once.
   *
   * @param edge what the user asked for; 0 for blocks only where they are needed
   */
  static BlendedBlocks choose(Collection<Denoiser> plans, Piece whole, int edge) {
    if (!plans.stream().allMatch(Method.class::isInstance)) {
      return null;
    }
    int longest = Arrays.stream(whole.extents()).max().getAsInt();
    if (edge > 0) {
      return edge < longest ? new BlendedBlocks(whole, edge) : null;
    }
    if (Memory.fits(new BlendedBlocks(whole, longest).bytes(plans))) {
      return null;
    }
    double room = Math.min(BlockSize.HEAP_SHARE * Memory.heap(), Memory.free());
    BlendedBlocks best = new BlendedBlocks(whole, EDGE_STEP);
    for (int other = 2 * EDGE_STEP; other < longest; other += EDGE_STEP) {
      BlendedBlocks blocks = new BlendedBlocks(whole, other);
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
    if (plans.stream().anyMatch(plan -> ((Method) plan).outreachesHalo())) {
      findings.warn(
          "The image was taken in blocks, and haze reaches further than their halo. Large objects on a block's border may come out dimmer and thicker. With more memory and block=0 it is taken whole.");
    }
  }

  /** The working memory of the largest block. */
  double bytes(Collection<Denoiser> plans) {
    return plans.stream().mapToDouble(plan -> plan.bytes(largest((Method) plan))).max().orElse(0);
  }

  private Piece largest(Method method) {
    int[] halo = method.halo();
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

  /** Solves one channel of a box like {@code whole}, and adds it to an output of float zeros. */
  void solve(
      Denoiser plan, Hyperstack input, int channel, Piece box, Hyperstack output, Workers workers) {
    int[] halo = ((Method) plan).halo();
    int[] fade = new int[3];
    Arrays.setAll(fade, axis -> Math.min(halo[axis], whole.extent(axis) / count(axis)) / 2);
    int blocks = (int) count();
    for (int n = 0; n < blocks; n++) {
      int[] index = {n % count(0), n / count(0) % count(1), n / count(0) / count(1)};
      int[] start = new int[3];
      int[] size = new int[3];
      Arrays.setAll(start, axis -> cut(axis, index[axis]));
      Arrays.setAll(size, axis -> cut(axis, index[axis] + 1) - start[axis]);
      Piece core = new Piece(start, size, 0).movedInto(box);
      Piece outer = core.grown(halo, box);
      Piece kept = core.grown(fade, box);
      Workers part = workers.share(n, blocks);
      Grid u = plan.solve(new Grid[] {input.read(channel, outer, part)}, outer, part)[0];
      float[][] shares = new float[3][];
      Arrays.setAll(shares, axis -> shares(core, kept, axis));
      Grid sum = add(output.read(channel, kept, part), u.crop(outer, kept), shares, part);
      input.restoreMissing(sum, channel, kept, part);
      output.write(sum, channel, kept, part);
    }
  }

  /** Ramps across the core's inner borders, which add up to 1 with the neighbours'. */
  private static float[] shares(Piece core, Piece kept, int axis) {
    int rise = 2 * (core.start(axis) - kept.start(axis));
    int fall = 2 * (kept.end(axis) - core.end(axis));
    float[] shares = new float[kept.extent(axis)];
    for (int n = 0; n < shares.length; n++) {
      shares[n] = Math.min(1, Math.min((n + 0.5f) / rise, (shares.length - n - 0.5f) / fall));
    }
    return shares;
  }

  private static Grid add(Grid sum, Grid u, float[][] shares, Workers workers) {
    workers.forEachRow(
        sum.rowCount(),
        r -> {
          float share = shares[1][r % sum.height()] * shares[2][r / sum.height()];
          Rows.addProduct(sum.row(r), share, shares[0], u.row(r));
        });
    return sum;
  }

  /** A {@link Denoiser} of single channels that can work in such blocks. */
  public interface Method {
    /** In pixels along X, Y and Z. */
    int[] halo();

    /** Whether much of the light that reaches a block comes from beyond its halo. */
    default boolean outreachesHalo() {
      return false;
    }
  }
}
