package plateau.pipeline;

import java.util.function.BiConsumer;
import plateau.blocks.BlockStore;
import plateau.blocks.Blockwise;
import plateau.blocks.Certificate;
import plateau.denoise.Advisor;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.denoise.Solution;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;

/** The tuned solver and the second stage, with the recipe that the {@link Advisor} gives. */
public final class TvDenoiser implements Denoiser {
  private final ChannelGroup group;
  private final Recipe recipe;
  private final StageOptions stages;
  private final boolean joint;

  public TvDenoiser(ChannelGroup group, NoiseOptions noise, StageOptions stages, Workers workers) {
    Request request = noise.request(group);
    stages.addTo(request, group);
    this.group = group;
    this.recipe = Advisor.advise(request, group.image, group.channels, workers);
    this.stages = stages;
    stages.allowFor(recipe, group);
    this.joint = stages.joint && recipe.refinement() != null;
    NoiseOptions.announce(recipe, group.findings);
    stages.announce(recipe, group.findings);
    if (stages.joint && group.image.frames() == 1) {
      group.findings.warn(
          "frames=joint has no effect, as the image has one frame. Mark a time series as frames (Image > Properties).");
    }
  }

  @Override
  public double strength() {
    return recipe.strength();
  }

  @Override
  public double bytesPerPixel(int dimensions) {
    return recipe.bytesPerPixel(dimensions, group.channels.length)
        + (joint ? Float.BYTES * JointFrames.FLOATS : 0);
  }

  @Override
  public Grid[] solve(Grid[] f, Piece box, Workers workers) {
    Solution solution = recipe.apply(f, box, stages.stop(), workers);
    group.findings.solved(Certificate.of(solution));
    if (solution.iterations() == 0 && recipe.strength() > 0) {
      warnIfLost(Summary.of(f, workers));
    }
    return solution.channels();
  }

  private void warnIfLost(Summary values) {
    if (!values.isConstant()) {
      group.findings.warn(
          "The strength is lost in the rounding of values from "
              + values.min()
              + " to "
              + values.max()
              + ", so nothing was smoothed. If one of them stands for no data, give it as padding.");
    }
  }

  @Override
  public Series series(BiConsumer<Piece, Grid[]> done) {
    return joint
        ? new JointFrames(recipe, stages.stop(), group, done)
        : (piece, box, f, workers) -> {
          Grid[] u = solve(f, box, workers);
          done.accept(piece, u);
          Grid.release(f);
          Grid.release(u);
        };
  }

  @Override
  public Grid trial(Grid[] f, double strength, Workers workers) {
    return recipe.withStrength(strength).apply(f, stages.stop(), workers).image();
  }

  @Override
  public Blockwise inBlocks(Hyperstack input, BlockStore store) {
    return new Blockwise(input, group.channels, recipe, stages.stop(), store);
  }
}
