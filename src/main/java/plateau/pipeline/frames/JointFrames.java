package plateau.pipeline.frames;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BiConsumer;
import plateau.blocks.Certificate;
import plateau.denoise.Recipe;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.denoise.refine.FrameFilter;
import plateau.denoise.refine.MatchedFrames;
import plateau.denoise.refine.Refinement;
import plateau.denoise.series.SeriesStream;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.pipeline.ChannelGroup;
import plateau.pipeline.Denoiser;

/** Denoises a time series with each frame's first stage by itself, and a second across frames. */
public final class JointFrames implements Denoiser.Series {
  private final Recipe recipe;
  private final Stop stop;
  private final ChannelGroup group;
  private final BiConsumer<Piece, Grid[]> done;

  /** By channel. */
  private final FrameFilter[] filters;

  /** The frames that have gone in and not yet come out, and their results by channel. */
  private final Deque<Piece> pieces = new ArrayDeque<>();

  private final Deque<Grid[]> results = new ArrayDeque<>();

  public JointFrames(Recipe recipe, Stop stop, ChannelGroup group, BiConsumer<Piece, Grid[]> done) {
    this.recipe = recipe;
    this.stop = stop;
    this.group = group;
    this.done = done;
    this.filters = new FrameFilter[group.channels.length];
  }

  /** What is held of one channel of a series of boxes. */
  public static double bytes(Refinement refinement, Piece box, int frames, int threads) {
    return refinement.isQuick()
        ? SeriesStream.bytes(box, frames, threads)
        : (double) Float.BYTES * MatchedFrames.FLOATS * box.size();
  }

  @Override
  public void add(Piece piece, Piece box, Grid[] f, Workers workers) {
    if (piece.frame() == 0) {
      Arrays.setAll(filters, c -> newFilter());
    }
    double intake = Denoiser.Series.intake(pieces.size());
    Solution pilot = recipe.pilot(f, box, stop, workers.part(0, intake));
    group.findings.solved(Certificate.of(pilot));
    pieces.add(piece);
    results.add(pilot.channels());
    int ready = 0;
    for (int c = 0; c < f.length; c++) {
      ready =
          filters[c].add(
              f[c], pilot.channels()[c], box, workers.part(intake, 1).share(c, f.length));
    }
    for (int n = 0; n < ready; n++) {
      Grid[] u = results.remove();
      for (Grid channel : u) {
        recipe.toAmplitude(channel, box, workers.part(0, 0));
      }
      done.accept(pieces.remove(), u);
    }
  }

  private FrameFilter newFilter() {
    Refinement refinement = recipe.refinement();
    return refinement.isQuick()
        ? new SeriesStream(refinement, group.image.frames())
        : new MatchedFrames(refinement, group.image.frames());
  }
}
