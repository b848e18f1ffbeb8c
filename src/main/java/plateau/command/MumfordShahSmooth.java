package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.option.Group;
import plateau.option.Style;
import plateau.pipeline.Denoiser;
import plateau.pipeline.Denoising;
import plateau.pipeline.DenoisingOptions;
import plateau.pipeline.MumfordShahDenoiser;
import plateau.segment.MumfordShah;

/** See {@link MumfordShah}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "mumford-shah",
    description = "Smooths within regions, keeps their edges, and maps those edges.")
public final class MumfordShahSmooth extends DenoiserCommand {
  @Parameter(
      label = "Smoothing distance",
      description = "How far regions are smoothed, in pixel widths.",
      min = "0",
      style = Style.EXCLUSIVE + Style.PIXELS,
      required = false,
      persist = false)
  double reach = 2.5;

  @Parameter(
      label = "Iteration limit",
      description = "Reaching it before the result has settled gives a warning.",
      min = "1",
      style = Group.SOLVER,
      required = false,
      persist = false)
  int iterations = 500;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Edge map",
      description = "0 within regions and near 1 on edges.",
      style = Style.DERIVED)
  RandomAccessibleInterval<? extends RealType<?>> edges;

  @Override
  Denoiser.Planner method(DenoisingOptions options) {
    options.edges = true;
    return (group, workers) -> new MumfordShahDenoiser(group, reach, iterations, workers);
  }

  @Override
  void gather(Denoising.Outputs outputs) {
    edges = pixelsOf(outputs.edges);
  }

  @Override
  String methods() {
    return "The image was smoothed with the Mumford-Shah model (Mumford and Shah, 1989) in its phase-field form (Ambrosio and Tortorelli, 1990)";
  }
}
