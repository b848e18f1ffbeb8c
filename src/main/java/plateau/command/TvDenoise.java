package plateau.command;

import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.blocks.Blockwise;
import plateau.blocks.Certificate;
import plateau.denoise.Advisor;
import plateau.denoise.Recipe;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** The exact minimiser of ½‖u − f‖² + w R(u), with the model and w chosen from the image. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "denoise",
    description = "Removes noise and keeps edges. It needs no settings.")
public final class TvDenoise extends TunedCommand {
  @Parameter(
      label = "Model",
      description =
          "tv suits flat regions with sharp edges, hessian the smooth shading of optics, tgv ramps. auto is tv when the strength is given.",
      choices = {"auto", "tv", "anisotropic", "huber", "hessian", "tgv"},
      style = Style.PER_CHANNEL + Style.MORE,
      required = false,
      persist = false)
  String model = Option.AUTO;

  @Parameter(
      label = "Kind of noise",
      description =
          "poisson for photon counts, rician for MRI, impulse for salt and pepper. auto is gaussian when the strength is given.",
      choices = {"auto", "gaussian", "poisson", "rician", "impulse"},
      style = Style.PER_CHANNEL,
      required = false,
      persist = false)
  String noise = Option.AUTO;

  @Parameter(
      label = "Channels",
      description = "coupled channels share their edges. auto couples RGB only.",
      choices = {"auto", "separate", "coupled"},
      style = Style.MORE,
      required = false,
      persist = false)
  String channels = Option.AUTO;

  @Parameter(
      label = "Tolerance",
      description =
          "The certified RMS error as a fraction of the strength. 0 runs exactly the iteration limit.",
      min = "0",
      style = Style.MORE,
      required = false,
      persist = false)
  double tolerance = Stop.DEFAULT_TOLERANCE;

  @Parameter(
      label = "Block size",
      description =
          "The edge in pixels of blocks to work in. 0 uses blocks only if memory is short.",
      min = "0",
      style = Style.MORE,
      required = false,
      persist = false)
  int block;

  @Override
  boolean couplesChannels() {
    return channels.equals("coupled") || (channels.equals(Option.AUTO) && rgb);
  }

  @Override
  Restoration plan(Hyperstack input, int[] group, Workers workers) {
    Recipe recipe = Advisor.advise(request(model, noise, input, group), input, group, workers);
    announce(recipe);
    return new Plan(recipe, group.length);
  }

  @Override
  boolean denoiseInBlocks(Hyperstack input, List<Pass> passes, boolean fits, Workers workers) {
    if (fits && block == 0) {
      return false;
    }
    Hyperstack output = newResult(input, true);
    for (int g = 0; g < passes.size(); g++) {
      Recipe recipe = ((Plan) passes.get(g).plan).recipe;
      Blockwise blockwise =
          new Blockwise(
              input, passes.get(g).channels, recipe, new Stop(tolerance, iterations), store);
      note(blockwise.run(output, block, share(workers, g, passes.size())));
      report.put("halo", blockwise.halo());
      if (!blockwise.isSeamless()) {
        report.warn(
            "At this strength blocks still feel their borders, and faint seams may show. Give Java more memory, or lower the strength.");
      }
    }
    result = output.image();
    return true;
  }

  private void note(Certificate certificate) {
    report.solved(certificate.iterations, certificate.converged);
    report.bound(certificate.bound);
  }

  private final class Plan implements Restoration {
    final Recipe recipe;
    private final int channelCount;

    Plan(Recipe recipe, int channelCount) {
      this.recipe = recipe;
      this.channelCount = channelCount;
    }

    @Override
    public double strength() {
      return recipe.strength();
    }

    @Override
    public Grid[] apply(Grid[] f, double w, Piece piece, Workers workers) {
      Solution solution = recipe.withStrength(w).apply(f, new Stop(tolerance, iterations), workers);
      if (piece != null) {
        note(Certificate.of(solution));
      }
      return solution.channels();
    }

    @Override
    public double bytesPerPixel(int dimensions) {
      return recipe.bytesPerPixel(dimensions, channelCount);
    }
  }
}
