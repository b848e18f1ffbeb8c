package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Workers;
import plateau.segment.BiasField;
import plateau.segment.Scene;

/** See {@link BiasField}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "debias",
    description = "Removes smooth shading, such as an MRI coil's, and returns it as a field.")
public final class BiasFieldCorrect extends FilterCommand {
  @Parameter(
      label = "Kinds of tissue",
      description = "How many levels the unshaded image has, counting the background.",
      min = "2",
      max = "16",
      required = false,
      persist = false)
  int phases = 4;

  @Parameter(
      label = "Degree",
      description = "The degree of the polynomial field. Higher follows finer shading.",
      min = "1",
      max = "6",
      style = Style.MORE,
      required = false,
      persist = false)
  int degree = BiasField.DEFAULT_DEGREE;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Field",
      description =
          "The shading, with a mean of 1 over the tissue. The result is the input over it.",
      style = Style.DERIVED)
  RandomAccessibleInterval<? extends RealType<?>> field;

  @Override
  void compute(Hyperstack input, Workers workers) {
    Hyperstack corrected = newResult(input, false);
    Hyperstack shading = newOutput(input, false, false);
    Memory.require(4.0 * Float.BYTES * input.pieces().get(0).size(), "use mode=2d");
    forEachPiece(
        input,
        workers,
        (piece, part) -> {
          for (int c : allChannels(input)) {
            Grid b =
                BiasField.of(Scene.whole(input, new int[] {c}, piece, part), phases, degree, part);
            Grid f = input.read(c, piece, part);
            f.combine(b, (value, gain) -> value / gain, part);
            corrected.write(f, c, piece, part);
            shading.write(b, c, piece, part);
          }
        });
    result = corrected.image();
    field = shading.image();
  }
}
