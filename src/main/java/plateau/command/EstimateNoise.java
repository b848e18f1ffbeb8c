package plateau.command;

import java.util.Arrays;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Hyperstack;
import plateau.grid.Internal;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.Correlation;
import plateau.noise.NoiseEstimate;
import plateau.noise.NoiseLevel;
import plateau.option.Numbers;
import plateau.pipeline.Workspace;

/** See {@link NoiseEstimate}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "estimate-noise",
    description = "Measures the noise: its level, growth with the signal, and correlation.")
public final class EstimateNoise extends ImageCommand {
  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Noise",
      description = "One row for each channel, saved as CSV.")
  Table table;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Variance against mean",
      description = "Measured points and the fitted law: a plot, or a table when headless.")
  Chart plot;

  @Internal
  @Override
  public SelectionUse selectionUse() {
    return SelectionUse.BOUNDS;
  }

  @Override
  void compute(Workspace workspace, Workers workers) {
    Hyperstack area = workspace.selected();
    table =
        new Table(
            "Channel",
            "Kind",
            "Sigma",
            "Gain",
            "Offset",
            "ReadNoise",
            "CorrelationX",
            "CorrelationY",
            "CorrelationZ",
            "Impulses");
    plot =
        new Chart(
            "Mean", "Noise variance", false, new Table("Channel", "Mean", "Variance", "Fitted"));
    for (int c : workspace.channels()) {
      NoiseEstimate noise = NoiseEstimate.of(Tiles.read(area, new int[] {c}, workers)[0], workers);
      NoiseLevel level = noise.level();
      Correlation correlation = noise.correlation();
      table.add(
          c + 1,
          Numbers.text(noise.kind()),
          noise.sigma(noise.kind()),
          level.gain(),
          level.offset(),
          level.readNoise(),
          correlation.along(0),
          correlation.along(1),
          correlation.along(2),
          noise.impulses());
      addCurve(c + 1, noise);
    }
    report.putColumns(table);
  }

  private void addCurve(int channel, NoiseEstimate noise) {
    double[] means = noise.curve().means();
    double[] variances = noise.curve().variances();
    double[] fitted = Arrays.stream(means).map(noise.variance(noise.kind())).toArray();
    plot.add("Channel " + channel, means, variances, true);
    plot.add("Fit " + channel, means, fitted, false);
    for (int n = 0; n < means.length; n++) {
      plot.table.add(channel, means[n], variances[n], fitted[n]);
    }
  }

  @Override
  String methods() {
    return "The image's noise was estimated";
  }
}
