package plateau.io.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import plateau.io.FormatException;
import plateau.io.Picture;
import plateau.option.Numbers;

/** The axes and spacing of the first image in an OME-TIFF's description. */
final class OmeXml {
  private final Element root;
  private final Element pixels;

  OmeXml(String description) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      this.root =
          builder.parse(new InputSource(new StringReader(description))).getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw FormatException.damaged("its OME-XML is not well formed", e);
    }
    if (all(root, "Pixels").isEmpty()) {
      throw FormatException.unsupported("an OME-TIFF whose metadata is in another file");
    }
    this.pixels = all(root, "Pixels").get(0);
  }

  static boolean recognises(String description) {
    return description.trim().startsWith("<")
        && Pattern.compile("<(\\w+:)?OME[\\s>]").matcher(description).find();
  }

  private static List<Element> all(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagNameNS("*", name);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(n -> (Element) nodes.item(n))
        .collect(Collectors.toList());
  }

  TiffLayout layout(int samples, int pageCount) {
    TiffLayout layout =
        new TiffLayout(
            pixels.getAttribute("DimensionOrder").substring(2),
            Math.max(1, whole(pixels, "SizeC", 1) / samples),
            whole(pixels, "SizeZ", 1),
            whole(pixels, "SizeT", 1));
    long files =
        all(pixels, "UUID").stream().map(uuid -> uuid.getTextContent().trim()).distinct().count();
    if (files > 1) {
      throw FormatException.unsupported("an OME-TIFF that is spread over " + files + " files");
    }
    if (layout.planes() > pageCount) {
      throw FormatException.damaged(
          "it has " + pageCount + " of its " + layout.planes() + " planes");
    }
    if (!all(pixels, "TiffData").isEmpty()) {
      layout.setPages(pages(layout, pageCount));
    }
    return layout;
  }

  private int[] pages(TiffLayout layout, int pageCount) {
    int[] pages = new int[(int) layout.planes()];
    Arrays.fill(pages, -1);
    for (Element data : all(pixels, "TiffData")) {
      int first =
          layout.rank(whole(data, "FirstC", 0), whole(data, "FirstZ", 0), whole(data, "FirstT", 0));
      int count =
          whole(
              data,
              "PlaneCount",
              whole(data, "NumPlanes", data.hasAttribute("IFD") ? 1 : pageCount));
      for (int n = 0; n < count && first + n < pages.length; n++) {
        pages[first + n] = whole(data, "IFD", 0) + n;
      }
    }
    if (Arrays.stream(pages).anyMatch(page -> page < 0 || page >= pageCount)) {
      throw FormatException.damaged("its OME-XML leaves planes without a page");
    }
    return pages;
  }

  private static int whole(Element element, String name, int fallback) {
    return element.hasAttribute(name)
        ? Integer.parseInt(element.getAttribute(name).trim())
        : fallback;
  }

  void describe(Picture picture) {
    if (pixels.hasAttribute("PhysicalSizeX")) {
      picture.unit = unit("X");
      Arrays.setAll(picture.spacing, axis -> size("XYZ".substring(axis, axis + 1)));
    }
    if (pixels.hasAttribute("TimeIncrement")) {
      picture.frameInterval = Double.parseDouble(pixels.getAttribute("TimeIncrement"));
      picture.timeUnit =
          pixels.hasAttribute("TimeIncrementUnit")
              ? pixels.getAttribute("TimeIncrementUnit")
              : "sec";
    }
    int images = all(root, "Pixels").size();
    if (images > 1) {
      picture.warnings.add(
          "The file holds " + images + " images, and only the first was processed.");
    }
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
