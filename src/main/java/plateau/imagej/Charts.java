package plateau.imagej;

import ij.gui.Plot;
import java.awt.Color;
import java.util.stream.Collectors;
import plateau.command.Chart;

/** Draws a {@link Chart} as a plot. */
final class Charts {
  private static final Color[] CURVE_COLOURS = {
    new Color(0x0072b2), new Color(0xd55e00), new Color(0x009e73), new Color(0xcc79a7)
  };

  private Charts() {}

  static void show(Chart chart, String title) {
    Plot plot = new Plot(title, chart.xLabel, chart.yLabel);
    plot.setAxisYLog(chart.logarithmic);
    for (int n = 0; n < chart.series().size(); n++) {
      Chart.Series series = chart.series().get(n);
      Color colour = CURVE_COLOURS[n % CURVE_COLOURS.length];
      plot.setColor(colour, colour);
      plot.add(series.dots ? "circle" : "line", series.x, series.y);
    }
    plot.setColor(Color.BLACK);
    plot.addLegend(
        chart.series().stream().map(series -> series.name).collect(Collectors.joining("\n")));
    plot.setLimitsToFit(false);
    plot.show();
  }
}
