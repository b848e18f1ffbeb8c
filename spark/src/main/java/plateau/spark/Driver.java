package plateau.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import plateau.command.Report;
import plateau.command.Source;
import plateau.command.TvDenoise;
import plateau.grid.InputException;
import plateau.grid.Monitor;
import plateau.host.Catalog;
import plateau.host.Execution;
import plateau.host.Invocation;
import plateau.host.SafeFile;
import plateau.io.Format;
import plateau.io.OmeZarr;
import plateau.io.Picture;
import plateau.io.Pyramid;
import plateau.io.Readers;
import plateau.option.OptionException;

/** Arguments: INPUT OUTPUT.zarr, then TV Denoise's flags. Both paths must be on every machine. */
public final class Driver {
  private static final String USAGE = "Usage: INPUT OUTPUT.zarr [--overwrite] [--KEY VALUE]...";

  /** A block is this many chunks wide unless --block says otherwise. */
  private static final int CHUNKS_PER_BLOCK = 4;

  private final Invocation invocation = new Invocation(Catalog.find(TvDenoise.class.getName()));
  private final Path input;
  private final Path output;
  private boolean overwrite;

  private Driver(String[] arguments) {
    if (arguments.length < 2 || Format.of(Path.of(arguments[1])) != Format.ZARR) {
      throw new OptionException(USAGE);
    }
    this.input = Path.of(arguments[0]).toAbsolutePath().normalize();
    this.output = Path.of(arguments[1]).toAbsolutePath().normalize();
    for (int n = 2; n < arguments.length; n++) {
      if (arguments[n].equals("--overwrite")) {
        overwrite = true;
      } else if (arguments[n].matches("--(?!residual|series).+") && n + 1 < arguments.length) {
        invocation.set(arguments[n].substring(2), arguments[++n]);
      } else {
        throw new OptionException("Cannot use " + arguments[n] + " here. " + USAGE);
      }
    }
  }

  public static void main(String[] arguments) throws IOException {
    try {
      new Driver(arguments).run();
    } catch (InputException | UncheckedIOException e) {
      System.err.println("Error: " + e.getMessage());
      System.exit(e instanceof OptionException ? 2 : 1);
    }
  }

  private void run() throws IOException {
    if (output.startsWith(input)
        || (Files.exists(output) && input.toRealPath().startsWith(output.toRealPath()))) {
      throw new OptionException(output + " would overwrite the input. Choose another output.");
    }
    if (Files.exists(output) && !(overwrite && OmeZarr.isStore(output))) {
      throw new InputException(
          output + " exists. Add --overwrite if it is a Zarr store to replace.");
    }
    SafeFile.requireWritable(output.getParent());
    try (Picture picture = Readers.open(List.of(input));
        JavaSparkContext spark =
            new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Plateau"))) {
      SafeFile.write(output, overwrite, folder -> denoise(picture, spark, folder));
    }
  }

  private void denoise(Picture picture, JavaSparkContext spark, Path folder) throws IOException {
    if (invocation.text("frames").equals("joint")) {
      throw new OptionException("frames=joint needs each frame whole. Run it on one machine.");
    }
    Executor inFloats = executor(picture, folder, Picture.Meaning.CALIBRATED);
    Executor asked =
        invocation.text("type").equals("float")
            ? inFloats
            : executor(picture, folder, Picture.Meaning.STORED);
    Pyramid pyramid = asked.pyramid();
    int block = Integer.parseInt(invocation.text("block"));
    if (block % pyramid.chunkEdge() != 0) {
      throw new OptionException(
          "block="
              + block
              + " would make tasks share chunks. Allowed here: multiples of "
              + pyramid.chunkEdge()
              + ".");
    }
    invocation.set(
        "block", Integer.toString(block > 0 ? block : CHUNKS_PER_BLOCK * pyramid.chunkEdge()));
    SparkStore store = new SparkStore(spark, asked, inFloats);
    Source source = picture.toSource();
    source.store = store;
    Execution execution = new Execution(invocation, source, name -> null);
    Report report = execution.run(Monitor.NONE, Runtime.getRuntime().availableProcessors());
    Picture result = picture.expect(store.executor().meaning()).calibrated();
    result.addInfo(execution.provenance());
    execution.deliver(new ZarrSink(store, result, folder));
    Stream.concat(picture.warnings.stream(), report.warnings().stream())
        .forEach(warning -> System.err.println("Warning: " + warning));
    System.out.println(execution.invocation.provenance(report) + " (" + report + ")");
  }

  private Executor executor(Picture picture, Path folder, Picture.Meaning meaning) {
    Pyramid pyramid =
        new Pyramid(picture.expect(meaning).calibrated(), invocation.text("mode").equals("2d"));
    return new Executor(input.toString(), folder.toString(), meaning, pyramid);
  }
}
