package plateau.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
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

/**
 * Finds the images in a Zarr store: itself, the fields of a plate or a well, or the series of
 * bioformats2raw.
 */
public final class ZarrGroups {
  private static final int DEEPEST = 3;

  private ZarrGroups() {}

  /** Empty if it has none. */
  static JsonObject attributes(Path folder) throws IOException {
    if (Files.exists(folder.resolve("zarr.json"))) {
      JsonObject all = Ngff.json(folder.resolve("zarr.json")).getAsJsonObject("attributes");
      return all == null ? new JsonObject() : all.has("ome") ? all.getAsJsonObject("ome") : all;
    }
    return Files.exists(folder.resolve(".zattrs"))
        ? Ngff.json(folder.resolve(".zattrs"))
        : new JsonObject();
  }

  static boolean isArray(Path folder) throws IOException {
    return Files.exists(folder.resolve(".zarray"))
        || (Files.exists(folder.resolve("zarr.json"))
            && Ngff.json(folder.resolve("zarr.json")).has("shape"));
  }

  static Path inside(Path folder, String path) {
    Path child = folder.resolve(path).normalize();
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
    JsonObject attributes = attributes(folder);
    List<Path> children = new ArrayList<>();
    if (attributes.has("plate") || attributes.has("well")) {
      boolean plate = attributes.has("plate");
      for (JsonElement child :
          attributes
              .getAsJsonObject(plate ? "plate" : "well")
              .getAsJsonArray(plate ? "wells" : "images")) {
        children.add(inside(folder, child.getAsJsonObject().get("path").getAsString()));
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
