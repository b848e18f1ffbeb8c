package plateau.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.grid.InputException;
import plateau.io.Part;
import plateau.io.Readers;

/** Finds the second image that goes with an input, where either may be one of several in a file. */
final class Companions {
  private Companions() {}

  /** {@code name} is a file, or a folder of the inputs' namesakes. */
  static Input of(String name, Input input) {
    Path file = Destinations.companion(name, input);
    try {
      Input found =
          Input.isFolderOfImages(Paths.get(name)) ? namesake(file, input) : sameSeries(file, input);
      return found == null ? new Input(Part.of(file), file.toString(), file.getFileName()) : found;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Input> imagesIn(List<Path> files) throws IOException {
    return new Search(files, false, Collections.emptySet(), false).inputs;
  }

  /** Null if the file's one image serves every input. */
  private static Input sameSeries(Path file, Input input) throws IOException {
    if (input == null || input.part.label.isEmpty()) {
      return null;
    }
    List<Input> images = imagesIn(Collections.singletonList(file));
    return images.size() < 2
        ? null
        : images.stream()
            .filter(image -> image.part.label.equals(input.part.label))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        file
                            + " holds several images, but none that is called "
                            + input.part.label
                            + ". Give a file with the same series as the input, or a folder."));
  }

  /**
   * Outputs are named after a series, and never have a maker's format. So a_2.tif goes with the
   * second series of a.czi, whichever is the input. Null if there is no such match.
   */
  private static Input namesake(Path wanted, Input input) throws IOException {
    if (Files.exists(wanted) || !Files.isDirectory(wanted.getParent())) {
      return null;
    }
    String stem = stemOf(wanted);
    List<Path> alike;
    try (Stream<Path> entries = Files.list(wanted.getParent())) {
      alike =
          entries
              .filter(entry -> mayHold(entry, stem) && !Input.isFolderOfImages(entry))
              .sorted()
              .collect(Collectors.toList());
    }
    List<Input> matches =
        imagesIn(alike).stream()
            .filter(image -> stemOf(image.relative).equals(stem))
            .filter(image -> isRenamed(image.part) || isRenamed(input.part))
            .collect(Collectors.toList());
    if (matches.size() > 1) {
      throw ambiguity(matches.get(0).name, matches.get(1).name);
    }
    return matches.isEmpty() ? null : matches.get(0);
  }

  static InputException ambiguity(String first, String second) {
    return new InputException(
        "Both " + first + " and " + second + " could go with it. Move one away.");
  }

  private static boolean mayHold(Path file, String stem) {
    String own = stemOf(file).replaceFirst("(?i)(\\.ome)?\\.[^.]*$", "");
    return !own.isEmpty() && stem.startsWith(own);
  }

  private static boolean isRenamed(Part part) {
    return part.isReadByBioFormats() || !part.label.isEmpty();
  }

  private static String stemOf(Path file) {
    return Readers.stem(file.getFileName().toString());
  }
}
