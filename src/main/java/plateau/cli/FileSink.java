package plateau.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.Chart;
import plateau.command.Document;
import plateau.command.Montage;
import plateau.command.Regions;
import plateau.command.Report;
import plateau.command.Table;
import plateau.command.Thumbnail;
import plateau.grid.Workers;
import plateau.host.Execution;
import plateau.host.Invocation;
import plateau.host.SafeFile;
import plateau.host.Sink;
import plateau.imagej.Montages;
import plateau.imagej.Rois;
import plateau.imagej.Thumbnails;
import plateau.io.Format;
import plateau.io.Losses;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.option.Option;
import plateau.option.Style;

/** Saves the outputs of one input. Tables are kept for the batch, which gathers them. */
final class FileSink implements Sink {
  final Map<Option, Table> tables = new HashMap<>();

  private final BatchRequest request;
  private final Map<Option, Path> files;
  private final Execution execution;

  /** Null for a command that takes no image. */
  private final Picture input;

  private final Workers workers;

  FileSink(
      BatchRequest request,
      Map<Option, Path> files,
      Execution execution,
      Picture input,
      Workers workers) {
    this.request = request;
    this.files = files;
    this.execution = execution;
    this.input = input;
    this.workers = workers;
  }

  /** Refuses, before the work, a format that could not hold its output. */
  void checkFormats() {
    files.forEach(
        (output, file) -> {
          if (input != null && output.type() == RandomAccessibleInterval.class) {
            Format.of(file).check(input.expect(meaning(output)));
          }
        });
  }

  private Picture.Meaning meaning(Option output) {
    if (output.has(Style.LABELS)) {
      return Picture.Meaning.LABELS;
    }
    if (output.has(Style.DERIVED)) {
      return Picture.Meaning.OTHER;
    }
    Report report = execution.command.report();
    Invocation chosen =
        report == null ? execution.invocation : execution.invocation.reproducing(report);
    return "float".equals(chosen.text("type"))
        ? Picture.Meaning.CALIBRATED
        : Picture.Meaning.STORED;
  }

  @Override
  public void image(Option output, RandomAccessibleInterval<? extends RealType<?>> pixels)
      throws IOException {
    if (!files.containsKey(output)) {
      return;
    }
    Picture picture = (input == null ? new Picture(pixels) : input).derive(pixels, meaning(output));
    picture.spacing = execution.spacing();
    if (execution.command.report().brightens()) {
      picture.ranges = new double[0];
    }
    picture.addInfo(execution.provenance());
    Path name = files.get(output);
    Losses.of(picture, name).forEach(execution.command.report()::warn);
    save(output, path -> Format.of(name).write(picture, path, name, workers));
  }

  @Override
  public void table(Option output, Table table) {
    tables.put(output, table);
  }

  @Override
  public void chart(Option output, Chart chart) {
    tables.put(output, chart.table);
  }

  @Override
  public void regions(Option output, Regions regions) throws IOException {
    // ImageJ opens 8-bit colour as one channel.
    boolean packed = input.toSource().rgb && input.type() == SampleType.UINT8;
    save(
        output,
        path -> Rois.write(Rois.of(regions, packed ? 1 : (int) input.pixels.dimension(2)), path));
  }

  @Override
  public void document(Option output, Document document) throws IOException {
    save(output, document::write);
  }

  @Override
  public void montage(Option output, Montage montage) throws IOException {
    save(output, path -> Montages.write(montage, path));
  }

  @Override
  public void thumbnail(Option output, Thumbnail thumbnail) throws IOException {
    save(output, path -> Thumbnails.write(thumbnail, path));
  }

  private void save(Option output, SafeFile.Content content) throws IOException {
    Path file = files.get(output);
    if (file != null && !(request.skipExisting && Files.exists(file))) {
      SafeFile.write(file, request.overwrite, content);
    }
  }
}
