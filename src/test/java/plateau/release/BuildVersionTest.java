package plateau.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Processes;

class BuildVersionTest {
  @TempDir Path folder;
  private Path project;

  @BeforeEach
  void writeAProject() throws IOException {
    project = folder.resolve("project");
    for (String name : List.of("pom.xml", "plugins.config", "config/a", "macros/a", "src/main/a")) {
      Files.createDirectories(project.resolve(name).getParent());
      Files.writeString(project.resolve(name), name);
    }
  }

  private String version() throws Exception {
    Path file = folder.resolve("version.properties");
    Processes.releaseTool("BuildVersion", project, "1.2.0", file).successfully();
    return Files.readString(file).strip().replace("version=", "");
  }

  private static String git(Path where, String line) throws Exception {
    assumeTrue(Files.exists(Path.of(".git")) || System.getenv("CI") != null, "there may be no git");
    String settings =
        "-c user.name=test -c user.email=test -c commit.gpgSign=false -c tag.gpgSign=false ";
    return Processes.run(where, "git", List.of((settings + line).split(" "))).successfully();
  }

  private static String commitAll(Path where) throws Exception {
    git(where, "init");
    git(where, "add .");
    git(where, "commit -m all");
    return git(where, "rev-parse HEAD").substring(0, 8);
  }

  @Test
  void onlyTheUnchangedCommitWithItsTagIsTheRelease() throws Exception {
    String between = "1.2.0-dev+" + commitAll(project);
    git(project, "tag v1.1.0");
    assertEquals(between, version());
    git(project, "tag v1.2.0");
    Files.writeString(project.resolve("notes.txt"), "is not built");
    assertEquals("1.2.0", version());

    Files.writeString(project.resolve("src/main/b"), "one");
    String changed = version();
    assertTrue(changed.startsWith(between + "."), changed);
    Files.writeString(project.resolve("src/main/b"), "two");
    assertNotEquals(changed, version());
  }

  @Test
  void sourcesUnpackedInAnotherRepositoryAreNamedByTheirContent() throws Exception {
    String alone = version();
    assertTrue(alone.matches("1\\.2\\.0-dev\\+nogit\\.\\p{XDigit}{8}"), alone);
    commitAll(folder);
    git(folder, "tag v1.2.0");
    assertEquals(alone, version());
  }
}
