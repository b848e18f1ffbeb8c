package plateau.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.io.FileSaver;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.Chart;
import plateau.command.Montage;
import plateau.command.Regions;
import plateau.command.Report;
import plateau.command.Table;
import plateau.grid.InputException;
import plateau.host.Invocation;
import plateau.host.SafeFile;
import plateau.host.Sink;
import plateau.option.Option;
import plateau.option.Style;

/** Shows a run's outputs and saves those that were given a file. The main result ends up active. */
final class WindowSink implements Sink {
  private static final Color[] CURVE_COLOURS = {
    new Color(0x0072b2), new Color(0xd55e00), new Color(0x009e73), new Color(0xcc79a7)
  };

  private final ImagePlusRun run;
  private final boolean interactive;
  private final Report report;
  private Overlay outlines;

  /** The main result; null for a command that makes no image. */
  ImagePlus result;

  private InputException failure;

  WindowSink(ImagePlusRun run, boolean interactive) {
    this.run = run;
    this.interactive = interactive;
    this.report = run.execution.command.report();
  }

  void present() throws IOException {
    run.execution.deliver(this);
    tell();
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void image(Option output, RandomAccessibleInterval<? extends RealType<?>> pixels) {
    result = show(output, run.toImage(output, pixels));
    save(output, file -> saveTiff(result, file));
  }

  @Override
  public void table(Option output, Table table) {
    ResultRows.append(table, run.image.getTitle());
    saveText(output, table.toCsv());
  }

  @Override
  public void chart(Option output, Chart chart) {
    show(chart, output);
    saveText(output, chart.table.toCsv());
  }

  @Override
  public void regions(Option output, Regions regions) {
    List<Roi> rois = Rois.of(regions, run.image.getNChannels());
    Rois.addToManager(rois);
    outlines = Rois.overlay(run.image.getNChannels() == 1 ? rois : Rois.of(regions, 1));
    save(output, file -> Rois.write(rois, file));
  }

  @Override
  public void montage(Option output, Montage montage) {
    new ImagePlus(title(output), Montages.draw(montage)).show();
    save(output, file -> Montages.write(montage, file));
  }

  private void saveText(Option output, String text) {
    save(output, file -> Files.write(file, text.getBytes(UTF_8)));
  }

  /** After a failure the other outputs are still shown, so that the work is not lost. */
  private void save(Option output, SafeFile.Content content) {
    String path = run.invocation.path(output);
    try {
      if (path != null) {
        SafeFile.write(Paths.get(path), true, content);
      }
    } catch (IOException e) {
      failure =
          new InputException(
              "Cannot save " + output.key() + " to " + path + " (" + e + "). Check the path.", e);
    }
  }

  /** Refuses, before the work, files that could not be saved. */
  static void checkPaths(Invocation invocation) {
    Set<Path> taken = new HashSet<>();
    for (Option output : invocation.outputs()) {
      String path = invocation.path(output);
      try {
        Path file = path == null ? null : Paths.get(path).toAbsolutePath().normalize();
        if (file != null && (Files.isDirectory(file) || !taken.add(file))) {
          throw new InputException(
              output.key()
                  + "="
                  + path
                  + " is a folder, or another output's file. Give it a file of its own.");
        }
        if (file != null) {
          SafeFile.requireWritable(file.getParent());
        }
      } catch (InvalidPathException e) {
        throw new InputException(
            output.key() + "=" + path + " is no file name here. Choose another.", e);
      }
    }
  }

  /** Saving renames an image after its file, so a stand-in is saved. */
  private static void saveTiff(ImagePlus image, Path file) throws IOException {
    if (!new FileSaver((ImagePlus) image.clone()).saveAsTiff(file.toString())) {
      throw new IOException("ImageJ could not write it");
    }
  }

  private ImagePlus show(Option output, ImagePlus image) {
    image.setTitle(title(output));
    String info = image.getInfoProperty();
    String line = run.execution.provenance();
    image.setProperty("Info", info == null ? line : info.trim() + "\n" + line);
    image.setProp("plateau.options", run.invocation.reproducing(report).toMacro());
    report.figures().forEach((key, value) -> image.setProp("plateau." + key, value.toString()));
    if (output.has(Style.LABELS) && outlines != null && outlines.size() > 0) {
      image.setOverlay(outlines);
    }
    image.show();
    if (image.getStack().isVirtual() && image.getWindow() != null) {
      // Its file has no name, and is freed when the collector unmaps it.
      new CloseWatch(image, System::gc);
    }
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
