package plateau.io.dicom;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import plateau.grid.InputException;
import plateau.io.FormatException;
import plateau.io.Part;
import plateau.io.Picture;

/**
 * Finds and reads the images in DICOM files. A series is one image, unless its planes differ in
 * size or direction.
 */
public final class DicomSeries {
  private DicomSeries() {}

  /**
   * The images among some files. Copies of an image, and films with no positions, stay by
   * themselves. {@code noImage} is given each file that holds none.
   */
  public static List<Part> images(List<Path> paths, Consumer<Path> noImage) {
    Map<Object, List<DicomFile>> groups = new LinkedHashMap<>();
    Set<String> instances = new HashSet<>();
    for (Path path : paths) {
      DicomFile file = new DicomFile(path);
      DicomSet set = file.set;
      if (!file.isImage()) {
        noImage.accept(path);
        continue;
      }
      boolean joins =
          set.has(Tag.SERIES_UID)
              && (set.hint(Tag.FRAMES) <= 1
                  || set.items(Tag.FRAME_GROUPS).stream()
                      .anyMatch(frame -> frame.has(Tag.POSITION)))
              && (!set.has(Tag.INSTANCE_UID) || instances.add(set.text(Tag.INSTANCE_UID)));
      groups
          .computeIfAbsent(
              joins ? set.text(Tag.SERIES_UID) + " " + set.text(Tag.SERIES_NUMBER) : path,
              key -> new ArrayList<>())
          .add(file);
    }
    return groups.values().stream()
        .flatMap(files -> imagesOfSeries(files).stream())
        .collect(Collectors.toList());
  }

  private static List<Part> imagesOfSeries(List<DicomFile> files) {
    List<Path> paths = files.stream().map(file -> file.path).collect(Collectors.toList());
    List<Part> parts = new ArrayList<>();
    List<Stack> stacks;
    try {
      stacks = stacks(files, new HashSet<>());
    } catch (IOException | RuntimeException e) {
      // Opening it runs into the same, and says what is wrong.
      parts.add(Part.ofSeries(paths, Part.FIRST, paths.get(0), "", false));
      return parts;
    }
    Set<Path> named = new HashSet<>();
    for (int n = 0; n < stacks.size(); n++) {
      Stack stack = stacks.get(n);
      Path first =
          stack
              .planes()
              .map(plane -> plane.stored.file.path)
              .min(Comparator.naturalOrder())
              .orElse(paths.get(0));
      boolean minor = stack.first.isLocalizer() || stack.planes().count() == 1;
      parts.add(
          Part.ofSeries(paths, n, first, named.add(first) ? "" : Integer.toString(n + 1), minor));
    }
    return parts;
  }

  /** {@code index} counts the images of these files, or is {@link Part#FIRST}. */
  public static Picture read(List<Path> paths, int index) throws IOException {
    Set<String> warnings = new LinkedHashSet<>();
    List<Stack> stacks =
        stacks(paths.stream().map(DicomFile::new).collect(Collectors.toList()), warnings);
    Picture picture = stacks.get(Math.max(0, index)).picture();
    picture.warnings.addAll(warnings);
    Part.warnOfOthers(picture.warnings, index, stacks.size());
    return picture;
  }

  private static List<Stack> stacks(List<DicomFile> files, Set<String> warnings)
      throws IOException {
    List<Plane> planes = new ArrayList<>();
    for (DicomFile file : files) {
      try {
        planes.addAll(planesOf(file, warnings));
      } catch (FormatException e) {
        throw files.size() == 1
            ? e
            : new InputException(file.path.getFileName() + ": " + e.getMessage(), e);
      }
    }
    return Sorting.images(planes, warnings);
  }

  private static List<Plane> planesOf(DicomFile file, Set<String> warnings) throws IOException {
    List<Plane> frames = Plane.of(file);
    return frames.size() == 1 && Mosaic.recognises(file.set)
        ? Mosaic.tiles(frames.get(0), warnings)
        : frames;
  }
}
