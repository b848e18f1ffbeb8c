package plateau.imagej.job;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.Window;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.imagej.Desktop;
import plateau.imagej.Rois;
import plateau.imagej.roi.RoiSets;

/** Shows what a job has found in the active image. */
final class Showing {
  private static final Color[] OUTLINES = {Color.YELLOW, Color.CYAN};

  /** The golden ratio keeps the hues of neighbouring lines apart. */
  private static final float HUE_STEP = 0.618f;

  private final String title;
  private final ImagePlus image;

  /** Null without windows. It dates from before the work, so that it also places a new Log. */
  private final Desktop desktop = IJ.getInstance() == null ? null : new Desktop();

  Showing(String title, ImagePlus image) {
    this.title = title;
    this.image = image;
  }

  /** {@code rows} and {@code plotted} may be null. */
  void show(Rows rows, List<Path> roiSets, Path picture, String plotted) throws IOException {
    List<Roi> outlines = new ArrayList<>();
    for (int n = 0; n < roiSets.size(); n++) {
      for (Roi roi : RoiSets.read(roiSets.get(n))) {
        roi.setStrokeColor(OUTLINES[n % OUTLINES.length]);
        outlines.add(roi);
      }
    }
    Rois.outline(image, outlines);
    if (rows != null && desktop == null) {
      StringWriter text = new StringWriter().append(String.join(",", rows.columns)).append("\n");
      rows.write(rows.columns, text);
      IJ.log(text.toString());
    } else if (rows != null) {
      openWindows(rows, picture, plotted);
    }
  }

  private void openWindows(Rows rows, Path picture, String plotted) {
    new ImagePlus(title + " Outlines", IJ.openImage(picture.toString()).getProcessor()).show();
    if (plotted != null && rows.columns.contains("Time") && rows.size() > 0) {
      plot(rows, plotted).show();
    }
    table(rows).show(title);
    // A second run, with other options, must not take the picture or the plot for its image.
    IJ.selectWindow(image.getID());
    Window table = WindowManager.getWindow(title);
    if (table != null && image.getWindow() != null) {
      desktop.arrange(image, image, table);
    }
  }

  /** After the other windows have found their places, as they might hide the warnings. */
  void raiseLog() {
    Window log = WindowManager.getWindow("Log");
    if (log != null) {
      EventQueue.invokeLater(log::toFront);
    }
  }

  private ResultsTable table(Rows rows) {
    ResultsTable table = new ResultsTable();
    for (int row = 0; row < rows.size(); row++) {
      table.incrementCounter();
      for (String column : rows.columns) {
        String text = rows.text(column, row);
        if (column.equals(GatheredTable.FILE)) {
          table.addLabel(image.getTitle());
        } else if (text.equals("NaN") || !Double.isNaN(rows.number(column, row))) {
          table.addValue(column, rows.number(column, row));
        } else {
          table.addValue(column, text);
        }
      }
    }
    return table;
  }

  /** A line for each object, or one for a summary. */
  private Plot plot(Rows rows, String column) {
    Plot plot = new Plot(title + " Plot", "Time (" + rows.text("TimeUnit", 0) + ")", column);
    Map<String, List<Integer>> lines =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(Collectors.groupingBy(row -> rows.text("Object", row)));
    float hue = 0;
    for (List<Integer> line : lines.values()) {
      hue += HUE_STEP;
      plot.setColor(Color.getHSBColor(hue, 0.9f, 0.7f));
      plot.add(
          "line",
          line.stream().mapToDouble(row -> rows.number("Time", row)).toArray(),
          line.stream().mapToDouble(row -> rows.number(column, row)).toArray());
    }
    plot.setLimitsToFit(false);
    return plot;
  }
}
