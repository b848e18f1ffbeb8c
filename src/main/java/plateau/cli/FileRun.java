package plateau.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import plateau.blocks.LocalStore;
import plateau.command.DenoiserCommand;
import plateau.command.Report;
import plateau.command.Source;
import plateau.grid.InputException;
import plateau.grid.Memory;
import plateau.grid.Monitor;
import plateau.grid.Workers;
import plateau.host.Catalog;
import plateau.host.Execution;
import plateau.host.FileStamp;
import plateau.host.Invocation;
import plateau.host.Levels;
import plateau.host.SafeFile;
import plateau.imagej.roi.RoiImage;
import plateau.imagej.roi.RoiSets;
import plateau.io.Format;
import plateau.io.OmeZarr;
import plateau.io.Part;
import plateau.io.Picture;
import plateau.io.Readers;
import plateau.option.Option;

/** Runs the command on one input and writes its files. */
final class FileRun {
  /** Images up to this many pixels run side by side, on one thread each. */
  private static final long SMALL_PIXELS = 1 << 21;

  /** Twice what any command takes, so that no run finds its memory taken by its neighbours. */
  private static final int MOST_BYTES_PER_PIXEL = 300;

  /** Null for a command that takes no image. */
  final Input input;

  final Map<Option, Path> files;

  final FileResult result = new FileResult();

  private final BatchRequest request;
  private final List<Picture> open = new ArrayList<>();

  /** The files of the input and of its second images, as they were before they were opened. */
  private final List<FileStamp> stamps = new ArrayList<>();

  FileRun(BatchRequest request, Input input, Map<Option, Path> files) {
    this.request = request;
    this.input = input;
    this.files = files;
  }

  String name() {
    return input == null ? request.invocation.entry().name() : input.name;
  }

  /** The main output; null for a command that makes no image. */
  Path output() {
    return files.isEmpty() ? null : files.values().iterator().next();
  }

  /** {@code cores} has a permit for each thread; {@code shared} is whether other inputs may run. */
  FileResult attempt(Semaphore cores, boolean shared, Monitor monitor) {
    try {
      run(cores, shared, monitor);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // A file that is being rewritten may also look damaged.
      result.error =
          stamps.stream()
              .filter(FileStamp::hasChanged)
              .findFirst()
              .map(FileStamp::refusal)
              .orElse(Terminal.describe(e));
    }
    return result;
  }

  /** The same on another machine. */
  FileResult attempt(Cluster cluster) {
    files.values().forEach(file -> refuseExisting(file, request));
    return cluster.run(new FileJob(request, input, files));
  }

  private void run(Semaphore cores, boolean shared, Monitor monitor) throws IOException {
    if (monitor.isCancelled()) {
      throw new CancellationException();
    }
    for (Path file : files.values()) {
      refuseExisting(file, request);
    }
    try {
      Picture source = input == null ? null : openInput();
      long pixels = source == null ? Long.MAX_VALUE : source.pixels.size();
      boolean roomy = pixels <= Memory.heap() / MOST_BYTES_PER_PIXEL / request.threads();
      int threads = shared && roomy && pixels <= SMALL_PIXELS ? 1 : request.threads();
      // Where there is room for several images, one is read or written while another has the cores.
      Semaphore unlimited = new Semaphore(threads);
      holding(
          roomy ? unlimited : cores,
          threads,
          () -> process(source, threads, roomy ? cores : unlimited, monitor));
    } finally {
      closeAll();
    }
  }

  private static Report holding(Semaphore cores, int count, Step step) throws IOException {
    cores.acquireUninterruptibly(count);
    try {
      return step.run();
    } finally {
      cores.release(count);
    }
  }

  /** A denoiser's choices for this input, with nothing solved or written. */
  Report plan() throws IOException {
    try {
      Source source = openInput().toSource();
      Execution execution =
          new Execution(invocation(), source, name -> secondImage(name, input, source));
      ((DenoiserCommand) execution.command).planOnly();
      Report choices = execution.run(Monitor.NONE, request.threads());
      result.warnings.addAll(choices.warnings());
      result.levels = new Levels(source);
      stamps.forEach(FileStamp::requireUnchanged);
      return choices;
    } finally {
      closeAll();
    }
  }

  private void closeAll() throws IOException {
    for (Picture picture : open) {
      picture.close();
    }
    open.clear();
  }

  /** PNG holds no floats, so the command is left to warn instead of choosing them. */
  private Invocation invocation() {
    boolean wholeNumbers =
        Option.AUTO.equals(request.invocation.text("type")) && Format.of(output()) == Format.PNG;
    return wholeNumbers ? request.invocation.with("type", "same") : request.invocation;
  }

  static void refuseExisting(Path file, BatchRequest request) {
    if (Files.isDirectory(file) && !(Format.of(file) == Format.ZARR && OmeZarr.isStore(file))) {
      throw new InputException(file + " is a folder that is no Zarr store. Choose another output.");
    }
    if (Files.exists(file) && !request.overwrite && !request.skipExisting) {
      throw new InputException(
          file + " exists. Add --overwrite to replace it, or --skip-existing.");
    }
  }

  private Picture openInput() {
    Picture picture = open(input.part);
    result.warnings.addAll(picture.warnings);
    return picture;
  }

  private Picture open(Part part) {
    stamps.add(new FileStamp(part.files()));
    Picture picture = Readers.openPart(part);
    open.add(picture);
    return picture;
  }

  private Report process(Picture picture, int threads, Semaphore cores, Monitor monitor)
      throws IOException {
    Source source = picture == null ? null : picture.toSource();
    Execution execution =
        new Execution(
            invocation().with("threads", Integer.toString(threads)),
            source,
            name -> secondImage(name, input, source));
    Path scratch = output() == null || input == null ? null : scratchFolder();
    LocalStore store = new LocalStore(scratch);
    if (source != null) {
      source.store = store;
      source.name = input.name;
    }
    try (Workers workers = new Workers(threads, monitor)) {
      FileSink sink = new FileSink(request, files, execution, picture, workers.part(1, 1));
      sink.checkFormats();
      request.examples.forEach(example -> addExample(execution, example, threads, monitor));
      open.forEach(opened -> opened.preload(workers));
      Report done = holding(cores, threads, () -> timed(execution, threads, monitor));
      result.levels = request.alike ? new Levels(source) : null;
      stamps.forEach(FileStamp::requireUnchanged);
      execution.deliver(sink);
      keep(done, sink);
      result.resumedBlocks = store.resumed();
      return done;
    } finally {
      if (scratch != null
          && result.options == null
          && LocalStore.canResume(scratch)
          && stamps.stream().noneMatch(FileStamp::hasChanged)) {
        result.resumable = scratch.toString();
      } else if (scratch != null) {
        SafeFile.delete(scratch);
      }
    }
  }

  private void keep(Report report, FileSink sink) {
    result.options = request.invocation.reproducing(report).toMacro();
    result.methods = request.invocation.methodsSentence(report);
    result.figures = report.figures();
    result.briefFigures = report.toString();
    result.warnings.addAll(report.warnings());
    sink.tables.forEach((output, table) -> result.tables.put(output.key(), table));
  }

  private Report timed(Execution execution, int threads, Monitor monitor) {
    long start = System.nanoTime();
    Report done = execution.run(monitor, threads);
    result.seconds = (System.nanoTime() - start) / 1e9;
    return done;
  }

  private void addExample(Execution execution, Input example, int threads, Monitor monitor) {
    Picture picture = open(example.part);
    picture.warnings.forEach(warning -> result.warnings.add(example.name + ": " + warning));
    Source source = picture.toSource();
    source.name = example.name;
    execution.addExample(
        new Execution(execution.invocation, source, name -> secondImage(name, example, source)),
        monitor,
        threads);
  }

  private Source secondImage(String name, Input owner, Source image) {
    boolean objects = request.invocation.namesObjects(name);
    Path file = objects ? ObjectFiles.of(name, owner) : null;
    if (file != null && RoiSets.isRoiFile(file)) {
      stamps.add(new FileStamp(Collections.singletonList(file)));
      return RoiImage.of(RoiSets.read(file), file.toString(), image, result.warnings::add);
    }
    Input second = Companions.of(file == null ? name : file.toString(), owner);
    Picture picture = open(second.part);
    Source source = objects ? picture.toLabels() : picture.toSource();
    result.warnings.addAll(picture.warnings);
    source.name = second.name;
    return source;
  }

  /** Its name stands for the images and the options, so that only the same work resumes from it. */
  private Path scratchFolder() {
    String work =
        output().getFileName()
            + stamps.toString()
            + request.invocation.with("threads", "0").toMacro()
            + Catalog.version();
    return output()
        .resolveSibling(".plateau-" + UUID.nameUUIDFromBytes(work.getBytes(UTF_8)) + ".resume");
  }

  private interface Step {
    Report run() throws IOException;
  }
}
