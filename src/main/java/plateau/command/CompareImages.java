package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.option.Style;
import plateau.pipeline.Workspace;
import plateau.quality.Comparison;

/** See {@link Comparison}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "compare",
    description =
        "Measures an image against a reference: MSE, PSNR, SNR, SSIM and total variation.")
public final class CompareImages extends ImageCommand {
  private static final int WORKING_FLOATS = 12;

  @Parameter(
      label = "Reference",
      description = "The clean image, of the same size.",
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> reference;

  @Parameter(
      label = "Peak value",
      description =
          "The data range for PSNR and SSIM. auto is 255 if either image is 8-bit, else the reference's range.",
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Group.METHOD + Style.INTENSITY,
      required = false,
      persist = false)
  String peak = Option.AUTO;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Results",
      description = "One row for each channel, saved as CSV.")
  Table table;

  @Override
  public void validate() {
    if (reference == null) {
      throw new OptionException(
          "There is nothing to compare with. Set reference to the clean image.");
    }
  }

  @Override
  void compute(Workspace workspace, Workers workers) {
    Hyperstack input = workspace.input;
    Hyperstack clean = layout.secondOfSameSize(reference);
    if (clean.channels() != input.channels()) {
      throw new InputException(
          "The image has "
              + input.channels()
              + " channel(s) and the reference "
              + clean.channels()
              + ". Compare like with like.");
    }
    workspace.requireMemory((double) WORKING_FLOATS * Float.BYTES * workspace.piece().size());
    table = new Table("Channel", "MSE", "PSNR", "SNR", "SSIM", "TV", "Peak");
    for (int c : workspace.channels()) {
      double range = Option.number(peak, Double.NaN);
      if (Double.isNaN(range)) {
        range =
            clean.isEightBit() || input.isEightBit() ? 255 : rangeOf(clean.summarise(c, workers));
      }
      Comparison comparison = new Comparison(range);
      Workspace.forEachPiece(
          input,
          workers.share(c, input.channels()),
          (piece, part) ->
              comparison.add(input.read(c, piece, part), clean.read(c, piece, part), part));
      table.add(
          c + 1,
          comparison.mse(),
          comparison.psnr(),
          comparison.snr(),
          comparison.ssim(),
          comparison.totalVariation(),
          range);
    }
    report.putColumns(table);
  }

  private double rangeOf(Summary values) {
    if (values.isConstant()) {
      report.warn("The reference is constant, so PSNR and SSIM refer to a peak of 1. Set peak.");
      return 1;
    }
    return (double) values.max() - values.min();
  }

  @Override
  String methods() {
    return "The images were compared by PSNR and SSIM (Wang et al., 2004)";
  }
}
