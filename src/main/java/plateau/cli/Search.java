package plateau.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.io.Listing;
import plateau.io.Part;
import plateau.io.Readers;

/** Finds the images that a command line names, in order. */
final class Search {
  final List<Input> inputs = new ArrayList<>();

  /** The files in folders that are no inputs, with the reason for each. */
  final Map<Path, String> passedOver = new LinkedHashMap<>();

  private final boolean recursive;
  private final boolean single;

  /**
   * {@code excluded} folders are not entered. {@code single} is whether there is room for one image
   * only.
   */
  Search(List<Path> arguments, boolean recursive, Set<Path> excluded, boolean single)
      throws IOException {
    this.recursive = recursive;
    this.single = single;
    Set<String> known = new HashSet<>();
    for (Path argument : arguments) {
      if (Input.isFolderOfImages(argument)) {
        walk(argument, Paths.get(""), new HashSet<>(excluded));
        continue;
      }
      List<Part> parts = Listing.ofFile(argument);
      for (Part part :
          single && parts.size() > 1 ? Collections.singletonList(Part.of(argument)) : parts) {
        // A shell's pattern names every file of an image that has several.
        if (part.files().size() == 1 || known.add(new TreeSet<>(part.files()) + part.label)) {
          add(part, argument.toString(), nameOf(argument));
        }
      }
    }
  }

  void tell(Terminal terminal) {
    passedOver.forEach(
        (file, reason) -> terminal.note("Passed over " + file + ": " + reason + "."));
  }

  private static Path nameOf(Path path) {
    Path name = path.toAbsolutePath().normalize().getFileName();
    return name == null ? Paths.get("image") : name;
  }

  private void add(Part part, String name, Path relative) {
    String file = relative.getFileName().toString();
    if (part.isReadByBioFormats() && Readers.stem(file).equals(file)) {
      file = file.replaceFirst("(?i)(?<=.)(\\.ome)?\\.[^.]*$", "") + ".tif";
    }
    if (part.label.isEmpty()) {
      inputs.add(new Input(part, name, relative.resolveSibling(file)));
      return;
    }
    String stem = Readers.stem(file);
    Path own = part.files().get(0);
    inputs.add(
        new Input(
            part,
            Files.isDirectory(own) ? own.toString() : name + "#" + part.label,
            relative.resolveSibling(stem + "_" + part.label + file.substring(stem.length()))));
  }

  private void walk(Path folder, Path relative, Set<Path> seen) throws IOException {
    seen.add(folder.toRealPath());
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries =
          listing
              .filter(entry -> !entry.getFileName().toString().startsWith("."))
              .sorted()
              .collect(Collectors.toList());
    }
    Listing listing = Listing.of(entries);
    if (single) {
      listing.narrowToOne();
    }
    passedOver.putAll(listing.passedOver);
    boolean oneSeries = listing.parts.stream().filter(Part::isSeries).count() == 1;
    for (Part part : listing.parts) {
      if (part.isSeries() && oneSeries) {
        inputs.add(new Input(part, folder.toString(), relative.resolve(nameOf(folder) + ".dcm")));
      } else {
        add(part, part.namesake().toString(), relative.resolve(part.namesake().getFileName()));
      }
    }
    for (Path entry : entries) {
      if (Input.isFolderOfImages(entry)
          && !seen.contains(entry.toRealPath())
          && !holdsPixelsOf(listing.parts, entry)) {
        if (recursive) {
          walk(entry, relative.resolve(entry.getFileName()), seen);
        } else {
          passedOver.put(entry, "a folder; add --recursive to enter it");
        }
      }
    }
  }

  /** Some makers keep an image's pixels in a folder beside its file. */
  private static boolean holdsPixelsOf(List<Part> parts, Path folder) {
    return parts.stream()
        .filter(Part::isReadByBioFormats)
        .flatMap(part -> part.files().stream())
        .anyMatch(file -> file.startsWith(folder));
  }
}
