package plateau.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static plateau.Fixtures.assertContains;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import plateau.Processes;
import plateau.released.Release;

class UpdateSiteTest {
  /** What ImageJ's updater computes for the first jar and macro below. */
  private static final String OLD_JAR = "1eedffcf2486cb0950a5d0f2313f3f73742ab927";

  private static final String OLD_MACRO = "10b29e15674bf73f0eed90f750b8095e73baa8c6";

  @TempDir Path folder;

  /** The values at an XPath in a site's list of files. */
  static List<String> listed(Path site, String path) throws Exception {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(site.resolve("db.xml.gz")))) {
      NodeList nodes =
          (NodeList)
              XPathFactory.newInstance()
                  .newXPath()
                  .evaluate(
                      path,
                      DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(in),
                      XPathConstants.NODESET);
      return IntStream.range(0, nodes.getLength())
          .mapToObj(n -> nodes.item(n).getTextContent())
          .toList();
    }
  }

  private Processes.Ending publish(String version, String macro, Path history) throws Exception {
    Path macros = Files.createDirectories(folder.resolve(version));
    Files.writeString(macros.resolve(macro), "print(1);");
    Path jar = folder.resolve("Plateau_-" + version + ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name : List.of("b.txt", "META-INF/MANIFEST.MF", "a.txt")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(("Version: " + version + "\n").getBytes());
      }
    }
    return Processes.releaseTool(
        "UpdateSite", folder.resolve("site"), jar, macros, history, folder.resolve("lines.txt"));
  }

  @Test
  void theNextSiteListsTheFilesOfTheLastAsPreviousVersions() throws Exception {
    publish("1.0.0", "Old.ijm", Files.createFile(folder.resolve("none.txt"))).successfully();
    Path history = Files.move(folder.resolve("lines.txt"), folder.resolve("history.txt"));
    publish("1.1.0", "New.ijm", history).successfully();

    Path site = folder.resolve("site");
    String jar = "//plugin[@filename='plugins/Plateau_-1.1.0.jar']";
    assertEquals(List.of(OLD_JAR), listed(site, jar + "/previous-version/@checksum"));
    assertNotEquals(OLD_JAR, listed(site, jar + "/version/@checksum").get(0));
    assertEquals(
        List.of("macros/Plateau/Old.ijm"), listed(site, "//plugin[not(version)]/@filename"));
    assertEquals(
        List.of(OLD_MACRO), listed(site, "//plugin[not(version)]/previous-version/@checksum"));
    assertEquals(1, site.resolve("plugins").toFile().list().length);
  }

  @Test
  void aMistypedHistoryStopsTheBuild() throws Exception {
    Path history = Files.writeString(folder.resolve("history.txt"), "abc plugins/Plateau_.jar");
    Processes.Ending ending = publish("1.0.0", "A.ijm", history);
    assertNotEquals(0, ending.status());
    assertContains(ending.output(), "abc plugins", "a checksum");
  }

  @Test
  void theHistoryHasEveryRelease() throws IOException {
    String history = Files.readString(Path.of("release/history.txt"));
    Release.all().forEach(release -> assertContains(history, "commit " + release.commit()));
  }
}
