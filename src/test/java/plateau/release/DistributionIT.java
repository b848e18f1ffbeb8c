package plateau.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Processes;
import plateau.host.Catalog;

/** What a user without a compiler gets. */
class DistributionIT {
  private static final Path ZIP = Path.of("target/Plateau-" + Catalog.version() + "-imagej.zip");
  private static final Path PLUGIN = Path.of("target/Plateau_-" + Catalog.version() + ".jar");

  @TempDir Path folder;

  private static List<String> names(Path zip) throws IOException {
    try (ZipFile file = new ZipFile(zip.toFile())) {
      return file.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }

  private Path unpacked(Predicate<String> wanted) throws IOException {
    Path host = Processes.emptyHost(folder);
    try (ZipFile file = new ZipFile(ZIP.toFile())) {
      for (String name : names(ZIP).stream().filter(wanted).toList()) {
        Files.createDirectories(host.resolve(name).getParent());
        Files.copy(file.getInputStream(file.getEntry(name)), host.resolve(name));
      }
    }
    return host;
  }

  private String run(Path host, String macro) throws Exception {
    return Processes.macro(false, host, Files.writeString(folder.resolve("a.ijm"), macro), "");
  }

  @Test
  void theZipIsAllThatPlainImageJNeedsAndTheMacrosAreInTheMenu() throws Exception {
    String output =
        run(
            unpacked(name -> true),
            """
            newImage("a", "8-bit black", 60, 60, 1); setColor(200); fillOval(9, 9, 20, 20); run("Add Noise");
            run("Denoise Segment and Measure");
            print("END");
            """);
    assertContains(output, "1 objects", "END");
  }

  @Test
  void theBareJarSaysWhatIsMissing() throws Exception {
    String output =
        run(
            unpacked(name -> !name.contains("/jars/")),
            "run('Plateau Sample...', 'size=64'); print('END');");
    assertContains(output, "lacks imglib2", "scijava-common", "zip");
    assertFalse(output.contains("END"), output);
  }

  @Test
  void theZipForFijiLeavesOutItsLibraries() throws IOException {
    assertEquals(
        names(ZIP).stream().filter(name -> !name.contains("/jars/")).sorted().toList(),
        names(Path.of(ZIP.toString().replace("imagej", "fiji"))).stream().sorted().toList());
  }

  @Test
  void theUpdateSiteHasEveryFileThatItLists() throws Exception {
    Path site = Path.of("target/update-site");
    String list =
        new String(
            new GZIPInputStream(Files.newInputStream(site.resolve("db.xml.gz"))).readAllBytes(),
            UTF_8);
    List<MatchResult> files =
        Pattern.compile("<plugin filename=\"(.*?)\".*?timestamp=\"(\\d{14})\" filesize=\"(\\d+)")
            .matcher(list)
            .results()
            .toList();
    assertEquals(
        names(ZIP).stream().filter(name -> name.startsWith("macros")).count() + 1, files.size());
    for (MatchResult file : files) {
      assertEquals(
          Long.parseLong(file.group(3)),
          Files.size(site.resolve(file.group(1) + "-" + file.group(2))));
    }
  }

  @Test
  void everyJarCarriesTheLicenceAndEveryBundledLibraryIsNamed() throws IOException {
    try (Stream<Path> files = Files.list(PLUGIN.getParent())) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        assertTrue(
            names(jar).stream().anyMatch(name -> name.endsWith("plateau/LICENSE")), jar.toString());
      }
    }
    String notice = Files.readString(Path.of("NOTICE.md"));
    List<String> bundled = names(Path.of("target/plateau-cli.jar"));
    bundled.stream()
        .filter(name -> name.endsWith("/pom.properties") && !name.contains("/plateau/"))
        .forEach(name -> assertContains(notice, "`" + name.split("/")[2]));
    assertTrue(
        bundled.stream()
            .anyMatch(name -> name.matches("META-INF/licences/commons-csv.*/LICENSE.txt")));
  }
}
