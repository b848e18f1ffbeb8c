package plateau.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Names a build. The name goes into methods sentences and decides whether blocks are resumed, so
 * different code never gets the same one.
 *
 * <ul>
 *   <li>{@code 1.2.0} is the commit with the tag v1.2.0, unchanged.
 *   <li>{@code 1.2.0-dev+COMMIT} is any other commit, unchanged.
 *   <li>{@code 1.2.0-dev+COMMIT.DIGEST} has changes that are not committed.
 *   <li>{@code 1.2.0-dev+nogit.DIGEST} was built without its history.
 * </ul>
 */
public final class BuildVersion {
  /** What the jars are made from. */
  private static final List<String> SOURCES =
      List.of("pom.xml", "plugins.config", "config", "macros", "src/main");

  private static final int HEX_DIGITS = 8;

  private final Path project;

  private BuildVersion(Path project) {
    this.project = project;
  }

  /** Takes the project's folder, the version in its pom.xml, and the properties file to write. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    String name = new BuildVersion(Path.of(arguments[0])).name(arguments[1]);
    Path file = Path.of(arguments[2]).toAbsolutePath();
    Files.createDirectories(file.getParent());
    Files.writeString(file, "version=" + name + "\n");
  }

  private String name(String version) throws IOException, InterruptedException {
    Optional<String> commit = git("rev-parse HEAD").map(hash -> hash.substring(0, HEX_DIGITS));
    String between = version + "-dev+" + commit.orElse("nogit");
    Optional<String> changes =
        git("status --porcelain --untracked-files=all -- " + String.join(" ", SOURCES));
    if (commit.isEmpty() || !changes.equals(Optional.of(""))) {
      return between + "." + digestOfSources();
    }
    boolean tagged =
        git("tag --points-at HEAD").orElse("").lines().anyMatch(("v" + version)::equals);
    return tagged ? version : between;
  }

  /** What git prints; empty if there is no git or no repository. */
  private Optional<String> git(String words) throws InterruptedException {
    // Left to search, git would find any repository that the sources were unpacked in.
    List<String> line = new ArrayList<>(List.of("git", "--git-dir=.git", "--no-optional-locks"));
    line.addAll(List.of(words.split(" ")));
    try {
      Process process =
          new ProcessBuilder(line)
              .directory(project.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return process.waitFor() == 0 ? Optional.of(output) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private String digestOfSources() throws IOException {
    Map<String, Path> byName = new TreeMap<>();
    for (String source : SOURCES) {
      try (Stream<Path> files = Files.walk(project.resolve(source))) {
        files
            .filter(Files::isRegularFile)
            .forEach(
                file -> byName.put(project.relativize(file).toString().replace('\\', '/'), file));
      }
    }
    MessageDigest digest = Checksum.sha1();
    for (Map.Entry<String, Path> file : byName.entrySet()) {
      digest.update(file.getKey().getBytes(UTF_8));
      digest.update(Files.readAllBytes(file.getValue()));
    }
    return HexFormat.of().formatHex(digest.digest()).substring(0, HEX_DIGITS);
  }
}
