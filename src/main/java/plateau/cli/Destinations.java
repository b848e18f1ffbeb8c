package plateau.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import net.imglib2.RandomAccessibleInterval;
import plateau.command.GeoJson;
import plateau.command.Regions;
import plateau.host.SafeFile;
import plateau.io.Format;
import plateau.io.Listing;
import plateau.io.Readers;
import plateau.option.Option;
import plateau.option.OptionException;

/** Decides where each output of each input goes, and refuses a plan that would lose something. */
final class Destinations {
  private final BatchRequest request;
  private final boolean toFolder;

  Destinations(BatchRequest request) {
    this.request = request;
    Path output = request.output == null ? null : Paths.get(request.output);
    boolean folder =
        output != null
            && (Input.isFolderOfImages(output)
                || (Format.of(output) == null && request.output.matches("(?s).*[/\\\\]")));
    boolean several =
        request.inputs.size() > 1
            || request.inputs.stream()
                .anyMatch(
                    input -> Input.isFolderOfImages(input) || Listing.ofFile(input).size() > 1);
    this.toFolder =
        request.invocation.entry().takesImage()
            && !request.invocation.entry().learns()
            && (folder || (several && (output == null || Format.of(output) == null)));
  }

  /** Whether the main output is one file, which has room for one image. */
  boolean isSingle() {
    return !toFolder && request.output != null;
  }

  /** The existing folders that outputs go to, which a search for inputs must not enter. */
  Set<Path> folders() throws IOException {
    Set<Path> folders = new HashSet<>();
    for (Option output : request.invocation.outputs()) {
      Path base = base(output);
      if (base != null && Files.isDirectory(base)) {
        folders.add(base.toRealPath());
      }
    }
    return folders;
  }

  /** The file, or the folder, for an output; null if it is not wanted. */
  private Path base(Option output) {
    if (output.key().equals("result")) {
      return request.output == null ? null : Paths.get(request.output);
    }
    String given = request.invocation.path(output);
    if (given != null
        || request.output == null
        || !output.isRequired()
        || output.type() != RandomAccessibleInterval.class) {
      return given == null ? null : Paths.get(given);
    }
    Path main = Paths.get(request.output).toAbsolutePath().normalize();
    String name = String.valueOf(main.getFileName());
    String stem = toFolder ? name : Readers.stem(name);
    return main.resolveSibling(stem + "-" + output.key() + name.substring(stem.length()));
  }

  /** The files of one input, which is null for a command that takes none. Tables are not here. */
  Map<Option, Path> of(Input input) {
    Map<Option, Path> files = new LinkedHashMap<>();
    for (Option output : request.invocation.outputs()) {
      Path base = base(output);
      if (base != null && !BatchRequest.isTabular(output)) {
        files.put(
            output,
            toFolder ? base.resolve(input.relative.resolveSibling(nameFor(input, output))) : base);
      }
    }
    return files;
  }

  private String nameFor(Input input, Option output) {
    String name = input.relative.getFileName().toString();
    if (output.type() != RandomAccessibleInterval.class) {
      return Readers.stem(name)
          + (output.type() == Regions.class
              ? ".zip"
              : output.type() == GeoJson.class ? ".geojson" : ".png");
    }
    boolean keep = request.format == null && Format.of(input.relative) != null;
    return keep
        ? name
        : Readers.stem(name) + "." + (request.format == null ? "tif" : request.format);
  }

  /** The file of each table that is to be saved. */
  Map<Option, Path> tables() {
    Map<Option, Path> tables = new LinkedHashMap<>();
    request.invocation.outputs().stream()
        .filter(output -> BatchRequest.isTabular(output) && base(output) != null)
        .forEach(output -> tables.put(output, base(output)));
    return tables;
  }

  /**
   * Throws if two outputs would share a name, or one would replace an input or cannot be written.
   */
  void check(List<Input> inputs) throws IOException {
    Set<Path> sources = sources(inputs);
    Map<String, String> taken = new HashMap<>();
    Set<Path> folders = new LinkedHashSet<>();
    for (Path table : tables().values()) {
      folders.add(table.toAbsolutePath().getParent());
      claim(table, "a table", sources, taken);
    }
    for (Input input : inputs.subList(0, request.invocation.entry().learns() ? 1 : inputs.size())) {
      for (Map.Entry<Option, Path> file : of(input).entrySet()) {
        if (file.getKey().type() == RandomAccessibleInterval.class
            && Format.of(file.getValue()) == null) {
          throw new OptionException(
              "Cannot tell a format from "
                  + file.getValue()
                  + ". End it in "
                  + Format.EXTENSIONS
                  + ", or in / for a folder.");
        }
        claim(file.getValue(), input == null ? file.getKey().key() : input.name, sources, taken);
        folders.add(file.getValue().toAbsolutePath().getParent());
      }
    }
    folders.forEach(SafeFile::requireWritable);
  }

  private Set<Path> sources(List<Input> inputs) throws IOException {
    Set<Path> sources = new HashSet<>();
    for (Path file : ObjectFiles.inFolders(request.invocation, inputs)) {
      sources.add(resolved(file));
    }
    for (Input input : inputs) {
      for (Path file : input == null ? Collections.<Path>emptyList() : input.files) {
        sources.add(resolved(file));
      }
      for (Option option : request.invocation.inputs()) {
        sources.add(resolved(companion(request.invocation.text(option), input)));
      }
    }
    return sources;
  }

  /** A second image: the file named, or the input's namesake in the folder named. */
  static Path companion(String name, Input input) {
    Path path = Paths.get(name);
    return Input.isFolderOfImages(path) ? path.resolve(input.relative) : path;
  }

  private static void claim(Path file, String owner, Set<Path> sources, Map<String, String> taken)
      throws IOException {
    Path real = resolved(file);
    boolean holdsInput =
        Files.isDirectory(real) && sources.stream().anyMatch(source -> source.startsWith(real));
    for (Path part = real; part != null; part = part.getParent()) {
      if (holdsInput || sources.contains(part)) {
        throw new OptionException(
            file + " would overwrite an input, which is never done. Choose another output.");
      }
    }
    // Many file systems do not tell upper from lower case.
    String other = taken.put(real.toString().toLowerCase(Locale.ROOT), owner);
    if (other != null) {
      throw new OptionException(
          other
              + " and "
              + owner
              + " would both be written to "
              + file
              + ". Give an output folder, or run them separately.");
    }
  }

  /** A path with its links followed, as far as it exists. */
  private static Path resolved(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    return Files.exists(absolute)
        ? absolute.toRealPath()
        : resolved(absolute.getParent()).resolve(absolute.getFileName()).normalize();
  }
}
