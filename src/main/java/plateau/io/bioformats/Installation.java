package plateau.io.bioformats;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.spi.IIORegistry;
import plateau.grid.InputException;
import plateau.host.Reflected;
import plateau.io.FormatException;

/** The Bio-Formats that the environment names. It is loaded when a file first needs it. */
public final class Installation {
  static final String READER = "loci.formats.ImageReader";

  private static final String PLACE = System.getenv(FormatException.BIO_FORMATS);

  /** Enough for Fiji's jars/bio-formats. */
  private static final int DEPTH = 2;

  private static ClassLoader loader;

  private Installation() {}

  public static boolean isNamed() {
    return PLACE != null && !PLACE.isEmpty();
  }

  static synchronized Reflected type(String name) {
    if (loader == null) {
      loader = load();
    }
    return Reflected.type(loader, name);
  }

  /** Apart from our class path, since Fiji has other versions of our libraries and Spark's. */
  private static ClassLoader load() {
    URLClassLoader jars =
        new URLClassLoader(jars(new File(PLACE)), ClassLoader.getSystemClassLoader().getParent());
    if (jars.findResource(READER.replace('.', '/') + ".class") == null) {
      throw wrongPlace("holds no Bio-Formats");
    }
    // ImageIO finds its plugins once, and ours must not be replaced by those in these jars.
    IIORegistry.getDefaultInstance();
    Muffler.silence(jars);
    Reflected.type(jars, "loci.common.DebugTools").call("setRootLevel", "OFF");
    return jars;
  }

  private static URL[] jars(File place) {
    if (!place.exists()) {
      throw wrongPlace("does not exist");
    }
    try {
      List<Path> jars = new ArrayList<>();
      if (place.isDirectory()) {
        addJars(new File(place, "jars"), DEPTH, jars);
        addJars(new File(place, "plugins"), DEPTH, jars);
        addJars(place, 1, jars);
      } else {
        jars.add(place.toPath());
      }
      URL[] urls = new URL[jars.size()];
      for (int n = 0; n < urls.length; n++) {
        urls[n] = jars.get(n).toUri().toURL();
      }
      return urls;
    } catch (IOException | UncheckedIOException e) {
      throw wrongPlace("cannot be read (" + e.getMessage() + ")");
    }
  }

  private static void addJars(File folder, int depth, List<Path> jars) throws IOException {
    if (folder.isDirectory()) {
      try (Stream<Path> files = Files.walk(folder.toPath(), depth, FileVisitOption.FOLLOW_LINKS)) {
        files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(jars::add);
      }
    }
  }

  private static InputException wrongPlace(String fault) {
    return new InputException(
        FormatException.BIO_FORMATS
            + " names "
            + PLACE
            + ", which "
            + fault
            + ". Set it to the path of bioformats_package.jar or of a Fiji folder.");
  }
}
