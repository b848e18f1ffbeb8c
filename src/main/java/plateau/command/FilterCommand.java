package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import plateau.grid.Hyperstack;

/** A command whose result is the input in another state, with the same size and units. */
public abstract class FilterCommand extends ImageCommand {
  @Parameter(
      label = "Result type",
      description = "same rounds and clamps to the input's type; float keeps calibrated values.",
      choices = {"same", "float"},
      style = Style.MORE,
      required = false,
      persist = false)
  String type = "same";

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  RandomAccessibleInterval<? extends RealType<?>> result;

  FilterCommand() {}

  final Hyperstack newResult(Hyperstack input, boolean blockwise) {
    return newOutput(input, type.equals("same"), blockwise);
  }
}
