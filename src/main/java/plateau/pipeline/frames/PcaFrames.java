package plateau.pipeline.frames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import plateau.blocks.Certificate;
import plateau.denoise.Recipe;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.denoise.pca.LocalPca;
import plateau.denoise.refine.AnscombeTransform;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.noise.FrameChange;
import plateau.pipeline.ChannelGroup;
import plateau.pipeline.Denoiser;

/**
 * Denoises each frame's first stage by itself, and then long runs of frames by {@link LocalPca}.
 */
public final class PcaFrames implements Denoiser.Series {
  private final Recipe recipe;
  private final Stop stop;
  private final ChannelGroup group;
  private final BiConsumer<Piece, Grid[]> done;

  /** For the frames of the run so far; the grids are by channel. */
  private final List<Piece> pieces = new ArrayList<>();

  private final List<Grid[]> inputs = new ArrayList<>();
  private final List<Grid[]> results = new ArrayList<>();

  public PcaFrames(Recipe recipe, Stop stop, ChannelGroup group, BiConsumer<Piece, Grid[]> done) {
    this.recipe = recipe;
    this.stop = stop;
    this.group = group;
    this.done = done;
  }

  /** A series is cut into so many runs of about equal length. */
  private static long runs(int frames) {
    return (frames + LocalPca.MOST_FRAMES - 1L) / LocalPca.MOST_FRAMES;
  }

  /** What is held for each pixel of one frame, with the stabilised copy of each. */
  public static double floats(int frames) {
    return (LocalPca.FLOATS + 1) * (1 + Math.ceil((double) frames / runs(frames)));
  }

  @Override
  public void add(Piece piece, Piece box, Grid[] f, Workers workers) {
    double intake = Denoiser.Series.intake(pieces.size());
    Solution first = recipe.pilot(f, box, stop, workers.part(0, intake));
    group.findings.solved(Certificate.of(first));
    pieces.add(piece);
    inputs.add(f);
    results.add(first.channels());
    int frames = group.image.frames();
    if ((piece.frame() + 1) * runs(frames) / frames > piece.frame() * runs(frames) / frames) {
      finishRun(workers.part(intake, 1));
    }
  }

  private void finishRun(Workers workers) {
    for (int c = 0; c < group.channels.length; c++) {
      refine(
          group.channels[c],
          ofChannel(inputs, c),
          ofChannel(results, c),
          workers.share(c, group.channels.length));
    }
    for (int n = 0; n < pieces.size(); n++) {
      done.accept(pieces.get(n), results.get(n));
    }
    pieces.clear();
    inputs.clear();
    results.clear();
  }

  /** Photon noise is made even first, since a patch is taken to have one level of noise. */
  private void refine(int channel, Grid[] f, Grid[] u, Workers workers) {
    if (!hasPhotonNoise(channel, workers)) {
      LocalPca.refine(f, u, recipe.mapsToAmplitude(), workers);
      return;
    }
    AnscombeTransform noise = new AnscombeTransform(false, recipe.sigma(), recipe.level());
    Grid[] even = new Grid[f.length];
    Arrays.setAll(even, t -> noise.stabilise(f[t], u[t], workers));
    LocalPca.refine(f, even, false, workers);
    for (int t = 0; t < f.length; t++) {
      noise.restore(even[t], u[t], workers);
      u[t].paste(even[t], new int[3]);
    }
  }

  /** Single frames alone can mislead, as tissue in coarse voxels looks like such noise. */
  private boolean hasPhotonNoise(int channel, Workers workers) {
    return !recipe.mapsToAmplitude()
        && recipe.level().gain() > 0
        && new FrameChange(group.image, channel, workers).growsLike(recipe.level());
  }

  private static Grid[] ofChannel(List<Grid[]> frames, int c) {
    return frames.stream().map(frame -> frame[c]).toArray(Grid[]::new);
  }
}
