package plateau.cli;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import plateau.command.Chart;
import plateau.command.Table;
import plateau.host.Invocation;
import plateau.io.Format;
import plateau.option.Option;
import plateau.option.OptionException;

/** What a command line asks for. */
final class BatchRequest {

  /** With {@link #alike}, the first input's choices are added before the batch starts. */
  Invocation invocation;

  final List<Path> inputs = new ArrayList<>();

  /** As typed, since a final slash marks a folder. Null for commands that make no image. */
  String output;

  /** The extension for files in an output folder; null keeps the input's. */
  String format;

  /** Null for this machine. */
  Cluster cluster;

  /** For a command that learns: the inputs that teach beside the first. */
  List<Input> examples = Collections.emptyList();

  boolean json;
  boolean overwrite;
  boolean skipExisting;
  boolean recursive;
  boolean alike;

  BatchRequest(Invocation invocation) {
    this.invocation = invocation;
  }

  void validate() {
    if (overwrite && skipExisting) {
      throw new OptionException("--overwrite and --skip-existing contradict each other. Give one.");
    }
    if (format != null && (Format.of(Paths.get("x." + format)) == null || format.contains("/"))) {
      throw new OptionException(
          "--format " + format + " is not allowed. Allowed: tif, ome.tif, png, nii, nii.gz, zarr.");
    }
    invocation.withoutImages().validate();
    if (invocation.entry().learns()
        && !String.valueOf(invocation.text("classifier")).matches("(?is).*\\.json")) {
      throw new OptionException(
          "The classifier needs a file. Give -o and a name that ends in .json.");
    }
  }

  /** Whether an output is rows of a table, which all inputs add to. */
  static boolean isTabular(Option output) {
    return output.type() == Table.class || output.type() == Chart.class;
  }

  /** The threads that the whole batch may use. */
  int threads() {
    int asked = Integer.parseInt(invocation.text("threads"));
    return asked > 0 ? asked : Runtime.getRuntime().availableProcessors();
  }
}
