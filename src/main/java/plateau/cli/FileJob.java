package plateau.cli;

import java.io.Serializable;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import plateau.grid.Monitor;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.io.Part;
import plateau.option.Option;

/** One input of a batch, for another machine. */
public final class FileJob implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String command;
  private final String options;
  private final Part part;
  private final String name;
  private final String relative;
  private final boolean skipExisting;
  private final boolean alike;

  /** By the output's key. */
  private final LinkedHashMap<String, String> files = new LinkedHashMap<>();

  /** All paths become absolute, as the other machine has a working folder of its own. */
  FileJob(BatchRequest request, Input input, Map<Option, Path> outputs) {
    Invocation invocation = request.invocation;
    for (Option option : invocation.inputs()) {
      invocation =
          invocation.with(
              option.key(), Paths.get(invocation.text(option)).toAbsolutePath().toString());
    }
    this.command = invocation.entry().type().getName();
    this.options = invocation.toMacro();
    this.part = input.part.absolute();
    this.name = input.name;
    this.relative = input.relative.toString();
    this.skipExisting = request.skipExisting;
    this.alike = request.alike;
    outputs.forEach((output, file) -> files.put(output.key(), file.toAbsolutePath().toString()));
  }

  /**
   * {@code cores} has a permit for each of so many threads, and is shared by the jobs of a process.
   */
  public FileResult run(Semaphore cores, int threads) {
    BatchRequest request =
        new BatchRequest(
            new Invocation(Catalog.find(command))
                .setAll(options, variable -> null)
                .with("threads", Integer.toString(threads)));
    request.skipExisting = skipExisting;
    request.alike = alike;
    // The driver has refused what was there before. What is there now is from a try that was
    // killed.
    request.overwrite = !skipExisting;
    Map<Option, Path> outputs = new LinkedHashMap<>();
    files.forEach(
        (key, file) ->
            outputs.put(Option.find(request.invocation.entry().type(), key), Paths.get(file)));
    return new FileRun(request, new Input(part, name, Paths.get(relative)), outputs)
        .attempt(cores, true, Monitor.NONE);
  }
}
