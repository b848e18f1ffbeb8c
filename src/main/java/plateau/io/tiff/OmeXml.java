package plateau.io.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.io.FormatException;
import plateau.io.Notes;
import plateau.io.Part;
import plateau.io.Picture;
import plateau.io.raw.Bytes;
import plateau.io.raw.Signature;
import plateau.io.raw.TextField;
import plateau.optics.OmeOptics;
import plateau.option.Numbers;

/** OME-TIFF. Its XML may describe several images, and their planes may be in several files. */
final class OmeXml implements Dialect {
  private final Element root;

  /**
   * The name by which the XML knows the file that was opened, which may have been renamed since.
   */
  private final String ownName;

  /** The pixels of each image that has a plane in that file. */
  private final List<Element> images;

  private Element pixels;

  OmeXml(TiffFile file) throws IOException {
    Element own = parse(file.description(OmeXml::recognises));
    List<Element> pointer = all(own, "BinaryOnly");
    this.root =
        pointer.isEmpty()
            ? own
            : parse(metadataIn(sibling(file.path, pointer.get(0).getAttribute("MetadataFile"))));
    List<Element> uuids = all(root, "UUID");
    String name = file.path.getFileName().toString();
    this.ownName =
        uuids.stream().anyMatch(uuid -> nameOf(uuid).equals(name))
            ? name
            : uuids.stream()
                .filter(uuid -> uuid.getTextContent().trim().equals(own.getAttribute("UUID")))
                .map(OmeXml::nameOf)
                .findFirst()
                .orElse(
                    uuids.stream().map(OmeXml::nameOf).distinct().count() == 1
                        ? nameOf(uuids.get(0))
                        : name);
    this.images = all(root, "Pixels");
    images.removeIf(
        image ->
            !all(image, "UUID").isEmpty()
                && all(image, "UUID").stream().noneMatch(uuid -> nameOf(uuid).equals(ownName)));
    if (images.isEmpty()) {
      throw FormatException.unsupported(
          "an OME-TIFF whose metadata does not mention it", "Give it its original name back");
    }
  }

  static boolean recognises(String description) {
    return description.trim().startsWith("<")
        && Pattern.compile("<(\\w+:)?OME[\\s>]").matcher(description).find();
  }

  private static Element parse(String xml) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(xml.trim()))).getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw FormatException.damaged("its OME-XML is not well formed", e);
    }
  }

  /** A file that the XML names is looked for beside this one, and nowhere else. */
  private static Path sibling(Path file, String name) {
    return file.resolveSibling(
        TextField.path(file, name.replaceFirst("(?s).*[/\\\\]", ""), "a file name in its OME-XML"));
  }

  private static String metadataIn(Path path) throws IOException {
    boolean text = Files.isRegularFile(path) && !TiffDirectory.recognises(Signature.of(path));
    if (!text) {
      return TiffFile.companion(path).description(OmeXml::recognises);
    }
    try (Bytes bytes = new Bytes(path)) {
      return new String(bytes.read(0, bytes.size).array(), UTF_8).replace("\ufeff", "");
    }
  }

  private static String nameOf(Element uuid) {
    return uuid.hasAttribute("FileName")
        ? uuid.getAttribute("FileName")
        : uuid.getTextContent().trim();
  }

  private static List<Element> all(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagNameNS("*", name);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(n -> (Element) nodes.item(n))
        .collect(Collectors.toList());
  }

  private Path pathOf(TiffFile file, Element data) {
    String name = all(data, "UUID").stream().map(OmeXml::nameOf).findFirst().orElse(ownName);
    return name.equals(ownName) ? file.path : sibling(file.path, name);
  }

  @Override
  public List<Part> images(TiffFile file) {
    List<Part> parts = new ArrayList<>();
    List<Element> everywhere = all(root, "Pixels");
    for (int n = 0; n < images.size(); n++) {
      Set<Path> files = new LinkedHashSet<>(Collections.singleton(file.path));
      all(images.get(n), "TiffData").forEach(data -> files.add(pathOf(file, data)));
      parts.add(
          Part.of(
              new ArrayList<>(files),
              n,
              file.path,
              images.size() == 1 ? "" : Integer.toString(everywhere.indexOf(images.get(n)) + 1)));
    }
    return parts;
  }

  @Override
  public TiffLayout layout(TiffFile file, int index, List<String> warnings) throws IOException {
    pixels = images.get(Math.max(0, index));
    Part.warnOfOthers(warnings, index, images.size());
    if (Stream.of("Z", "C", "T").anyMatch(axis -> !all(root, "ModuloAlong" + axis).isEmpty())) {
      warnings.add(
          "The file folds a further axis, such as angle or lifetime, into Z, C or T, and it is processed as part of that.");
    }
    List<Element> blocks = all(pixels, "TiffData");
    int firstPage =
        blocks.isEmpty() || !pathOf(file, blocks.get(0)).equals(file.path)
            ? 0
            : whole(blocks.get(0), "IFD", 0);
    int samples =
        file.directories
            .get(Math.max(0, Math.min(firstPage, file.directories.size() - 1)))
            .number(TiffDirectory.SAMPLES, 1);
    TiffLayout stated =
        new TiffLayout(
            order(),
            Math.max(1, whole(pixels, "SizeC", 1) / Math.max(1, samples)),
            whole(pixels, "SizeZ", 1),
            whole(pixels, "SizeT", 1));
    if (blocks.isEmpty()) {
      return stated.at(file.places(warnings));
    }
    Map<Path, TiffFile> files = new HashMap<>(Collections.singletonMap(file.path, file));
    Map<List<Integer>, Place> planes = new HashMap<>();
    for (Element data : blocks) {
      Path path = pathOf(file, data);
      if (!files.containsKey(path)) {
        files.put(path, TiffFile.companion(path));
      }
      int pages = files.get(path).directories.size();
      long rank =
          stated.rank(whole(data, "FirstC", 0), whole(data, "FirstZ", 0), whole(data, "FirstT", 0));
      int count =
          whole(data, "PlaneCount", whole(data, "NumPlanes", data.hasAttribute("IFD") ? 1 : pages));
      int page = whole(data, "IFD", 0);
      for (int n = 0;
          n < count && rank + n < stated.planes() && page >= 0 && page + n < pages;
          n++) {
        planes.put(stated.indices(rank + n), new Place(files.get(path), page + n, 0));
      }
    }
    return TiffLayout.of(stated.counts, planes, warnings);
  }

  /** The letters after X and Y. */
  private String order() {
    String all = pixels.getAttribute("DimensionOrder");
    if (all.length() < 5 || !TiffLayout.isOrder(all.substring(2, 5))) {
      throw FormatException.damaged("its OME-XML has no DimensionOrder such as XYCZT");
    }
    return all.substring(2, 5);
  }

  private static int whole(Element element, String name, int fallback) {
    return element.hasAttribute(name)
        ? TextField.whole(element.getAttribute(name), name + " in its OME-XML")
        : fallback;
  }

  @Override
  public Picture describe(Picture picture, TiffFile file) {
    if (Spacing.isUsable(size("X"))) {
      picture.unit = unit("X").equals("pixel") ? null : unit("X");
      Arrays.setAll(picture.spacing, axis -> size("XYZ".substring(axis, axis + 1)));
    } else {
      // Writers that know no size still fill in the resolution tags.
      picture.unit = null;
      picture.spacing = new double[] {1, 1, 1};
    }
    if (pixels.hasAttribute("TimeIncrement")) {
      picture.frameInterval =
          TextField.number(pixels.getAttribute("TimeIncrement"), "TimeIncrement in its OME-XML");
      picture.timeUnit =
          pixels.hasAttribute("TimeIncrementUnit")
              ? pixels.getAttribute("TimeIncrementUnit")
              : "sec";
    }
    Map<String, String> notes = new HashMap<>();
    all(root, "M").forEach(note -> notes.put(note.getAttribute("K"), note.getTextContent()));
    Notes.restore(notes::get, picture);
    all((Element) pixels.getParentNode(), "Description").stream()
        .findFirst()
        .map(Element::getTextContent)
        .filter(text -> !text.trim().isEmpty())
        .ifPresent(picture::addInfo);
    String optics = optics().lines(original());
    if (!optics.isEmpty()) {
      picture.addInfo(optics);
    }
    List<Element> channels = all(pixels, "Channel");
    picture.setChannels(
        channels.stream().map(channel -> channel.getAttribute("Name")).collect(Collectors.toList()),
        channels.stream().map(OmeXml::colour).collect(Collectors.toList()));
    return picture;
  }

  private OmeOptics optics() {
    OmeOptics optics = new OmeOptics(all(root, "Pixels").size() == 1);
    for (Element objective : all(root, "Objective")) {
      optics.addObjective(
          objective.getAttribute("ID"),
          objective.getAttribute("LensNA"),
          objective.getAttribute("Immersion"));
    }
    for (Element settings : all((Element) pixels.getParentNode(), "ObjectiveSettings")) {
      optics.setObjective(
          settings.getAttribute("ID"),
          settings.getAttribute("RefractiveIndex"),
          settings.getAttribute("Medium"));
    }
    for (Element channel : all(pixels, "Channel")) {
      optics.addChannel(
          channel.getAttribute("AcquisitionMode"),
          channel.getAttribute("ContrastMethod"),
          channel.getAttribute("IlluminationType"),
          nanometres(channel, "EmissionWavelength"),
          nanometres(channel, "ExcitationWavelength"));
    }
    return optics;
  }

  private static double nanometres(Element channel, String name) {
    String unit = channel.hasAttribute(name + "Unit") ? channel.getAttribute(name + "Unit") : "nm";
    return Numbers.parse(channel.getAttribute(name)) * Lengths.metres(unit) / Lengths.metres("nm");
  }

  /** The maker's keys and values, which Bio-Formats keeps when it converts a file. */
  private String original() {
    return all(root, "OriginalMetadata").stream()
        .map(entry -> textOf(entry, "Key") + " = " + textOf(entry, "Value"))
        .collect(Collectors.joining("\n"));
  }

  private static String textOf(Element parent, String name) {
    return all(parent, name).stream().findFirst().map(Element::getTextContent).orElse("");
  }

  /** OME has red, green, blue and alpha in one signed number. Null if there is none. */
  private static Integer colour(Element channel) {
    double rgba = Numbers.parse(channel.getAttribute("Color"));
    return Double.isNaN(rgba) ? null : (int) (long) rgba >>> 8;
  }

  private String unit(String axis) {
    String name = "PhysicalSize" + axis + "Unit";
    return pixels.hasAttribute(name) ? pixels.getAttribute(name) : "µm";
  }

  /** In the unit of X; NaN if it is not given. */
  private double size(String axis) {
    double ratio = Lengths.metres(unit(axis)) / Lengths.metres(unit("X"));
    return Numbers.parse(pixels.getAttribute("PhysicalSize" + axis))
        * (unit(axis).equals(unit("X")) ? 1 : ratio);
  }
}
