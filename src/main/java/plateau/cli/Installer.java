package plateau.cli;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URLConnection;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import plateau.grid.InputException;
import plateau.host.SafeFile;

/** Puts the plugin and its macros into a Fiji or plain ImageJ folder. */
final class Installer implements Subcommand {
  private static final Pattern PLATEAU_JAR = Pattern.compile("(?i)plateau_.*\\.jar");

  /** What the plugin needs beside ImageJ, with a class by which each is known under any name. */
  private static final String[][] LIBRARIES = {
    {"imglib2", "net/imglib2/RandomAccessibleInterval.class"},
    {"scijava-common", "org/scijava/command/Command.class"},
    {"parsington", "org/scijava/parsington/ExpressionParser.class"}
  };

  /** The oldest imglib2 that has all we call also brought this class. */
  private static final String RECENT_IMGLIB2 = "net/imglib2/Typed.class";

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Adds the plugin and macros to a Fiji or ImageJ folder, or updates them.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("FOLDER")
            .arity("1")
            .required(true)
            .type(String.class)
            .description("The folder that has plugins/ in it.")
            .build());
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) throws IOException {
    Path host = Paths.get(arguments.matchedPositionalValue(0, ""));
    if (Stream.of("plugins", "jars", "ij.jar")
        .noneMatch(name -> Files.exists(host.resolve(name)))) {
      throw new InputException(
          host + " has no plugins folder and no ij.jar. Give the folder of Fiji or ImageJ itself.");
    }
    List<Path> jars = jarsIn(host);
    if (anyHas(jars, LIBRARIES[0][1]) && !anyHas(jars, RECENT_IMGLIB2)) {
      throw new InputException(
          "The imglib2 in "
              + host
              + " is older than version 7. Update to Fiji 2.16 or later first.");
    }
    String carried = carried("install/Plateau_").keySet().iterator().next();
    Path plugin = host.resolve("plugins").resolve(carried.substring("install/".length()));
    copy(carried, plugin, terminal);
    for (Path jar : jars) {
      if (PLATEAU_JAR.matcher(jar.getFileName().toString()).matches()
          && !Files.isSameFile(jar, plugin)) {
        Files.delete(jar);
        terminal.note("Removed " + jar);
      }
    }
    jars.removeIf(jar -> !Files.exists(jar));
    Path libraries =
        Files.isDirectory(host.resolve("jars"))
            ? host.resolve("jars")
            : host.resolve("plugins").resolve("jars");
    for (String[] library : LIBRARIES) {
      if (!anyHas(jars, library[1])
          && jars.stream()
              .noneMatch(
                  jar -> jar.getFileName().toString().matches(library[0] + "(-\\d.*)?\\.jar"))) {
        copy("install/" + library[0] + ".jar", libraries.resolve(library[0] + ".jar"), terminal);
      }
    }
    installMacros(host.resolve("macros").resolve("Plateau"), terminal);
    terminal.note("Restart ImageJ, and look under Plugins > Plateau.");
    return Main.DONE;
  }

  private static List<Path> jarsIn(Path host) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (String name : Arrays.asList("plugins", "jars")) {
      if (Files.isDirectory(host.resolve(name))) {
        try (Stream<Path> files = Files.walk(host.resolve(name), FileVisitOption.FOLLOW_LINKS)) {
          files
              .filter(file -> file.toString().endsWith(".jar") && Files.isRegularFile(file))
              .forEach(jars::add);
        }
      }
    }
    return jars;
  }

  private static boolean anyHas(List<Path> jars, String entry) {
    return jars.stream().anyMatch(jar -> has(jar, entry));
  }

  private static boolean has(Path jar, String entry) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.getEntry(entry) != null;
    } catch (IOException e) {
      return false; // ImageJ could not load from it either.
    }
  }

  /** A macro that the user has changed is kept beside the new one. */
  private static void installMacros(Path folder, Terminal terminal) throws IOException {
    for (Map.Entry<String, byte[]> macro : carried("macros/").entrySet()) {
      Path file = folder.resolve(macro.getKey().substring("macros/".length()));
      if (Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), macro.getValue())) {
        Path kept =
            file.resolveSibling(
                file.getFileName() + "." + Files.getLastModifiedTime(file).toMillis() + ".old");
        terminal.note("Kept the earlier macro as " + Files.move(file, kept));
      }
      SafeFile.write(file, true, temporary -> Files.write(temporary, macro.getValue()));
    }
    terminal.note("Installed the macros in " + folder);
  }

  private static void copy(String name, Path target, Terminal terminal) throws IOException {
    byte[] bytes = carried(name).get(name);
    SafeFile.write(target, true, temporary -> Files.write(temporary, bytes));
    terminal.note("Installed " + target);
  }

  /** The files in the command-line jar whose names start in a given way. */
  private static Map<String, byte[]> carried(String prefix) throws IOException {
    URLConnection connection = Installer.class.getResource("Installer.class").openConnection();
    if (!(connection instanceof JarURLConnection)) {
      throw new InputException("install works from the packaged jar only. Use ./plateau install.");
    }
    JarFile jar = ((JarURLConnection) connection).getJarFile();
    Map<String, byte[]> files = new TreeMap<>();
    for (JarEntry entry : Collections.list(jar.entries())) {
      if (entry.getName().startsWith(prefix) && !entry.isDirectory()) {
        files.put(entry.getName(), new byte[(int) entry.getSize()]);
        try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
          in.readFully(files.get(entry.getName()));
        }
      }
    }
    return files;
  }
}
