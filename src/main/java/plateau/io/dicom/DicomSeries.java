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
import java.util.stream.Collectors;
import plateau.grid.InputException;
import plateau.io.FormatException;
import plateau.io.Listing;
import plateau.io.Part;
import plateau.io.Picture;
import plateau.io.Readers;

/**
 * Finds and reads the images in DICOM files. A series is one image, unless its planes differ in
 * size or direction.
 */
public final class DicomSeries {
  private DicomSeries() {}

  /**
   * Adds the images among some files. Copies of an image, and films with no positions, stay by
   * themselves.
   */
  public static void list(List<Path> paths, Listing into) {
    Map<Object, List<DicomFile>> groups = new LinkedHashMap<>();
    Set<String> instances = new HashSet<>();
    for (Path path : paths) {
      DicomFile file = new DicomFile(path);
      DicomSet set = file.set;
      if (!file.isImage()) {
        into.passOver(path, "a DICOM object with no image");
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
    groups.values().forEach(files -> listSeries(files, into));
  }

  private static void listSeries(List<DicomFile> files, Listing into) {
    List<Path> paths = files.stream().map(file -> file.path).collect(Collectors.toList());
    List<Stack> stacks;
    try {
      stacks = Readers.guarded(() -> stacks(files, new HashSet<>()));
    } catch (InputException e) {
      into.add(
          Part.ofSeries(
              paths, Part.FIRST, paths.get(0), "", false)); // Opening it will say what is wrong.
      return;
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
      into.add(
          Part.ofSeries(paths, n, first, named.add(first) ? "" : Integer.toString(n + 1), minor));
    }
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

  private static List<Stack> stacks(List<DicomFile> files, Set<String> warnings) {
    List<Plane> planes = new ArrayList<>();
    for (DicomFile file : files) {
      try {
        planes.addAll(Readers.guarded(() -> Plane.of(file, warnings)));
      } catch (FormatException e) {
        throw files.size() == 1
            ? e
            : new InputException(file.path.getFileName() + ": " + e.getMessage(), e);
      }
    }
    return Sorting.images(planes, warnings);
  }
}
