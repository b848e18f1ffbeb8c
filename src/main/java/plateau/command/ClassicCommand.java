package plateau.command;

import java.util.Arrays;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import plateau.classic.ClassicScheme;
import plateau.classic.Lattice;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;

/** One of the published schemes. */
public abstract class ClassicCommand extends DenoiserCommand {
  @Parameter(
      label = "Tolerance",
      description =
          "Stops when the largest change in one iteration, over the largest absolute input value, is below this. 0 runs exactly the iteration limit.",
      min = "0",
      style = Style.AUTO + Style.MORE,
      required = false,
      persist = false)
  String tolerance = Option.AUTO;

  @Parameter(
      label = "Iteration limit",
      description = "Reaching it before the tolerance gives a warning.",
      min = "1",
      style = Style.MORE,
      required = false,
      persist = false)
  int iterations = 5000;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Convergence",
      description = "Energy and change for each iteration: a plot, or a table when headless.",
      required = false)
  Chart convergence;

  ClassicCommand() {}

  abstract ClassicScheme scheme(Lattice lattice, double w);

  /** The strength for a channel, reported. */
  double strengthFor(Hyperstack input, int[] channels, Workers workers) {
    return rofStrength(input, channels, 1, workers);
  }

  @Override
  final void compute(Hyperstack input, Workers workers) {
    Table history = new Table("Channel", "Slice", "Frame", "Iteration", "Energy", "Change");
    convergence =
        wants("convergence") ? new Chart("Iteration", "Relative size", true, history) : null;
    super.compute(input, workers);
  }

  @Override
  final Restoration plan(Hyperstack input, int[] channels, Workers workers) {
    double chosen = strengthFor(input, channels, workers);
    return new Restoration() {
      @Override
      public double strength() {
        return chosen;
      }

      @Override
      public Grid[] apply(Grid[] f, double w, Piece piece, Workers part) {
        boolean idle = w == 0 || Summary.of(f[0], part).isConstant();
        return new Grid[] {
          idle ? f[0].copy() : solve(scheme(new Lattice(f[0], part), w), channels[0], piece)
        };
      }

      @Override
      public double bytesPerPixel(int dimensions) {
        return Double.BYTES * (5 + 3.0 * dimensions) + 1;
      }
    };
  }

  private Grid solve(ClassicScheme scheme, int channel, Piece piece) {
    ClassicScheme.History history = null;
    if (piece != null && convergence != null) {
      history =
          (iteration, energy, change) ->
              convergence.table.add(
                  channel + 1, piece.start(2) + 1, piece.frame() + 1, iteration, energy, change);
    }
    int done = scheme.run(number(tolerance, scheme.defaultTolerance()), iterations, history);
    if (piece != null) {
      report.solved(done, scheme.converged());
      finished(scheme);
    }
    if (history != null && convergence.series().isEmpty()) {
      plotFirstRun();
    }
    return scheme.result();
  }

  /** Lets a scheme report what it found. */
  void finished(ClassicScheme scheme) {}

  private void plotFirstRun() {
    double[] energy = convergence.table.numbers("Energy");
    double lowest = Arrays.stream(energy).min().orElse(0);
    double[] above =
        Arrays.stream(energy).map(e -> e > lowest ? e / lowest - 1 : Double.NaN).toArray();
    double[] steps = convergence.table.numbers("Iteration");
    convergence.add("Energy above its lowest", steps, above, false);
    convergence.add("Largest change", steps, convergence.table.numbers("Change"), false);
  }
}
