package plateau.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;
import static plateau.release.UpdateSiteTest.listed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Processes;

/** What a user without a compiler gets. */
class DistributionIT {
  private static final Path ZIP =
      Path.of("target/Plateau-" + Processes.fileVersion() + "-imagej.zip");
  private static final Path PLUGIN = Path.of("target/Plateau_-" + Processes.fileVersion() + ".jar");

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
  void theZipForFijiLeavesOutItsLibrariesAndTheirLicences() throws IOException {
    assertEquals(
        names(ZIP).stream()
            .filter(name -> !name.matches(".*/(jars/|BSD-|Apache-).*"))
            .sorted()
            .toList(),
        names(Path.of(ZIP.toString().replace("imagej", "fiji"))).stream().sorted().toList());
  }

  @Test
  void theUpdateSiteHasEveryFileThatItListsAndCanReplaceThoseOfEachRelease() throws Exception {
    Path site = Path.of("target/update-site");
    List<String> files = listed(site, "//plugin[version]/@filename");
    List<String> stamps = listed(site, "//version/@timestamp");
    List<String> sizes = listed(site, "//version/@filesize");
    assertEquals(
        names(ZIP).stream().filter(name -> name.startsWith("macros")).count() + 1, files.size());
    for (int n = 0; n < files.size(); n++) {
      assertEquals(
          Long.parseLong(sizes.get(n)),
          Files.size(site.resolve(files.get(n) + "-" + stamps.get(n))));
    }
    assertContains(
        listed(site, "//plugin[version]/previous-version/@filename").toString(),
        "plugins/Plateau_-0.1.0.jar");
  }

  @Test
  void everyJarCarriesOurLicenceAndEveryBundledLibraryIsNamed() throws IOException {
    try (Stream<Path> files = Files.list(PLUGIN.getParent())) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        assertTrue(
            names(jar).stream().anyMatch(name -> name.endsWith("plateau/LICENSE")), jar.toString());
      }
    }
    String notice = Files.readString(Path.of("NOTICE.md"));
    names(Processes.COMMAND_LINE_JAR).stream()
        .filter(name -> name.endsWith("/pom.properties") && !name.contains("/plateau/"))
        .forEach(name -> assertContains(notice, "`" + name.split("/")[2]));
  }

  @Test
  void everyBundledLibraryComesWithItsLicencesTextAndItsCopyright() throws IOException {
    List<String[]> rows =
        Files.readAllLines(Path.of("NOTICE.md")).stream()
            .filter(line -> line.matches("\\| (?!library).*(?<!public domain) \\|"))
            .map(line -> line.split(" ?\\| ?"))
            .toList();
    assertTrue(rows.size() > 10);
    for (String[] row : rows) {
      assertLicensed(row, Processes.COMMAND_LINE_JAR, "META-INF/licences/");
      if ((row[1] + row[2]).matches(".*(ImgLib2|SciJava Common|Parsington).*")) {
        assertLicensed(row, ZIP, "licenses/Plateau/");
      }
    }
    assertContains(names(Processes.COMMAND_LINE_JAR).toString(), "commons-csv-jar/META-INF/NOTICE");
  }

  private static void assertLicensed(String[] row, Path archive, String folder) throws IOException {
    try (ZipFile file = new ZipFile(archive.toFile())) {
      ZipEntry licence = file.getEntry(folder + row[4] + ".txt");
      assertNotNull(licence, row[4] + " in " + archive);
      // Apache's licence names no holder.
      assertContains(
          new String(file.getInputStream(licence).readAllBytes(), UTF_8),
          row[4].equals("Apache-2.0") ? new String[] {"Version 2.0"} : row[1].split(", "));
    }
  }
}
