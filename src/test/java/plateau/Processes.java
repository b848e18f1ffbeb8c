package plateau;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import plateau.host.Catalog;

/** Runs the packaged jars, and the hosts that they are installed in, as other processes. */
public final class Processes {
  private static final int PATIENCE_SECONDS = 300;

  /** Small, so that a test can outgrow it quickly. */
  private static final String HOST_HEAP = "-Xmx128m";

  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** A process that lives for seconds spends half of its time in the optimising compiler. */
  private static final List<String> BRIEF_JAVA = List.of(JAVA, "-XX:TieredStopAtLevel=1");

  public static final Path COMMAND_LINE_JAR = Path.of("target/plateau-cli.jar").toAbsolutePath();

  private Processes() {}

  /** In the names of the built files: the version without what marks a build between releases. */
  public static String fileVersion() {
    return Catalog.version().replaceFirst("-dev.*", "");
  }

  /** How a process ended, and all that it printed. */
  public record Ending(int status, String output) {
    public String successfully() {
      assertEquals(0, status, output);
      return output;
    }
  }

  /** Lists among the words are spread out. */
  public static Ending run(Path folder, Object... words) throws IOException, InterruptedException {
    Path log = Files.createTempFile("plateau-test", ".log");
    Process process = start(folder, log, words);
    try {
      boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
      String output = new String(Files.readAllBytes(log), UTF_8);
      assertTrue(ended, "It hangs, after: " + output);
      return new Ending(process.exitValue(), output);
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
      Files.delete(log);
    }
  }

  private static List<String> flat(Object... words) {
    return Stream.of(words)
        .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
        .map(Object::toString)
        .toList();
  }

  public static Process start(Path folder, Path log, Object... words) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(flat(words))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("LC_ALL", "C.UTF-8");
    return builder.start();
  }

  /** The command-line jar, under a heap limit. */
  public static List<String> plateau(String heap) {
    return List.of(JAVA, "-Xmx" + heap, "-jar", COMMAND_LINE_JAR.toString());
  }

  /** The command-line jar, for small jobs. */
  public static List<String> plateau() {
    return flat(BRIEF_JAVA, "-jar", COMMAND_LINE_JAR);
  }

  /** {@link plateau.cli.CommandLines} under a heap limit: a whole command line in each argument. */
  public static List<String> commandLines(String heap) {
    List<String> classPath = new ArrayList<>(entriesOfClassPath("test-classes"));
    classPath.add(COMMAND_LINE_JAR.toString());
    return List.of(
        JAVA,
        "-Xmx" + heap,
        "-Djava.awt.headless=true",
        "-cp",
        String.join(File.pathSeparator, classPath),
        "plateau.cli.CommandLines");
  }

  /** One of the programs that the build runs. */
  public static Ending releaseTool(String name, Object... arguments)
      throws IOException, InterruptedException {
    return run(
        Path.of("."),
        BRIEF_JAVA,
        "-cp",
        "target/release-classes",
        "plateau.release." + name,
        List.of(arguments));
  }

  /** One of the JDK's tools, within this process. Lists among the words are spread out. */
  public static void tool(String name, Object... words) {
    String[] arguments = flat(words).toArray(String[]::new);
    assertEquals(
        0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments));
  }

  /** Against the tests' class path. */
  public static void compileForJava8(List<Path> sources, Path classes) {
    List<String> flags = List.of("--release", "8", "-nowarn", "-proc:none", "-encoding", "UTF-8");
    tool("javac", flags, "-cp", System.getProperty("java.class.path"), "-d", classes, sources);
  }

  /** A plain ImageJ folder with Plateau installed by its own installer. */
  public static Path install(Path folder) throws IOException, InterruptedException {
    Path host = emptyHost(folder);
    run(folder, plateau(), "install", host).successfully();
    return host;
  }

  /** A plain ImageJ folder. */
  public static Path emptyHost(Path folder) throws IOException {
    Path host = Files.createDirectories(folder.resolve("Image J"));
    Files.copy(Path.of(entriesOfClassPath("ij-\\d.*").get(0)), host.resolve("ij.jar"));
    return host;
  }

  private static List<String> entriesOfClassPath(String names) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> Path.of(entry).getFileName().toString().matches(names))
        .toList();
  }

  /** Java on a screen of its own, with ImageJ and the tests but not Plateau on its class path. */
  public static List<String> onScreen(Path host) {
    return onScreen(BRIEF_JAVA, host);
  }

  /** The same with any Java, and with some of the tests' classes compiled for Java 8. */
  public static List<String> onScreen(Path java, Path host, Class<?>... classes) {
    Path compiled = host.resolve("launcher");
    compileForJava8(
        Stream.of(classes)
            .map(type -> Path.of("src/test/java", type.getName().replace('.', '/') + ".java"))
            .toList(),
        compiled);
    List<String> words = new ArrayList<>(onScreen(List.of(java.toString()), host));
    words.set(words.size() - 1, compiled + File.pathSeparator + host.resolve("ij.jar"));
    return words;
  }

  private static List<String> onScreen(List<String> java, Path host) {
    boolean found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.exists(Path.of(folder, "xvfb-run")));
    assumeTrue(found || System.getenv("CI") != null, "xvfb-run is not installed");
    String classPath =
        host.resolve("ij.jar")
            + File.pathSeparator
            + String.join(File.pathSeparator, entriesOfClassPath("test-classes|bsh-.*"));
    return flat(
        "xvfb-run",
        "-a",
        "-s",
        "-screen 0 1400x1000x24",
        java,
        HOST_HEAP,
        "-Duser.home=" + host,
        "-Dplugins.dir=" + host,
        "-cp",
        classPath);
  }

  /** A macro file in plain ImageJ under Xvfb, or in the patched ImageJ that headless Fiji runs. */
  public static String macro(boolean headless, Path host, Path macro, String argument)
      throws IOException, InterruptedException {
    return macro(BRIEF_JAVA, headless, host, macro, argument);
  }

  /** The same with another Java command, which may be as old as 8. */
  public static String macro(
      List<String> java, boolean headless, Path host, Path macro, String argument)
      throws IOException, InterruptedException {
    return macroEnding(java, headless, host, macro, argument).successfully();
  }

  /** For a macro that may fail. */
  public static Ending macroEnding(boolean headless, Path host, Path macro, String argument)
      throws IOException, InterruptedException {
    return macroEnding(BRIEF_JAVA, headless, host, macro, argument);
  }

  private static Ending macroEnding(
      List<String> java, boolean headless, Path host, Path macro, String argument)
      throws IOException, InterruptedException {
    if (!headless) {
      // As the manual has it, where only -ijpath leads to the plugins.
      return run(
          host,
          onScreen(java, host).stream().filter(word -> !word.startsWith("-Dplugins.dir")).toList(),
          "ij.ImageJ",
          "-ijpath",
          host,
          "-port0",
          "-batch",
          macro,
          argument);
    }
    List<String> classPath =
        new ArrayList<>(
            entriesOfClassPath("(ij|ij1-patcher|javassist|classgraph|bsh)-\\d.*|test-classes"));
    if (!java.contains(JAVA)) {
      Path launcher = host.resolve("launcher");
      compileForJava8(List.of(Path.of("src/test/java/plateau/HeadlessImageJ.java")), launcher);
      classPath.add(0, launcher.toString());
    }
    classPath.add(host.resolve("plugins") + "/*");
    classPath.add(host.resolve("plugins/jars") + "/*");
    return run(
        host,
        java,
        HOST_HEAP,
        "-XX:+IgnoreUnrecognizedVMOptions",
        "--add-opens=java.base/java.lang=ALL-UNNAMED",
        "-Djava.awt.headless=true",
        "-Duser.home=" + host,
        "-Dplugins.dir=" + host,
        "-cp",
        String.join(File.pathSeparator, classPath),
        HeadlessImageJ.class.getName(),
        macro,
        argument);
  }
}
