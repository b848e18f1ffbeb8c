package plateau.io.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;
import plateau.io.FormatException;
import plateau.io.Part;
import plateau.io.raw.JsonValue;
import plateau.io.raw.TextField;

/**
 * Finds the images in a Zarr store: itself, the fields of a plate or a well, or the series of
 * bioformats2raw.
 */
public final class ZarrGroups {
  private static final int DEEPEST = 3;

  private ZarrGroups() {}

  /** Absent if it has none. */
  static JsonValue attributes(Path folder) throws IOException {
    if (Files.exists(folder.resolve("zarr.json"))) {
      JsonValue all = Ngff.json(folder.resolve("zarr.json")).get("attributes");
      return all.has("ome") ? all.get("ome") : all;
    }
    return Files.exists(folder.resolve(".zattrs"))
        ? Ngff.json(folder.resolve(".zattrs"))
        : JsonValue.absent(".zattrs");
  }

  static boolean isArray(Path folder) throws IOException {
    return Files.exists(folder.resolve(".zarray"))
        || (Files.exists(folder.resolve("zarr.json"))
            && Ngff.json(folder.resolve("zarr.json")).has("shape"));
  }

  static Path inside(Path folder, String path) {
    Path child = folder.resolve(TextField.path(folder, path, "a path in its metadata")).normalize();
    if (!child.toAbsolutePath().normalize().startsWith(folder.toAbsolutePath().normalize())) {
      throw FormatException.damaged("it names a path outside its folder");
    }
    return child;
  }

  public static List<Part> images(Path store) throws IOException {
    List<Path> folders = imageFolders(store, 0);
    return folders.stream()
        .map(
            folder ->
                Part.of(
                    Collections.singletonList(folder),
                    Part.FIRST,
                    store,
                    folders.size() == 1
                        ? ""
                        : store
                            .normalize()
                            .relativize(folder.normalize())
                            .toString()
                            .replaceAll("[^\\w-]", "_")))
        .collect(Collectors.toList());
  }

  /** A folder that holds no others is itself the image, or will be refused as none. */
  static List<Path> imageFolders(Path folder, int depth) throws IOException {
    JsonValue attributes = attributes(folder);
    List<Path> children = new ArrayList<>();
    if (attributes.has("plate") || attributes.has("well")) {
      boolean plate = attributes.has("plate");
      for (JsonValue child :
          attributes.get(plate ? "plate" : "well").get(plate ? "wells" : "images").list()) {
        children.add(inside(folder, child.get("path").text()));
      }
    } else if (attributes.has("bioformats2raw.layout")) {
      while (Files.isDirectory(folder.resolve(Integer.toString(children.size())))) {
        children.add(folder.resolve(Integer.toString(children.size())));
      }
    }
    List<Path> images = new ArrayList<>();
    for (Path child :
        depth < DEEPEST ? new LinkedHashSet<>(children) : Collections.<Path>emptySet()) {
      images.addAll(imageFolders(child, depth + 1));
    }
    return images.isEmpty() ? Collections.singletonList(folder) : images;
  }
}
