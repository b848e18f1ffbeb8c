package plateau.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import plateau.command.Option;
import plateau.command.Table;
import plateau.grid.InputException;
import plateau.grid.Monitor;

/** Runs all inputs of a command line. A bad one is reported and the rest go on. */
final class Batch {
  private final Order order;
  private final Terminal terminal;
  private final Destinations destinations;
  private final Map<Option, BatchTable> tables = new LinkedHashMap<>();
  private List<Input> inputs;
  private List<String> printedColumns;
  private final AtomicInteger finished = new AtomicInteger();
  private int failed;

  Batch(Order order, Terminal terminal) {
    this.order = order;
    this.terminal = terminal;
    this.destinations = new Destinations(order);
  }

  int run() throws IOException {
    inputs =
        order.invocation.entry().takesImage()
            ? Input.find(order.inputs, order.recursive, destinations.folders())
            : Collections.singletonList(null);
    if (inputs.isEmpty()) {
      throw new InputException(
          "There are no images in "
              + order.inputs.get(0)
              + ". Add --recursive if they are in folders within it.");
    }
    destinations.check(inputs);
    for (Map.Entry<Option, Path> table : destinations.tables().entrySet()) {
      Job.refuseExisting(table.getValue(), order);
      tables.put(table.getKey(), new BatchTable(table.getValue(), order.skipExisting));
    }
    int lanes = Math.min(order.threads(), inputs.size());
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
    if (failed > 0 && inputs.size() > 1) {
      terminal.note(failed + " of " + inputs.size() + " inputs failed.");
    }
    return failed > 0 ? Main.FAILED : Main.DONE;
  }

  /**
   * Only a few jobs are ahead of the one being reported, so memory does not grow with the batch.
   */
  private void runAll(ExecutorService pool, int lanes) throws IOException {
    Semaphore cores = new Semaphore(order.threads(), true);
    Deque<Future<Job>> running = new ArrayDeque<>();
    int next = 0;
    for (int done = 0; done < inputs.size(); done = finished.incrementAndGet()) {
      for (; next < Math.min(inputs.size(), done + 2 * lanes); next++) {
        Job job = new Job(order, inputs.get(next), destinations.of(inputs.get(next)));
        Monitor monitor = progressOf(next);
        running.add(
            isComplete(job)
                ? CompletableFuture.completedFuture(job)
                : pool.submit(() -> job.run(cores, lanes > 1, monitor)));
      }
      report(running.remove(), inputs.get(done));
      terminal.progress((done + 1.0) / inputs.size(), done + 1, inputs.size());
    }
  }

  private boolean isComplete(Job job) {
    return order.skipExisting
        && !(job.files.isEmpty() && tables.isEmpty())
        && job.files.values().stream().allMatch(Files::exists)
        && tables.values().stream().allMatch(table -> table.has(job.name()));
  }

  private Monitor progressOf(int index) {
    return new Monitor() {
      @Override
      public void progress(double fraction) {
        if (index == finished.get()) {
          terminal.progress((index + fraction) / inputs.size(), index, inputs.size());
        }
      }
    };
  }

  private void report(Future<Job> future, Input input) throws IOException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("input", input == null ? null : input.name);
    try {
      Job job = future.get();
      json.put("output", job.output() == null ? null : job.output().toString());
      json.put("seconds", job.seconds);
      if (job.report == null) {
        json.put("iterations", 0);
        json.put("skipped", true);
      } else {
        reportResult(job, json);
      }
    } catch (ExecutionException e) {
      failed++;
      json.put("error", Terminal.describe(e.getCause()));
      terminal.error((input == null ? "" : input.name + ": ") + json.get("error"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    if (order.json) {
      terminal.result(Json.of(json) + "\n");
    }
  }

  private void reportResult(Job job, Map<String, Object> json) throws IOException {
    String options = order.invocation.reproducing(job.report).toMacro();
    json.putAll(job.report.figures());
    json.put("options", options);
    json.put("warnings", job.warnings);
    if (job.resumedBlocks > 0) {
      json.put("resumed", job.resumedBlocks);
      terminal.note(job.name() + ": resumed after " + job.resumedBlocks + " finished block(s).");
    }
    job.warnings.forEach(warning -> terminal.note("Warning: " + job.name() + ": " + warning));
    for (Map.Entry<Option, BatchTable> table : tables.entrySet()) {
      table.getValue().add(job.name(), job.tables.get(table.getKey()));
    }
    if (job.output() != null && !order.json) {
      String figures = job.report.toString();
      terminal.note(
          String.format(
              Locale.ROOT,
              "%s -> %s: %s (%s%.2f s)",
              job.name(),
              job.output(),
              options,
              figures.isEmpty() ? "" : figures + ", ",
              job.seconds));
    } else if (!order.json && order.invocation.text("table") == null) {
      print(job.name(), job.tables.get(order.invocation.outputs().get(0)));
    }
  }

  private void print(String name, Table table) {
    terminal.result(BatchTable.csv(name, table, !table.columns().equals(printedColumns)));
    printedColumns = table.columns();
  }
}
