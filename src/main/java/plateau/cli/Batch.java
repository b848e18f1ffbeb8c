package plateau.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import plateau.command.Table;
import plateau.grid.InputException;
import plateau.grid.Monitor;
import plateau.host.Levels;
import plateau.host.Shutdown;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.pipeline.Dropped;

/** Runs all inputs of a command line. A bad one is reported and the rest go on. */
final class Batch {
  private final BatchRequest request;
  private final Terminal terminal;
  private final Destinations destinations;
  private final Map<Option, BatchTable> tables = new LinkedHashMap<>();
  private List<Input> inputs;
  private List<String> printedColumns;
  private final AtomicInteger finished = new AtomicInteger();
  private int failed;

  /** With --alike, those of the input that the choices were made for. */
  private Levels firstLevels;

  Batch(BatchRequest request, Terminal terminal) {
    this.request = request;
    this.terminal = terminal;
    this.destinations = new Destinations(request);
  }

  int run() throws IOException {
    Search search =
        new Search(
            request.inputs, request.recursive, destinations.folders(), destinations.isSingle());
    search.tell(terminal);
    // Some programs save labels beside their images.
    Set<Path> labels = ObjectFiles.inFolders(request.invocation, search.inputs);
    search.inputs.removeIf(input -> labels.contains(ObjectFiles.plain(input.files.get(0))));
    inputs =
        request.invocation.entry().takesImage() ? search.inputs : Collections.singletonList(null);
    if (inputs.isEmpty()) {
      throw new InputException(
          "There are no images in "
              + request.inputs.get(0)
              + ". Add --recursive if they are in folders within it.");
    }
    destinations.check(inputs);
    if (request.invocation.entry().learns()) {
      requireOwnMarks();
      request.examples = inputs.subList(1, inputs.size());
      inputs = inputs.subList(0, 1);
    }
    if (request.alike) {
      chooseOnFirstInput();
    }
    return Shutdown.awaiting(this::processWithTablesLocked);
  }

  /** One file of marks for several images would teach nonsense, if they have one size. */
  private void requireOwnMarks() {
    for (Option option : request.invocation.inputs()) {
      if (!Input.isFolderOfImages(Paths.get(request.invocation.text(option)))
          && inputs.stream().map(input -> input.files.get(0)).distinct().count() > 1) {
        throw new OptionException(
            "--"
                + option.key()
                + " names one file for "
                + inputs.size()
                + " images. Give a folder that has one for each, under the image's name.");
      }
    }
  }

  private int processWithTablesLocked() throws IOException {
    List<TableLock> locks = new ArrayList<>();
    try {
      for (Path table : destinations.tables().values()) {
        locks.add(new TableLock(table));
        FileRun.refuseExisting(table, request);
      }
      return process();
    } finally {
      for (TableLock lock : locks) {
        lock.close();
      }
    }
  }

  /** Also when that input is done already, so that a resumed batch makes the same choices. */
  private void chooseOnFirstInput() throws IOException {
    FileRun first = new FileRun(request, inputs.get(0), destinations.of(inputs.get(0)));
    try {
      request.invocation = request.invocation.choosing(first.plan());
    } catch (InputException e) {
      throw new InputException(first.name() + ": " + e.getMessage(), e);
    }
    firstLevels = first.result.levels;
    first.result.warnings.forEach(
        warning -> terminal.note("Warning: " + first.name() + ": " + warning));
  }

  private int process() throws IOException {
    for (Map.Entry<Option, Path> table : destinations.tables().entrySet()) {
      tables.put(
          table.getKey(),
          new BatchTable(
              table.getValue(),
              request.skipExisting,
              inputs.stream().map(input -> input.name).collect(Collectors.toList()),
              warning -> terminal.note("Warning: " + warning)));
    }
    int lanes =
        Math.min(
            request.cluster == null ? request.threads() : request.cluster.lanes(), inputs.size());
    ExecutorService pool = Executors.newFixedThreadPool(lanes);
    try {
      runAll(pool, lanes);
    } finally {
      pool.shutdown();
      terminal.clearBar();
    }
    for (BatchTable table : tables.values()) {
      table.finish();
    }
    if (Shutdown.hasBegun() && inputs.size() > 1) {
      terminal.note("The batch was stopped before its end. Add --skip-existing to go on.");
    } else if (failed > 0 && inputs.size() > 1) {
      terminal.note(failed + " of " + inputs.size() + " inputs failed.");
    }
    return failed > 0 ? Main.FAILED : Main.DONE;
  }

  /**
   * Only a few runs are ahead of the one being reported, so memory does not grow with the batch.
   */
  private void runAll(ExecutorService pool, int lanes) throws IOException {
    Semaphore cores = new Semaphore(request.threads(), true);
    Map<FileRun, Future<FileResult>> running = new LinkedHashMap<>();
    int next = 0;
    for (int done = 0; done < inputs.size(); done = finished.incrementAndGet()) {
      for (; next < Math.min(inputs.size(), done + 2 * lanes) && !Shutdown.hasBegun(); next++) {
        FileRun run = new FileRun(request, inputs.get(next), destinations.of(inputs.get(next)));
        Monitor monitor = progressOf(next);
        running.put(
            run,
            isComplete(run)
                ? CompletableFuture.completedFuture(run.result)
                : pool.submit(
                    () ->
                        request.cluster == null
                            ? run.attempt(cores, lanes > 1, monitor)
                            : run.attempt(request.cluster)));
      }
      if (running.isEmpty()) {
        return;
      }
      FileRun oldest = running.keySet().iterator().next();
      report(oldest, running.remove(oldest));
      terminal.progress((done + 1.0) / inputs.size(), done + 1, inputs.size());
    }
  }

  private boolean isComplete(FileRun run) {
    return request.skipExisting
        && !(run.files.isEmpty() && tables.isEmpty())
        && run.files.values().stream().allMatch(Files::exists)
        && tables.values().stream().allMatch(table -> table.has(run.name()));
  }

  private Monitor progressOf(int index) {
    return new Monitor() {
      @Override
      public boolean isCancelled() {
        return Shutdown.hasBegun();
      }

      @Override
      public void progress(double fraction) {
        if (index == finished.get()) {
          terminal.progress((index + fraction) / inputs.size(), index, inputs.size());
        }
      }
    };
  }

  private void report(FileRun run, Future<FileResult> future) throws IOException {
    Input input = run.input;
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("input", input == null ? null : input.name);
    FileResult result = await(future);
    if (result.error != null) {
      failed++;
      json.put("error", result.error);
      terminal.error((input == null ? "" : input.name + ": ") + result.error);
      if (result.resumable != null) {
        terminal.note(
            "Its finished blocks are kept in "
                + result.resumable
                + ". Repeat the command to go on, or delete that folder.");
      }
    } else {
      json.put("output", run.output() == null ? null : run.output().toString());
      json.put("seconds", result.seconds);
      if (result.options == null) {
        json.put("iterations", 0);
        json.put("skipped", true);
      } else {
        reportResult(run, result, json);
      }
    }
    if (request.json) {
      terminal.result(Json.of(json) + "\n");
    }
  }

  private static FileResult await(Future<FileResult> future) throws InterruptedIOException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      return FileResult.failure(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private void reportResult(FileRun run, FileResult result, Map<String, Object> json)
      throws IOException {
    if (request.alike) {
      result.warnings.addAll(result.levels.warningsBeside(firstLevels, "--alike"));
    }
    json.putAll(result.figures);
    json.put("options", result.options);
    json.put("methods", result.methods);
    json.put("warnings", result.warnings);
    if (result.resumedBlocks > 0) {
      json.put("resumed", result.resumedBlocks);
      terminal.note(run.name() + ": resumed after " + result.resumedBlocks + " finished block(s).");
    }
    result.warnings.forEach(warning -> terminal.note("Warning: " + run.name() + ": " + warning));
    for (Map.Entry<Option, BatchTable> table : tables.entrySet()) {
      if (table.getValue().has(run.name())) {
        terminal.note(
            run.name()
                + ": an output was missing, so it ran again, and its rows in the table are replaced.");
      }
      table.getValue().add(run.name(), result.tables.get(table.getKey().key()));
    }
    String dropped = Dropped.sentence(result.figures);
    if (run.output() != null && !request.json) {
      String figures = result.briefFigures.isEmpty() ? "" : result.briefFigures + ", ";
      terminal.note(
          String.format(
              Locale.ROOT,
              "%s -> %s: %s (%s%.2f s)",
              run.name(),
              run.output(),
              result.options,
              figures,
              result.seconds));
    } else if (!request.json && !dropped.isEmpty()) {
      terminal.note(run.name() + ": " + dropped);
    }
    if (!request.json
        && request.output == null
        && tables.isEmpty()
        && result.tables.containsKey("table")) {
      print(run.name(), result.tables.get("table"));
    }
  }

  private void print(String name, Table table) {
    terminal.result(BatchTable.csv(name, table, !table.columns().equals(printedColumns)));
    printedColumns = table.columns();
  }
}
