package plateau.pipeline;

import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import plateau.blocks.BlockSize;
import plateau.blocks.BlockStore;
import plateau.blocks.Blockwise;
import plateau.blocks.Certificate;
import plateau.denoise.Advisor;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.denoise.Solution;
import plateau.denoise.auto.UnevenNoise;
import plateau.denoise.series.SeriesStream;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.FrameChange;
import plateau.noise.NoiseKind;
import plateau.noise.map.NoiseMap;
import plateau.pipeline.check.ResidualCheck;
import plateau.pipeline.check.RicianShift;
import plateau.pipeline.frames.JointFrames;
import plateau.pipeline.frames.PcaFrames;

/** The tuned solver and the second stage, with the recipe that the {@link Advisor} gives. */
public final class TvDenoiser implements Denoiser {
  /** Chosen: beyond the error of either estimate, by which a σ may exceed what frames differ by. */
  private static final double OVERSTATED = 2;

  /** In pixel widths. Chosen: the second stage's reach, and the first's at usual strengths. */
  private static final int JOINT_HALO = SeriesStream.REACH + 8;

  private final ChannelGroup group;
  private final Recipe recipe;
  private final StageOptions stages;
  private final boolean joint;
  private final boolean pca;
  private final int threads;
  private final Request request;

  public TvDenoiser(ChannelGroup group, NoiseOptions noise, StageOptions stages, Workers workers) {
    this.request = noise.request(group);
    stages.addTo(request, group);
    this.group = group;
    Recipe advised = Advisor.advise(request, group.image, group.channels, workers);
    this.recipe = advised.map() == null ? advised : advised.following(placed(advised.map()));
    this.stages = stages;
    this.threads = workers.threads();
    stages.allowFor(recipe, group);
    this.joint = stages.joint && recipe.refinement() != null;
    this.pca = stages.takesPca(group) && joint;
    NoiseOptions.announce(recipe, group.findings);
    stages.announce(recipe, pca, group.findings);
    if (group.isAutomatic()
        && !pca
        && group.image.frames() > 1
        && recipe.noise() != NoiseKind.IMPULSE) {
      checkAgainstFrames(workers.part(0, 0));
    }
    if (stages.joint && group.image.frames() == 1) {
      group.findings.warn(
          "frames=joint has no effect, as the image has one frame. Mark a time series as frames (Image > Properties).");
    }
  }

  private void checkAgainstFrames(Workers workers) {
    DoubleUnaryOperator sigmaAt =
        recipe.level().gain() > 0 ? recipe.level()::sigmaAt : unused -> recipe.sigma();
    if (new FrameChange(group.image, group.channels[0], workers).overstatement(sigmaAt)
        > OVERSTATED) {
      group.findings.warn(
          "Successive frames differ by much less than the noise that was found in each, so fine structure may have been taken for noise. Give frames=joint refine=pca, or a lower sigma.");
    }
  }

  @Override
  public double strength() {
    return recipe.strength();
  }

  @Override
  public double bytes(Piece box) {
    int frames = group.image.frames();
    double held =
        pca
            ? Float.BYTES * PcaFrames.floats(frames) * box.size()
            : joint ? JointFrames.bytes(recipe.refinement(), box, frames, threads) : 0;
    return held + box.size() * recipe.bytesPerPixel(box.dimensions(), group.channels.length);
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
    if (pca) {
      return new PcaFrames(recipe, stages.stop(), group, done);
    }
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
  public int[] halo() {
    double given = group.number("halo", stages.halo);
    int width = Double.isNaN(given) ? JOINT_HALO : (int) Math.ceil(given);
    return stages.joint ? BlockSize.halo(width, group.image.spacing()) : null;
  }

  @Override
  public void check(Hyperstack result, Workers workers) {
    RicianShift.report(
        recipe.mapsToAmplitude() ? RicianShift.of(group.image, result, group.channels, workers) : 0,
        request.kindInDoubt,
        group.findings);
    // Local PCA measures the noise anew.
    if (!pca && ResidualCheck.appliesTo(request, recipe)) {
      ResidualCheck.run(group, result, recipe.sigma(), request.step, workers);
    }
  }

  @Override
  public Grid trial(Grid[] f, Piece box, double strength, Workers workers) {
    return recipe.withStrength(strength).apply(f, box, stages.stop(), workers).image();
  }

  /** The map that the recipe follows; or else one that is measured now, whatever the options. */
  @Override
  public Function<Piece, Grid> noise(int channel, Workers workers) {
    NoiseMap map =
        recipe.map() != null
            ? recipe.map()
            : placed(UnevenNoise.measure(group.image, channel, workers));
    double sigma = recipe.map() != null ? recipe.sigma() : map.typical;
    return box -> map.at(box, workers).map(factor -> sigma * factor, workers);
  }

  private NoiseMap placed(NoiseMap ofGroup) {
    return ofGroup.startingAt(group.area.start(0), group.area.start(1));
  }

  @Override
  public Blockwise inBlocks(Hyperstack input, BlockStore store) {
    return new Blockwise(input, group.channels, recipe, stages.stop(), store);
  }
}
