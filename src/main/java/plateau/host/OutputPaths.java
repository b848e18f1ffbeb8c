package plateau.host;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.HashSet;
import java.util.Set;
import plateau.grid.InputException;
import plateau.option.Option;
import plateau.option.Style;

/** Whether the outputs of a run have files that they can be saved to. */
public final class OutputPaths {
  private OutputPaths() {}

  /** Whether an output that can only be saved is asked for, but with no file. */
  public static boolean lacksFile(Invocation invocation, Option output) {
    return output.has(Style.FILE)
        && invocation.path(output) == null
        && (output.isRequired() || invocation.text(output) != null);
  }

  /** Refuses, before the work, files that could not be saved. */
  public static void check(Invocation invocation) {
    Set<Path> taken = new HashSet<>();
    for (Option output : invocation.outputs()) {
      String path = invocation.path(output);
      if (lacksFile(invocation, output)) {
        throw new InputException(
            output.key()
                + " cannot be shown. Give it a file, as in "
                + output.key()
                + "=[/data/cells"
                + output.extension()
                + "].");
      }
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
}
