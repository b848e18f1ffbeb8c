package plateau.command;

import java.util.Arrays;
import plateau.classic.ClassicScheme;
import plateau.grid.Piece;
import plateau.pipeline.ClassicPlanner;

/**
 * Fills the convergence chart of a classic scheme: all solves in its table, the first as curves.
 */
final class ConvergenceLog implements ClassicPlanner.Log {
  private final Chart chart;

  private ConvergenceLog(Chart chart) {
    this.chart = chart;
  }

  static Chart newChart() {
    return new Chart(
        "Iteration",
        "Relative size",
        true,
        new Table("Channel", "Slice", "Frame", "Iteration", "Energy", "Change"));
  }

  /** Null if there is no chart. */
  static ConvergenceLog filling(Chart chart) {
    return chart == null ? null : new ConvergenceLog(chart);
  }

  @Override
  public ClassicScheme.History begin(int channel, Piece piece) {
    return (iteration, energy, change) ->
        chart.table.add(
            channel + 1, piece.start(2) + 1, piece.frame() + 1, iteration, energy, change);
  }

  @Override
  public void end() {
    if (chart.series().isEmpty()) {
      double[] energy = chart.table.numbers("Energy");
      double lowest = Arrays.stream(energy).min().orElse(0);
      double[] above =
          Arrays.stream(energy).map(e -> e > lowest ? e / lowest - 1 : Double.NaN).toArray();
      double[] steps = chart.table.numbers("Iteration");
      chart.add("Energy above its lowest", steps, above, false);
      chart.add("Largest change", steps, chart.table.numbers("Change"), false);
    }
  }
}
