package plateau.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import plateau.command.Chart;
import plateau.command.Montage;
import plateau.command.Option;
import plateau.command.Regions;
import plateau.command.Report;
import plateau.command.SafeFile;
import plateau.command.Style;
import plateau.command.Table;

/** Shows a run's outputs and saves those that were given a file. The main result ends up active. */
final class Presenter {
  private static final Color[] CURVE_COLOURS = {
    new Color(0x0072b2), new Color(0xd55e00), new Color(0x009e73), new Color(0xcc79a7)
  };

  private final Run run;
  private final boolean interactive;
  private final Report report;
  private Overlay outlines;

  Presenter(Run run, boolean interactive) {
    this.run = run;
    this.interactive = interactive;
    this.report = run.command.report();
  }

  void present() {
    List<Option> outputs = new ArrayList<>(run.invocation.outputs());
    Collections.reverse(outputs);
    IOException failure = null;
    for (Option output : outputs) {
      try {
        present(output);
      } catch (IOException | InvalidPathException e) {
        // The other outputs are still shown, so that the work is not lost.
        failure =
            new IOException(
                "Cannot save "
                    + output.key()
                    + " to "
                    + run.invocation.path(output)
                    + " ("
                    + e
                    + "). Check the path.",
                e);
      }
    }
    tell();
    if (failure != null) {
      throw new UncheckedIOException(failure.getMessage(), failure);
    }
  }

  private void present(Option output) throws IOException {
    Object value = output.get(run.command);
    if (value instanceof Table) {
      append((Table) value);
      saveText(output, ((Table) value).toCsv());
    } else if (value instanceof Chart) {
      show((Chart) value, output);
      saveText(output, ((Chart) value).table.toCsv());
    } else if (value instanceof Regions) {
      List<Roi> rois = Rois.of((Regions) value, run.image.getNChannels());
      Rois.addToManager(rois);
      outlines = Rois.overlay(run.image.getNChannels() == 1 ? rois : Rois.of((Regions) value, 1));
      save(output, file -> Rois.write(rois, file));
    } else if (value instanceof Montage) {
      new ImagePlus(title(output), Montages.draw((Montage) value)).show();
      save(output, file -> Montages.write((Montage) value, file));
    } else if (value != null) {
      ImagePlus image = show(output);
      save(output, file -> saveTiff(image, file));
    }
  }

  private void saveText(Option output, String text) throws IOException {
    save(output, file -> Files.write(file, text.getBytes(UTF_8)));
  }

  private void save(Option output, SafeFile.Content content) throws IOException {
    String path = run.invocation.path(output);
    if (path != null) {
      SafeFile.write(Paths.get(path), true, content);
    }
  }

  /** Saving renames an image after its file, so a stand-in is saved. */
  private static void saveTiff(ImagePlus image, Path file) throws IOException {
    if (!new FileSaver((ImagePlus) image.clone()).saveAsTiff(file.toString())) {
      throw new IOException("ImageJ could not write it");
    }
  }

  private ImagePlus show(Option output) {
    ImagePlus image = run.toImage(output);
    image.setTitle(title(output));
    String info = image.getInfoProperty();
    String line = run.invocation.provenance(report);
    image.setProperty("Info", info == null ? line : info.trim() + "\n" + line);
    report.figures().forEach((key, value) -> image.setProp("plateau." + key, value.toString()));
    if (output.has(Style.LABELS) && outlines != null && outlines.size() > 0) {
      image.setOverlay(outlines);
    }
    image.show();
    if (run.image != null && image.getStackSize() > 1) {
      image.setPosition(
          Math.min(run.image.getC(), image.getNChannels()), run.image.getZ(), run.image.getT());
    }
    return image;
  }

  private String title(Option output) {
    boolean main = output.key().equals("result");
    String name = run.invocation.entry().name();
    String stem =
        run.image == null
            ? name
            : run.image.getTitle().replaceFirst("\\.[A-Za-z]\\w{1,3}(\\.gz)?$", "");
    String suffix =
        !main
            ? "-" + output.key()
            : output.has(Style.LABELS) ? "-labels" : run.image == null ? "" : "-" + name;
    return WindowManager.makeUniqueName(stem + suffix);
  }

  private void append(Table table) {
    ResultsTable results = ResultsTable.getResultsTable();
    for (List<Object> row : table.rows()) {
      results.incrementCounter();
      results.addLabel(run.image.getTitle());
      for (int n = 0; n < row.size(); n++) {
        if (row.get(n) instanceof Number) {
          results.addValue(table.columns().get(n), ((Number) row.get(n)).doubleValue());
        } else {
          results.addValue(table.columns().get(n), row.get(n).toString());
        }
      }
    }
    if (!table.rows().isEmpty() && Display.hasWindows()) {
      results.show("Results");
    }
  }

  /** A plot becomes the active image, so a macro gets one only by asking. */
  private void show(Chart chart, Option output) {
    boolean asked = run.invocation.text(output) != null;
    if (run.invocation.path(output) != null || !(asked || interactive)) {
      return;
    }
    if (!Display.exists()) {
      IJ.log(chart.table.toCsv());
      return;
    }
    Plot plot = new Plot(title(output), chart.xLabel, chart.yLabel);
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

  private void tell() {
    String title = run.invocation.entry().title();
    String subject = title + (run.image == null ? "" : ", " + run.image.getTitle()) + ": ";
    String chosen = run.invocation.reproducing(report).toMacro();
    // A dialog has shown the choices already, and the Log window would cover the result.
    if (!interactive
        && isAutomatic()
        && !chosen.equals(run.invocation.withoutOutputs().toMacro())) {
      IJ.log(subject + chosen);
    }
    report.warnings().forEach(warning -> IJ.log(subject + warning));
    IJ.showStatus(title + ": " + (report.toString().isEmpty() ? "done" : report));
  }

  /** Whether the first option that can be "auto", the strength or μ, was left so. */
  private boolean isAutomatic() {
    return run.invocation.options().stream()
        .filter(option -> option.has(Style.AUTO))
        .findFirst()
        .map(option -> run.invocation.text(option).contains(Option.AUTO))
        .orElse(false);
  }
}
