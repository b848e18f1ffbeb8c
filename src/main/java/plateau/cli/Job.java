package plateau.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import net.imglib2.RandomAccessibleInterval;
import plateau.blocks.LocalStore;
import plateau.command.Catalog;
import plateau.command.Chart;
import plateau.command.ImageCommand;
import plateau.command.Montage;
import plateau.command.Option;
import plateau.command.PlateauCommand;
import plateau.command.PlateauSample;
import plateau.command.Regions;
import plateau.command.Report;
import plateau.command.SafeFile;
import plateau.command.Source;
import plateau.command.Style;
import plateau.command.Table;
import plateau.grid.InputException;
import plateau.grid.Memory;
import plateau.grid.Monitor;
import plateau.grid.Workers;
import plateau.imagej.Montages;
import plateau.imagej.Rois;
import plateau.io.Format;
import plateau.io.OmeZarr;
import plateau.io.Picture;
import plateau.io.Readers;

/** Runs the command on one input and writes its files. */
final class Job {
  /** Images up to this many pixels run side by side, on one thread each. */
  private static final long SMALL_PIXELS = 1 << 21;

  private static final int MOST_BYTES_PER_PIXEL = 150;

  /** Null for a command that takes no image. */
  final Input input;

  final Map<Option, Path> files;
  final Map<Option, Table> tables = new HashMap<>();
  final List<String> warnings = new ArrayList<>();
  Report report;
  double seconds;
  int resumedBlocks;

  private final Order order;
  private final List<Picture> open = new ArrayList<>();

  Job(Order order, Input input, Map<Option, Path> files) {
    this.order = order;
    this.input = input;
    this.files = files;
  }

  String name() {
    return input == null ? order.invocation.entry().name() : input.name;
  }

  /** The main output; null for a command that makes no image. */
  Path output() {
    return files.isEmpty() ? null : files.values().iterator().next();
  }

  /** {@code cores} has a permit for each thread; {@code shared} is whether other jobs may run. */
  Job run(Semaphore cores, boolean shared, Monitor monitor) throws IOException {
    for (Path file : files.values()) {
      refuseExisting(file, order);
    }
    try {
      Picture source = input == null ? null : opened(input.files);
      boolean small =
          source != null
              && source.pixels.size()
                  <= Math.min(SMALL_PIXELS, Memory.heap() / MOST_BYTES_PER_PIXEL / order.threads());
      int threads = shared && small ? 1 : order.threads();
      cores.acquireUninterruptibly(threads);
      try {
        process(source, threads, monitor);
      } finally {
        cores.release(threads);
      }
    } finally {
      for (Picture picture : open) {
        picture.close();
      }
      open.clear();
    }
    return this;
  }

  static void refuseExisting(Path file, Order order) {
    if (Files.isDirectory(file) && !(Format.of(file) == Format.ZARR && OmeZarr.isStore(file))) {
      throw new InputException(file + " is a folder that is no Zarr store. Choose another output.");
    }
    if (Files.exists(file) && !order.overwrite && !order.skipExisting) {
      throw new InputException(
          file + " exists. Add --overwrite to replace it, or --skip-existing.");
    }
  }

  private Picture opened(List<Path> paths) {
    Picture picture = Readers.open(paths);
    open.add(picture);
    warnings.addAll(picture.warnings);
    return picture;
  }

  private void process(Picture source, int threads, Monitor monitor) throws IOException {
    PlateauCommand command =
        order
            .invocation
            .with("threads", Integer.toString(threads))
            .configure(
                name ->
                    opened(Collections.singletonList(Destinations.companion(name, input)))
                        .toSource()
                        .calibrated());
    Path scratch = output() == null || input == null ? null : scratchFolder();
    LocalStore store = new LocalStore(scratch);
    if (source != null) {
      files.forEach((output, file) -> checkFormat(source, output, file));
      Source pixels = source.toSource();
      pixels.store = store;
      ((ImageCommand) command).setSource(pixels);
    }
    open.forEach(Picture::preload);
    command.watch(monitor, threads);
    long start = System.nanoTime();
    command.run();
    seconds = (System.nanoTime() - start) / 1e9;
    report = command.report();
    resumedBlocks = store.resumed();
    warnings.addAll(report.warnings());
    try (Workers workers = new Workers(threads, Monitor.NONE)) {
      save(command, source, workers);
    }
    if (scratch != null) {
      SafeFile.delete(scratch);
    }
  }

  /** Its name stands for the input and the options, so that only the same work resumes from it. */
  private Path scratchFolder() throws IOException {
    String work =
        output().getFileName()
            + input.fingerprint()
            + order.invocation.with("threads", "0").toMacro()
            + Catalog.version();
    return output()
        .resolveSibling(".plateau-" + UUID.nameUUIDFromBytes(work.getBytes(UTF_8)) + ".resume");
  }

  private void checkFormat(Picture source, Option output, Path file) {
    if (output.type() == RandomAccessibleInterval.class) {
      Format.of(file).check(source.expect(meaning(output)));
    }
  }

  private Picture.Meaning meaning(Option output) {
    if (output.has(Style.LABELS)) {
      return Picture.Meaning.LABELS;
    }
    if (output.has(Style.DERIVED)) {
      return Picture.Meaning.OTHER;
    }
    return "float".equals(order.invocation.text("type"))
        ? Picture.Meaning.CALIBRATED
        : Picture.Meaning.STORED;
  }

  /** The main output goes last, so that all others are there once it is. */
  private void save(PlateauCommand command, Picture source, Workers workers) throws IOException {
    List<Option> outputs = new ArrayList<>(order.invocation.outputs());
    Collections.reverse(outputs);
    for (Option output : outputs) {
      Object value = output.get(command);
      Path file = files.get(output);
      if (value instanceof Table || value instanceof Chart) {
        tables.put(output, value instanceof Table ? (Table) value : ((Chart) value).table);
      } else if (file != null && !(order.skipExisting && Files.exists(file))) {
        SafeFile.write(file, order.overwrite, content(command, source, output, workers));
      }
    }
  }

  private SafeFile.Content content(
      PlateauCommand command, Picture source, Option output, Workers workers) {
    Object value = output.get(command);
    if (value instanceof Regions) {
      return path -> Rois.write(Rois.of((Regions) value, (int) source.pixels.dimension(2)), path);
    }
    if (value instanceof Montage) {
      return path -> Montages.write((Montage) value, path);
    }
    Picture like = source;
    if (like == null) {
      like = new Picture(output.image(command));
      like.spacing = ((PlateauSample) command).spacing();
    }
    Picture picture = like.derive(output.image(command), meaning(output));
    picture.addInfo(order.invocation.provenance(report));
    return path -> Format.of(files.get(output)).write(picture, path, workers);
  }
}
