package plateau.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scijava.plugin.Plugin;
import plateau.command.ImageCommand;
import plateau.command.LearnObjects;
import plateau.command.ObjectCommand;
import plateau.command.PlateauCommand;
import plateau.option.Option;
import plateau.option.Style;

/** The commands, as plugins.config lists them for ImageJ's menu. */
public final class Catalog {
  private static final Pattern LINE =
      Pattern.compile("(.+), \"(.+)\", plateau\\.imagej\\.Bridge\\(\"(plateau\\..+)\"\\)");

  private Catalog() {}

  public static List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    try {
      // Every ImageJ plugin has a file of this name.
      for (URL config :
          Collections.list(Catalog.class.getClassLoader().getResources("plugins.config"))) {
        if (entries.isEmpty()) {
          read(config, entries);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return entries;
  }

  private static void read(URL config, List<Entry> entries) throws IOException {
    try (BufferedReader reader =
        new BufferedReader(new InputStreamReader(config.openStream(), UTF_8))) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        Matcher matcher = LINE.matcher(line);
        if (matcher.matches()) {
          entries.add(new Entry(matcher.group(1), matcher.group(2), matcher.group(3)));
        }
      }
    }
  }

  public static Entry find(String className) {
    return entries().stream()
        .filter(entry -> entry.className.equals(className))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(className + " is not in plugins.config"));
  }

  /** Such as 1.2.0 for a release, and 1.2.0-dev+COMMIT for a build between releases. */
  public static String version() {
    try (InputStream stream = Catalog.class.getResourceAsStream("/plateau/version.properties")) {
      Properties properties = new Properties();
      properties.load(stream);
      return properties.getProperty("version");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One command, with its names in the menu and on the command line. */
  public static final class Entry {
    private final String menu;
    private final String label;
    private final String className;

    private Entry(String menu, String label, String className) {
      this.menu = menu;
      this.label = label;
      this.className = className;
    }

    public String menu() {
      return menu;
    }

    public String label() {
      return label;
    }

    /** The label without its dots. */
    public String title() {
      return label.replace("...", "");
    }

    public String name() {
      return type().getAnnotation(Plugin.class).name();
    }

    public String description() {
      return type().getAnnotation(Plugin.class).description();
    }

    public Class<? extends PlateauCommand> type() {
      try {
        return Class.forName(className).asSubclass(PlateauCommand.class);
      } catch (ClassNotFoundException e) {
        throw new LinkageError(className, e);
      }
    }

    public boolean takesImage() {
      return ImageCommand.class.isAssignableFrom(type());
    }

    /** Whether its results are labels, ROIs and their tables. */
    public boolean givesObjects() {
      return ObjectCommand.class.isAssignableFrom(type());
    }

    /** Whether it makes one classifier of all its inputs. */
    public boolean learns() {
      return type() == LearnObjects.class;
    }

    public List<Option> options() {
      return Option.of(type());
    }

    /** Whether the command only inherits an option, and does nothing with it. */
    public boolean ignores(Option option) {
      return Arrays.stream(type().getAnnotation(Plugin.class).attrs())
          .anyMatch(attr -> attr.name().equals(Style.IGNORES) && attr.value().equals(option.key()));
    }

    /** A command with all its defaults. */
    public PlateauCommand create() {
      try {
        return type().getConstructor().newInstance();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(className, e);
      }
    }

    @Override
    public String toString() {
      return label;
    }
  }
}
