package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;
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
      style = Style.EXCLUSIVE,
      required = false,
      persist = false)
  double reach = 2.5;

  @Parameter(
      label = "Iteration limit",
      description = "Reaching it before the result has settled gives a warning.",
      min = "1",
      style = Style.MORE,
      required = false,
      persist = false)
  int iterations = 500;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Edge map",
      description = "0 within regions and near 1 on edges.",
      style = Style.DERIVED)
  RandomAccessibleInterval<? extends RealType<?>> edges;

  private Hyperstack edgeMap;

  @Override
  void compute(Hyperstack input, Workers workers) {
    edgeMap = isPlanOnly() ? null : newOutput(input, false, false);
    super.compute(input, workers);
    edges = edgeMap == null ? null : edgeMap.image();
  }

  @Override
  Restoration plan(Hyperstack input, int[] channels, Workers workers) {
    double chosen = rofStrength(input, channels, 1, workers);
    return new Restoration() {
      @Override
      public double strength() {
        return chosen;
      }

      @Override
      public Grid[] apply(Grid[] f, double w, Piece piece, Workers part) {
        MumfordShah model = new MumfordShah(f[0], w, reach, part);
        int done = model.run(iterations, part);
        if (piece != null) {
          report.solved(done, model.converged());
          Piece box = selection == null ? piece : new Selection(selection, edgeMap).around(piece);
          edgeMap.write(model.edges(), channels[0], box, part);
        }
        return new Grid[] {model.image()};
      }

      @Override
      public double bytesPerPixel(int dimensions) {
        return Double.BYTES * (9 + 2.0 * dimensions);
      }
    };
  }
}
