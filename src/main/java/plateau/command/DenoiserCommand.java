package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import plateau.grid.Hyperstack;
import plateau.grid.Internal;
import plateau.grid.Workers;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.Denoiser;
import plateau.pipeline.Denoising;
import plateau.pipeline.DenoisingOptions;
import plateau.pipeline.Workspace;

/** A denoiser. Each channel gets one plan, which holds for all its slices and frames. */
public abstract class DenoiserCommand extends ImageCommand {
  /** The model, as a methods section cites it. */
  static final String ROF = "total-variation minimisation (Rudin et al., 1992)";

  @Parameter(
      label = "Strength",
      description = "Larger is smoother, and 0 returns the input. It is in intensity units.",
      min = "0",
      style = Style.AUTO + Style.PER_CHANNEL + Style.MAIN + Style.INTENSITY,
      required = false,
      persist = false)
  String strength = Option.AUTO;

  @Parameter(
      label = "Times the automatic strength",
      description = "Asks for more (above 1) or less smoothing than strength=auto gives.",
      min = "0",
      style = Style.FACTOR,
      required = false,
      persist = false)
  double factor = 1;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Residual",
      description = "The input minus the result. It should look like noise.",
      style = Style.DERIVED,
      required = false)
  RandomAccessibleInterval<? extends RealType<?>> residual;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Strength series",
      description = "The middle of the first channel at several strengths, to choose by eye.",
      required = false)
  Montage series;

  @Parameter(
      label = "Result type",
      description =
          SharedHelp.TYPE
              + " auto is same, unless an automatic strength leaves values so low that rounding would move the mean by over 2%.",
      choices = {"auto", "same", "float"},
      style = Group.RESULTS + Style.FOR_INTEGERS,
      required = false,
      persist = false)
  String type = Option.AUTO;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  RandomAccessibleInterval<? extends RealType<?>> result;

  private boolean planOnly;

  DenoiserCommand() {}

  /** Makes the run stop once its choices are in the report, so that a dialog can show them. */
  public final void planOnly() {
    planOnly = true;
  }

  @Internal
  @Override
  public final SelectionUse selectionUse() {
    return SelectionUse.INSIDE;
  }

  /** The method. It may add to the options what is its own. */
  abstract Denoiser.Planner method(DenoisingOptions options);

  /** Takes the outputs that are the method's own. */
  void gather(Denoising.Outputs outputs) {}

  @Override
  final void compute(Workspace workspace, Workers workers) {
    DenoisingOptions options = new DenoisingOptions();
    options.strength = strength;
    options.factor = factor;
    options.type = type;
    options.residual = wants("residual");
    options.series = wants("series");
    options.planOnly = planOnly;
    Denoising.Outputs outputs = new Denoising(workspace, method(options), options).run(workers);
    result = pixelsOf(outputs.result);
    residual = pixelsOf(outputs.residual);
    series = outputs.series == null ? null : new Montage(outputs.series);
    gather(outputs);
  }

  /** For the {@link #methods} of a command that has the keys model and noise. */
  final String tunedSolver() {
    return ROF
        + (used("model", "hessian")
            ? " with a second-order term (Papafitsoros and Schönlieb, 2014)"
            : "")
        + (used("model", "tgv") ? " in its generalised form (Bredies et al., 2010)" : "")
        + (used("noise", "rician") ? " for Rician noise (Gudbjartsson and Patz, 1995)" : "")
        + (used("noise", "poisson") ? " for Poisson noise" : "")
        + ", solved by a primal-dual method (Chambolle and Pock, 2011)";
  }

  static RandomAccessibleInterval<? extends RealType<?>> pixelsOf(Hyperstack output) {
    return output == null ? null : output.image();
  }
}
