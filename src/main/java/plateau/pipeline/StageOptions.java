package plateau.pipeline;

import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.denoise.Stop;
import plateau.denoise.auto.AutoTolerance;
import plateau.denoise.pca.LocalPca;
import plateau.denoise.refine.Refinement;
import plateau.grid.InputException;
import plateau.grid.ValueScale;
import plateau.noise.map.NoiseMap;
import plateau.option.Option;

/** The options of TV Denoise for what comes before and after the variational stage, and its end. */
public final class StageOptions {
  /** These five are texts that may have a value for each channel. */
  public String refine = Option.AUTO;

  public String correlationX = Option.AUTO;
  public String correlationY = Option.AUTO;
  public String spread = Option.AUTO;
  public String variation = Option.AUTO;

  public boolean joint;

  /** The margin of the blocks of joint frames, as a text like those above. */
  public String halo = Option.AUTO;

  /** Whether the image's unit is no microscope's. */
  public boolean mayBeMri;

  /** For all channels; NaN for automatic. */
  public double tolerance = Double.NaN;

  public int iterations = Stop.DEFAULT_ITERATIONS;

  /** The least that any channel needs, since there is one tolerance for all. */
  private double enough = Double.POSITIVE_INFINITY;

  /** Lets an automatic tolerance allow for a group's recipe, and records it. */
  void allowFor(Recipe recipe, ChannelGroup group) {
    if (Double.isNaN(tolerance)) {
      double step = recipe.spread() == 0 ? step(group) : 0;
      enough =
          Math.min(
              enough,
              group.isAutomatic()
                  ? AutoTolerance.of(recipe, Math.min(step, 2 * recipe.sigma()))
                  : Stop.DEFAULT_TOLERANCE);
      group.findings.settle(
          "tolerance",
          enough == Stop.DEFAULT_TOLERANCE && !group.isAutomatic() ? Option.AUTO : (Object) enough);
    }
  }

  /** The step is taken from the input, so that the pixels do not depend on the result's type. */
  private static double step(ChannelGroup group) {
    ValueScale scale = group.image.scale();
    return group.image.isInteger() ? Math.abs(scale.shown(1) - scale.shown(0)) : 0;
  }

  /** Is final once all groups have been planned. */
  Stop stop() {
    return new Stop(Double.isNaN(tolerance) ? enough : tolerance, iterations);
  }

  /** Whether a group's second stage is local PCA. A given strength has it only if it is named. */
  boolean takesPca(ChannelGroup group) {
    String stage = group.text("refine", refine);
    boolean enough = group.image.frames() >= LocalPca.FEWEST_FRAMES;
    if (stage.equals("pca") && !enough) {
      throw new InputException(
          "refine=pca needs at least "
              + LocalPca.FEWEST_FRAMES
              + " frames, and the image has "
              + group.image.frames()
              + ". Use refine=quick, or mark its volumes as frames.");
    }
    return stage.equals("pca")
        || (stage.equals(Option.AUTO)
            && joint
            && enough
            && group.isAutomatic()
            && mayBeMri
            && group.image.pieces().get(0).dimensions() == 3);
  }

  void addTo(Request request, ChannelGroup group) {
    String stage = group.text("refine", refine);
    request.step = step(group);
    request.refine =
        joint
            ? Boolean.TRUE
            : stage.equals(Option.AUTO) ? null : Boolean.valueOf(!stage.equals("none"));
    request.quick = stage.equals("quick") || (stage.equals(Option.AUTO) && group.isAutomatic());
    String varies = group.text("variation", variation);
    request.uneven =
        (varies.equals(Option.AUTO) && group.isAutomatic())
            ? null
            : Boolean.valueOf(varies.equals("map"));
    request.correlation[0] = group.number("correlationx", correlationX);
    request.correlation[1] = group.number("correlationy", correlationY);
    // Local PCA measures the noise anew, so doubts about the first stage's do not reach its result.
    request.doubts =
        takesPca(group)
            ? (cause, remedy) -> {}
            : (cause, remedy) -> group.findings.warn(cause + " " + remedy);
    request.spread = group.number("spread", spread);
  }

  /**
   * Reports the options that give a recipe's stages. A plain one at a given strength needs none.
   */
  void announce(Recipe recipe, boolean pca, Findings findings) {
    Refinement second = recipe.refinement();
    findings.choose(
        "refine",
        second != null
            ? (pca ? "pca" : second.isQuick() ? "quick" : "wiener")
            : refine.equals(Option.AUTO) ? Option.AUTO : "none");
    NoiseMap map = recipe.map();
    double[] rho = second != null ? second.correlation : map != null ? map.correlation : null;
    findings.record("correlationx", rho == null ? Option.AUTO : (Object) rho[0]);
    findings.record("correlationy", rho == null ? Option.AUTO : (Object) rho[1]);
    findings.choose(
        "variation", map != null ? "map" : variation.equals(Option.AUTO) ? Option.AUTO : "none");
    findings.record("spread", recipe.spread() == 0 ? Option.AUTO : (Object) recipe.spread());
  }
}
