package plateau.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.io.Readers;

/** One image to process: a file, an OME-Zarr folder, or the files of a DICOM series. */
final class Input {
  final List<Path> files;

  /** What it is called in messages and tables. */
  final String name;

  /** Its place below the folder that it was found in, which its outputs take in theirs. */
  final Path relative;

  private Input(List<Path> files, String name, Path relative) {
    this.files = files;
    this.name = name;
    this.relative = relative;
  }

  static boolean isFolderOfImages(Path path) {
    return Files.isDirectory(path) && !Readers.isImage(path);
  }

  /** The images that the arguments name, in order. {@code excluded} folders are not entered. */
  static List<Input> find(List<Path> arguments, boolean recursive, Set<Path> excluded)
      throws IOException {
    List<Input> inputs = new ArrayList<>();
    for (Path argument : arguments) {
      if (isFolderOfImages(argument)) {
        walk(argument, Paths.get(""), recursive, new HashSet<>(excluded), inputs);
      } else {
        inputs.add(
            new Input(Collections.singletonList(argument), argument.toString(), nameOf(argument)));
      }
    }
    return inputs;
  }

  private static Path nameOf(Path path) {
    Path name = path.toAbsolutePath().normalize().getFileName();
    return name == null ? Paths.get("image") : name;
  }

  private static void walk(
      Path folder, Path relative, boolean recursive, Set<Path> seen, List<Input> into)
      throws IOException {
    seen.add(folder.toRealPath());
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries =
          listing
              .filter(entry -> !entry.getFileName().toString().startsWith("."))
              .sorted()
              .collect(Collectors.toList());
    }
    List<List<Path>> images =
        Readers.group(entries.stream().filter(Readers::isImage).collect(Collectors.toList()));
    boolean oneSeries = images.stream().filter(files -> files.size() > 1).count() == 1;
    for (List<Path> files : images) {
      Path first = files.get(0);
      if (files.size() > 1 && oneSeries) {
        into.add(new Input(files, folder.toString(), relative.resolve(nameOf(folder) + ".dcm")));
      } else {
        into.add(new Input(files, first.toString(), relative.resolve(first.getFileName())));
      }
    }
    for (Path entry : entries) {
      if (recursive && isFolderOfImages(entry) && !seen.contains(entry.toRealPath())) {
        walk(entry, relative.resolve(entry.getFileName()), true, seen, into);
      }
    }
  }

  /** Text that changes when the image's files do. */
  String fingerprint() throws IOException {
    long sum = 0;
    for (Path root : files) {
      try (Stream<Path> all = Files.walk(root.toRealPath())) {
        sum +=
            all.map(Path::toFile)
                .mapToLong(
                    file -> (file + " " + file.length() + " " + file.lastModified()).hashCode())
                .sum();
      }
    }
    return Long.toHexString(sum);
  }
}
