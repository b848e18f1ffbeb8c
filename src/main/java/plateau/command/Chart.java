package plateau.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Curves to plot where there is a display, and the table behind them for where there is none. */
public final class Chart {
  public final String xLabel;
  public final String yLabel;
  public final boolean logarithmic;
  public final Table table;

  private final List<Series> series = new ArrayList<>();

  Chart(String xLabel, String yLabel, boolean logarithmic, Table table) {
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.logarithmic = logarithmic;
    this.table = table;
  }

  void add(String name, double[] x, double[] y, boolean dots) {
    series.add(new Series(name, x, y, dots));
  }

  public List<Series> series() {
    return Collections.unmodifiableList(series);
  }

  /** A line, or separate dots. */
  public static final class Series {
    public final String name;
    public final double[] x;
    public final double[] y;
    public final boolean dots;

    private Series(String name, double[] x, double[] y, boolean dots) {
      this.name = name;
      this.x = x;
      this.y = y;
      this.dots = dots;
    }
  }
}
