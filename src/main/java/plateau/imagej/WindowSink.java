package plateau.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.measure.ResultsTable;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.ChanVeseOutline;
import plateau.command.Chart;
import plateau.command.Document;
import plateau.command.MeasureObjects;
import plateau.command.Montage;
import plateau.command.Regions;
import plateau.command.Report;
import plateau.command.Table;
import plateau.command.Thumbnail;
import plateau.grid.InputException;
import plateau.host.SafeFile;
import plateau.host.Sink;
import plateau.imagej.roi.RoiSets;
import plateau.option.Option;
import plateau.option.Style;
import plateau.pipeline.Dropped;

/** Shows a run's outputs and saves those that were given a file. The main result ends up active. */
final class WindowSink implements Sink {
  /** By key: the windows of the tables that do not join the Results table. */
  private static final Map<String, String> WINDOWS = new HashMap<>();

  static {
    WINDOWS.put("summary", "Plateau Summary");
    WINDOWS.put("childtable", "Plateau Children");
  }

  private final ImagePlusRun run;
  private final Placement placement;
  private final boolean interactive;
  private final Report report;
  private List<Roi> outlines = Collections.emptyList();
  private boolean addedRows;

  /** The main result; null for a command that makes no image. */
  ImagePlus result;

  private InputException failure;

  WindowSink(ImagePlusRun run, Placement placement, boolean interactive) {
    this.placement = placement;
    this.run = run;
    this.interactive = interactive;
    this.report = run.execution.command.report();
  }

  void present() throws IOException {
    Desktop desktop = interactive ? new Desktop() : null;
    if (run.execution.command instanceof ChanVeseOutline && placement != Placement.LABELS) {
      // What was corrected must not be counted beside its correction.
      Regions before = ((ChanVeseOutline) run.execution.command).before();
      ResultRows.remove(before, run.image.getTitle());
      Rois.removeFromManager(Rois.of(before, run.image.getNChannels()));
    }
    run.execution.deliver(this);
    tell();
    Window table = desktop != null && addedRows ? ResultsTable.getResultsWindow() : null;
    if (table != null) {
      desktop.arrange(run.image, result, table);
    }
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void image(Option output, RandomAccessibleInterval<? extends RealType<?>> pixels) {
    boolean main = output.key().equals(Placement.KEY);
    if (main && placement == Placement.NONE) {
      showOnInput();
      return;
    }
    ImagePlus made = run.toImage(output, pixels);
    result = main && placement == Placement.REPLACE ? replace(output, made) : show(output, made);
    save(output, file -> saveTiff(result, file));
  }

  @Override
  public void table(Option output, Table table) {
    boolean saved = run.invocation.path(output) != null;
    String window = WINDOWS.get(output.key());
    if (window == null && placement != Placement.LABELS) {
      ResultRows.append(table, run.image.getTitle(), ResultRows.RESULTS);
      addedRows = !table.rows().isEmpty();
    } else if (window != null
        && Display.hasWindows()
        && !(saved && placement == Placement.LABELS)) {
      ResultRows.append(table, run.image.getTitle(), window);
    } else if (window != null && !saved) {
      IJ.log(table.toCsv());
    }
    saveText(output, table);
  }

  @Override
  public void chart(Option output, Chart chart) {
    show(chart, output);
    saveText(output, chart.table);
  }

  @Override
  public void regions(Option output, Regions regions) {
    int channels = run.image.getNChannels();
    if (placement == Placement.LABELS) {
      save(output, file -> Rois.write(Rois.of(regions, channels), file));
      return;
    }
    List<Roi> rois = Rois.of(regions, channels);
    if (!run.measures(RoiSets.MANAGER)) {
      boolean known = run.execution.command instanceof MeasureObjects;
      Rois.addToManager(known ? Rois.notInManager(rois) : rois);
    }
    // A macro draws none, and those of an earlier run would pass for its own.
    if (!run.measures(RoiSets.OVERLAY)
        && (interactive || !Rois.outlinesIn(run.image.getOverlay()).isEmpty())) {
      Rois.replaceOutlines(
          run.image, interactive ? Rois.asOutlines(rois, channels) : Collections.emptyList());
    }
    outlines = channels == 1 || placement == Placement.NONE ? rois : Rois.of(regions, 1);
    save(output, file -> Rois.write(rois, file));
  }

  @Override
  public void document(Option output, Document document) {
    save(output, document::write);
  }

  @Override
  public void montage(Option output, Montage montage) {
    new ImagePlus(title(output), Montages.draw(montage)).show();
    save(output, file -> Montages.write(montage, file));
  }

  @Override
  public void thumbnail(Option output, Thumbnail thumbnail) {
    if (run.invocation.path(output) == null) {
      new ImagePlus(title(output), Thumbnails.draw(thumbnail)).show();
    }
    save(output, file -> Thumbnails.write(thumbnail, file));
  }

  /** Headless there is no ROI Manager, so the ROIs go to the input's overlay. */
  private void showOnInput() {
    if (!Display.exists() && !run.measures(RoiSets.OVERLAY)) {
      Overlay overlay = Appearance.overlayFor(run.image, run.image);
      outlines.forEach(overlay::add);
      run.image.setOverlay(overlay);
    }
  }

  private ImagePlus replace(Option output, ImagePlus made) {
    if (!Replacement.isPossible(run.image, made)) {
      report.warn(
          "A colour image cannot hold floats, so the result is a new image. Give type=same to replace it.");
      return show(output, made);
    }
    Replacement.put(made, run.image);
    describe(run.image);
    if (run.image.getWindow() == null) {
      WindowManager.setTempCurrentImage(run.image);
    } else if (WindowManager.getCurrentImage() != run.image) {
      IJ.selectWindow(run.image.getID());
    }
    return run.image;
  }

  private void saveText(Option output, Table table) {
    save(output, file -> Files.write(file, table.toCsv().getBytes(UTF_8)));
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

  /** Saving renames an image after its file, so a stand-in is saved. */
  private static void saveTiff(ImagePlus image, Path file) throws IOException {
    if (!new FileSaver((ImagePlus) image.clone()).saveAsTiff(file.toString())) {
      throw new IOException("ImageJ could not write it");
    }
  }

  private void describe(ImagePlus image) {
    String info = image.getInfoProperty();
    String line = run.execution.provenance();
    image.setProperty("Info", info == null ? line : info.trim() + "\n" + line);
    image.setProp("plateau.options", run.invocation.reproducing(report).toMacro());
    image.setProp(
        "plateau.warnings",
        report.warnings().isEmpty() ? null : String.join(" ", report.warnings()));
    report.figures().forEach((key, value) -> image.setProp("plateau." + key, value.toString()));
  }

  private ImagePlus show(Option output, ImagePlus image) {
    image.setTitle(title(output));
    describe(image);
    boolean alike = run.image != null && Appearance.isAlike(run.image, image);
    Overlay overlay = alike ? Appearance.overlayFor(run.image, image) : new Overlay();
    if (output.has(Style.LABELS)) {
      overlay = Rois.withoutOutlines(overlay);
      outlines.forEach(overlay::add);
    }
    image.setOverlay(overlay.size() > 0 ? overlay : null);
    image.show();
    if (alike) {
      Appearance.copyView(run.image, image);
    }
    if (image.getStack().isVirtual() && image.getWindow() != null) {
      // Its file has no name, and is freed when the collector unmaps it.
      new CloseWatch(image, System::gc);
    }
    if (run.image != null && image.getStackSize() > 1) {
      image.setPosition(
          Math.min(run.image.getC(), image.getNChannels()),
          alike ? run.image.getZ() : image.getNSlices() / 2 + 1,
          run.image.getT());
    }
    return image;
  }

  private String title(Option output) {
    boolean main = output.key().equals("result");
    String name = run.invocation.entry().name();
    String stem = run.image == null ? name : Subject.stem(run.image);
    String suffix =
        !main
            ? "-" + output.key()
            : output.has(Style.LABELS) ? Subject.LABELS : run.image == null ? "" : "-" + name;
    // ImageJ's own unique names overlook the images of batch mode, which options also name.
    String title = WindowManager.makeUniqueName(stem + suffix);
    for (int n = 1; WindowManager.getImage(title) != null; n++) {
      title = stem + suffix + "-" + n;
    }
    return title;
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
    Charts.show(chart, title(output));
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
    String selection = report.selection();
    if (selection != null && report.warnings().stream().noneMatch(w -> w.contains(selection))) {
      IJ.log(subject + "This ran " + selection + ".");
    }
    String dropped = Dropped.sentence(report.figures());
    if (!dropped.isEmpty()) {
      IJ.log(subject + dropped);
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
