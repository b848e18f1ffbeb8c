package plateau.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import plateau.grid.InputException;
import plateau.host.Invocation;
import plateau.io.Readers;
import plateau.option.Option;

/** Finds an input's labels or ROIs in a folder, under the names that programs give them. */
final class ObjectFiles {
  /** After the image's name. The first are Cellpose's. */
  private static final String[] SUFFIXES = {
    "_cp_masks", "_masks", "_rois", "_mask", "_labels", "-labels", ""
  };

  private static final String[] EXTENSIONS = {
    ".tif", ".tiff", ".ome.tif", ".png", ".nii", ".nii.gz", ".zarr", ".zip", ".roi"
  };

  private ObjectFiles() {}

  /**
   * The file that is named, or the one for the input in the folder that is named. Null if that has
   * none under the input's own name.
   */
  static Path of(String name, Input input) {
    List<Path> files = candidates(name, input);
    if (files.size() > 1) {
      throw Companions.ambiguity(files.get(0).toString(), files.get(1).toString());
    }
    if (files.isEmpty() && isInput(Destinations.companion(name, input), input)) {
      throw new InputException(
          name
              + " has no labels for it. Name them after it, as in "
              + Readers.stem(input.relative.getFileName().toString())
              + "_labels.tif, or keep them in a folder of their own.");
    }
    return files.isEmpty() ? null : files.get(0);
  }

  /** All files that an option of a batch may take as the objects of any of its inputs. */
  static Set<Path> inFolders(Invocation invocation, List<Input> inputs) {
    return invocation.options().stream()
        .filter(Option::takesObjects)
        .map(invocation::text)
        .filter(name -> name != null && Input.isFolderOfImages(Paths.get(name)))
        .flatMap(name -> inputs.stream().flatMap(input -> candidates(name, input).stream()))
        .map(ObjectFiles::plain)
        .collect(Collectors.toSet());
  }

  private static List<Path> candidates(String name, Input input) {
    Path namesake = Destinations.companion(name, input);
    boolean beside = isInput(namesake, input);
    if (!Input.isFolderOfImages(Paths.get(name)) || (Files.exists(namesake) && !beside)) {
      return Arrays.asList(namesake);
    }
    String stem = Readers.stem(namesake.getFileName().toString());
    List<Path> found = new ArrayList<>();
    for (String suffix : SUFFIXES) {
      for (String extension : EXTENSIONS) {
        Path file = namesake.resolveSibling(stem + suffix + extension);
        // Beside the input, an image of the same name is the input in another format.
        boolean copy = beside && suffix.isEmpty() && !extension.matches("\\.(zip|roi)");
        if (!copy && Files.exists(file)) {
          found.add(file);
        }
      }
    }
    return found;
  }

  private static boolean isInput(Path file, Input input) {
    return input.files.stream().map(ObjectFiles::plain).anyMatch(plain(file)::equals);
  }

  static Path plain(Path file) {
    return file.toAbsolutePath().normalize();
  }
}
