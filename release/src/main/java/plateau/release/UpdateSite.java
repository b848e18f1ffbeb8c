package plateau.release;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Writes an ImageJ update site: each file under its name and a time stamp, and their list in
 * db.xml.gz. The updater replaces or removes an installed file only if that list has its checksum
 * as a previous version. Any other it calls locally modified, and keeps.
 */
public final class UpdateSite {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMddHHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** Without versions, these stand for whichever Fiji has. */
  private static final List<String> LIBRARIES =
      List.of("jars/ij.jar", "jars/imglib2.jar", "jars/scijava-common.jar");

  private final Path site;
  private final XMLStreamWriter xml;

  private UpdateSite(Path site, XMLStreamWriter xml) {
    this.site = site;
    this.xml = xml;
  }

  /**
   * Takes the site's folder, the plugin jar, the folder of macros, the history of earlier releases,
   * and the file to write this build's lines for that history to.
   */
  public static void main(String[] arguments) throws IOException, XMLStreamException {
    Path site = Path.of(arguments[0]);
    List<FileVersion> history = FileVersion.readAll(Path.of(arguments[3]));
    List<FileVersion> current = copyFiles(Path.of(arguments[1]), Path.of(arguments[2]), site);
    Files.write(Path.of(arguments[4]), current.stream().map(FileVersion::line).toList());
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(site.resolve("db.xml.gz")))) {
      XMLStreamWriter xml = XMLOutputFactory.newInstance().createXMLStreamWriter(out, "UTF-8");
      new UpdateSite(site, xml).list(current, history);
      xml.close();
    }
  }

  private static List<FileVersion> copyFiles(Path jar, Path macros, Path site) throws IOException {
    Map<String, Path> files = new TreeMap<>();
    files.put("plugins/" + jar.getFileName(), jar);
    try (Stream<Path> all = Files.list(macros)) {
      all.forEach(macro -> files.put(folderFor(macro) + macro.getFileName(), macro));
    }
    try (Stream<Path> stale = Files.walk(Files.createDirectories(site))) {
      for (Path file : stale.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
    String now = STAMP.format(Instant.now());
    List<FileVersion> copied = new ArrayList<>();
    for (Map.Entry<String, Path> file : files.entrySet()) {
      FileVersion version =
          new FileVersion(now, Checksum.of(file.getKey(), file.getValue()), file.getKey());
      Files.createDirectories(placeOf(version, site).getParent());
      Files.copy(file.getValue(), placeOf(version, site));
      copied.add(version);
    }
    return copied;
  }

  /** The updater takes scripts only where Fiji makes menu items of them. */
  private static String folderFor(Path macro) {
    return macro.toString().endsWith(".ijm")
        ? "macros/Plateau/"
        : "scripts/Plugins/Plateau/Macros/";
  }

  private static Path placeOf(FileVersion file, Path site) {
    return site.resolve(file.name() + "-" + file.timestamp());
  }

  private void list(List<FileVersion> current, List<FileVersion> history)
      throws IOException, XMLStreamException {
    Map<String, List<FileVersion>> earlier =
        history.stream()
            .collect(
                Collectors.groupingBy(
                    FileVersion::unversionedName, TreeMap::new, Collectors.toList()));
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeStartElement("pluginRecords");
    for (FileVersion file : current) {
      startRecord(file.name());
      writeVersion(file);
      endRecord(earlier.getOrDefault(file.unversionedName(), List.of()));
      earlier.remove(file.unversionedName());
    }
    // A record with no current version has the updater remove the file.
    for (Map.Entry<String, List<FileVersion>> dropped : earlier.entrySet()) {
      startRecord(dropped.getKey());
      endRecord(dropped.getValue());
    }
    xml.writeEndDocument();
  }

  private void startRecord(String name) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("plugin");
    xml.writeAttribute("filename", name);
  }

  private void writeVersion(FileVersion file) throws IOException, XMLStreamException {
    xml.writeStartElement("version");
    xml.writeAttribute("checksum", file.checksum());
    xml.writeAttribute("timestamp", file.timestamp());
    xml.writeAttribute("filesize", Long.toString(Files.size(placeOf(file, site))));
    xml.writeStartElement("description");
    xml.writeCharacters("Plateau: total-variation denoising and Chan-Vese segmentation.");
    xml.writeEndElement();
    if (file.name().endsWith(".jar")) {
      for (String library : LIBRARIES) {
        xml.writeEmptyElement("dependency");
        xml.writeAttribute("filename", library);
      }
    }
    xml.writeEndElement();
  }

  private void endRecord(List<FileVersion> earlier) throws XMLStreamException {
    for (FileVersion file : earlier) {
      xml.writeEmptyElement("previous-version");
      xml.writeAttribute("checksum", file.checksum());
      xml.writeAttribute("timestamp", file.timestamp());
      xml.writeAttribute("filename", file.name());
    }
    xml.writeEndElement();
  }
}
