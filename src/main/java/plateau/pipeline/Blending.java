package plateau.pipeline;

import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Solves in blocks with a method whose reach has no end, so that no halo makes neighbours agree
 * exactly. Each fades into the next over the inner half of its halo.
 */
final class Blending {
  private Blending() {}

  /** Solves one channel of a box, and adds it to an output of float zeros. */
  static void solve(
      EvenBlocks blocks,
      Denoiser plan,
      Hyperstack input,
      int channel,
      Piece box,
      Hyperstack output,
      Workers workers) {
    int[] halo = plan.halo();
    int[] fade = new int[3];
    Arrays.setAll(fade, axis -> Math.min(halo[axis], blocks.shortest(axis)) / 2);
    List<Piece> cores = blocks.cores();
    for (int n = 0; n < cores.size(); n++) {
      Piece core = cores.get(n).movedInto(box);
      Piece outer = core.grown(halo, box);
      Piece kept = core.grown(fade, box);
      Workers part = workers.share(n, cores.size());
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
}
