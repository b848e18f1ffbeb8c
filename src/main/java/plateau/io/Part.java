package plateau.io;

import java.io.Serializable;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.Internal;

/**
 * One image among some files: a file, one of several in a file or a plate, a series, or numbered
 * slices.
 */
@Internal
public final class Part implements Serializable {
  /** For the first image, with a warning if there are others. */
  public static final int FIRST = -1;

  private static final long serialVersionUID = 1L;

  /** Tells it from others of the same {@link #namesake}; else empty. */
  public final String label;

  /** Whether it is a localizer or a lone plane, which an archive adds to a scan. */
  public final boolean minor;

  /** Counts the images of its files, or is {@link #FIRST}. */
  final int index;

  private final String[] paths;
  private final String namesake;
  private final Kind kind;

  /** What its file calls it; null if that is not known. */
  private String title;

  /** Null unless listing it ran into a fault of ours. */
  private RuntimeException fault;

  private Part(List<Path> files, int index, Path namesake, String label, boolean minor, Kind kind) {
    this.paths = files.stream().map(Path::toString).toArray(String[]::new);
    this.index = index;
    this.namesake = namesake.toString();
    this.label = label;
    this.minor = minor;
    this.kind = kind;
  }

  public static Part of(Path file) {
    return of(Collections.singletonList(file), FIRST, file, "");
  }

  /** The first file leads to any others. */
  public static Part of(List<Path> files, int index, Path namesake, String label) {
    return new Part(files, index, namesake, label, false, Kind.FILE);
  }

  /** The images of one file. */
  public static List<Part> numbered(Path file, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            n ->
                of(
                    Collections.singletonList(file),
                    n,
                    file,
                    count == 1 ? "" : Integer.toString(n + 1)))
        .collect(Collectors.toList());
  }

  public static Part ofSeries(
      List<Path> files, int index, Path namesake, String label, boolean minor) {
    return new Part(files, index, namesake, label, minor, Kind.SERIES);
  }

  /** The first file is the one that Bio-Formats is given. */
  public static Part ofBioFormats(List<Path> files, int index, String label, String title) {
    Part part = new Part(files, index, files.get(0), label, false, Kind.BIO_FORMATS);
    part.title = title;
    return part;
  }

  static Part ofSlices(List<Path> files) {
    return new Part(files, FIRST, files.get(0), "", false, Kind.SLICES);
  }

  /** The fault is put off until it is opened, so that the other files of a batch still run. */
  static Part faulty(Path file, RuntimeException fault) {
    Part part = of(file);
    part.fault = fault;
    return part;
  }

  void throwFault() {
    if (fault != null) {
      throw fault;
    }
  }

  /** All that it is read from. */
  public List<Path> files() {
    return Stream.of(paths).map(Paths::get).collect(Collectors.toList());
  }

  /** The file that it is called after. */
  public Path namesake() {
    return Paths.get(namesake);
  }

  /** Whether it is a scan in many files, whose folder has a better name for it than they do. */
  public boolean isSeries() {
    return (kind == Kind.SERIES || kind == Kind.SLICES) && paths.length > 1 && !minor;
  }

  public boolean isReadByBioFormats() {
    return kind == Kind.BIO_FORMATS;
  }

  public String title() {
    return title;
  }

  /** The same for a process with another working folder. */
  public Part absolute() {
    Part part =
        new Part(
            files().stream().map(Path::toAbsolutePath).collect(Collectors.toList()),
            index,
            namesake(),
            label,
            minor,
            kind);
    part.title = title;
    part.fault = fault;
    return part;
  }

  boolean isSlices() {
    return kind == Kind.SLICES;
  }

  public static void warnOfOthers(List<String> warnings, int index, int count) {
    if (index == FIRST && count > 1) {
      warnings.add(
          "The file holds "
              + count
              + " images, and only the first was processed. Give a folder as the output to get all.");
    }
  }

  private enum Kind {
    FILE,
    SERIES,
    SLICES,
    BIO_FORMATS
  }
}
