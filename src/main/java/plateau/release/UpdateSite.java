package plateau.release;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import plateau.host.Catalog;
import plateau.host.SafeFile;

/**
 * Writes an ImageJ update site: each file under its name and a time stamp, and their list in
 * db.xml.gz.
 */
public final class UpdateSite {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMddHHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private UpdateSite() {}

  /** Takes the site's folder, the plugin jar and the folder of macros. */
  public static void main(String[] arguments) throws IOException, XMLStreamException {
    Path site = Paths.get(arguments[0]);
    Path jar = Paths.get(arguments[1]);
    Map<String, Path> files = new TreeMap<>();
    files.put("plugins/" + jar.getFileName(), jar);
    try (Stream<Path> macros = Files.list(Paths.get(arguments[2]))) {
      macros.forEach(macro -> files.put(folderFor(macro) + macro.getFileName(), macro));
    }
    SafeFile.delete(site);
    String stamp = STAMP.format(Instant.now());
    for (Map.Entry<String, Path> file : files.entrySet()) {
      Path target = site.resolve(file.getKey() + "-" + stamp);
      Files.createDirectories(target.getParent());
      Files.copy(file.getValue(), target);
    }
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(site.resolve("db.xml.gz")))) {
      XMLStreamWriter xml = XMLOutputFactory.newInstance().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("pluginRecords");
      for (Map.Entry<String, Path> file : files.entrySet()) {
        list(file.getKey(), file.getValue(), stamp, xml);
      }
      xml.writeEndDocument();
      xml.close();
    }
  }

  /** The updater takes scripts only where Fiji makes menu items of them. */
  private static String folderFor(Path macro) {
    return macro.toString().endsWith(".ijm")
        ? "macros/Plateau/"
        : "scripts/Plugins/Plateau/Macros/";
  }

  private static void list(String name, Path file, String stamp, XMLStreamWriter xml)
      throws IOException, XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("plugin");
    xml.writeAttribute("filename", name);
    xml.writeStartElement("version");
    xml.writeAttribute("checksum", Checksum.of(name, file));
    xml.writeAttribute("timestamp", stamp);
    xml.writeAttribute("filesize", Long.toString(Files.size(file)));
    xml.writeStartElement("description");
    xml.writeCharacters(
        "Plateau " + Catalog.version() + ": total-variation denoising and Chan-Vese segmentation.");
    xml.writeEndElement();
    if (name.endsWith(".jar")) {
      // The updater drops a jar's version from its name, so these stand for whichever Fiji has.
      for (String library : Arrays.asList("ij", "imglib2", "scijava-common")) {
        xml.writeEmptyElement("dependency");
        xml.writeAttribute("filename", "jars/" + library + ".jar");
      }
    }
    xml.writeEndElement();
    xml.writeEndElement();
  }
}
