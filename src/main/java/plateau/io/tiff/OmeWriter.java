package plateau.io.tiff;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.host.Catalog;
import plateau.io.Notes;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Durations;
import plateau.io.raw.Palette;

/**
 * The OME-XML, of the schema 2016-06, for one image whose planes follow each other in the order C,
 * Z, T.
 */
final class OmeWriter {
  private static final String SCHEMA = "http://www.openmicroscopy.org/Schemas/OME/2016-06";
  private static final List<String> LENGTHS =
      Arrays.asList("pm", "\u00c5", "nm", "\u00b5m", "mm", "cm", "m", "in");

  private final Picture picture;
  private final XMLStreamWriter xml;

  private OmeWriter(Picture picture, XMLStreamWriter xml) {
    this.picture = picture;
    this.xml = xml;
  }

  /** Each plane has so many {@code samples} of the channels. */
  static String xml(Picture picture, SampleType type, int samples) {
    StringWriter text = new StringWriter();
    try {
      new OmeWriter(picture, XMLOutputFactory.newInstance().createXMLStreamWriter(text))
          .write(type, samples);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }

  /** Attributes are names and values in turn; a null value leaves its name out. */
  private void open(String element, Object... attributes) throws XMLStreamException {
    xml.writeStartElement(element);
    set(attributes);
  }

  private void set(Object... attributes) throws XMLStreamException {
    for (int n = 0; n < attributes.length; n += 2) {
      if (attributes[n + 1] != null) {
        xml.writeAttribute((String) attributes[n], allowed(attributes[n + 1].toString()));
      }
    }
  }

  private void leaf(String element, String text, Object... attributes) throws XMLStreamException {
    open(element, attributes);
    xml.writeCharacters(allowed(text));
    xml.writeEndElement();
  }

  /** XML cannot hold most control characters in any form. */
  private static String allowed(String text) {
    return text.replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]", " ");
  }

  private void write(SampleType type, int samples) throws XMLStreamException {
    Map<String, String> notes = Notes.of(picture);
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeStartElement("OME");
    xml.writeDefaultNamespace(SCHEMA);
    set("Creator", "Plateau " + Catalog.version());
    open("Image", "ID", "Image:0");
    if (picture.info != null) {
      leaf("Description", picture.info);
    }
    pixels(type, samples);
    if (!notes.isEmpty()) {
      leaf("AnnotationRef", "", "ID", "Annotation:0");
      xml.writeEndElement();
      open("StructuredAnnotations");
      open("MapAnnotation", "ID", "Annotation:0");
      open("Value");
      for (Map.Entry<String, String> note : notes.entrySet()) {
        leaf("M", note.getValue(), "K", note.getKey());
      }
    }
    xml.writeEndDocument();
    xml.close();
  }

  private void pixels(SampleType type, int samples) throws XMLStreamException {
    long[] size = picture.pixels.dimensionsAsLongArray();
    String name =
        type == SampleType.FLOAT32
            ? "float"
            : type == SampleType.FLOAT64 ? "double" : type.name().toLowerCase(Locale.ROOT);
    open(
        "Pixels",
        "ID",
        "Pixels:0",
        "DimensionOrder",
        "XYCZT",
        "Type",
        name,
        "BigEndian",
        true,
        "Interleaved",
        samples > 1);
    for (int d = 0; d < size.length; d++) {
      set("Size" + "XYCZT".charAt(d), size[d]);
    }
    double metres = picture.unit == null ? Double.NaN : Lengths.metres(picture.unit);
    String unit =
        LENGTHS.stream()
            .filter(known -> Lengths.metres(known) == metres)
            .findFirst()
            .orElse("pixel");
    double[] spacing = Lengths.withoutAbsurdDepth(picture.spacing);
    boolean calibrated =
        !unit.equals("pixel") || Arrays.stream(picture.spacing).anyMatch(step -> step != 1);
    for (int axis = 0; calibrated && axis < 3; axis++) {
      if (Spacing.isUsable(spacing[axis])) {
        set(
            "PhysicalSize" + "XYZ".charAt(axis),
            spacing[axis],
            "PhysicalSize" + "XYZ".charAt(axis) + "Unit",
            unit);
      }
    }
    double seconds = picture.frameInterval * Durations.seconds(picture.timeUnit);
    if (seconds > 0) {
      set("TimeIncrement", seconds, "TimeIncrementUnit", "s");
    }
    int channels = picture.channels() / samples;
    for (int c = 0; c < channels; c++) {
      leaf(
          "Channel",
          "",
          "ID",
          "Channel:0:" + c,
          "SamplesPerPixel",
          samples,
          "Name",
          picture.channelNames.size() == channels ? picture.channelNames.get(c) : null,
          "Color",
          picture.luts.size() == channels && !picture.labels && Palette.isTint(picture.luts.get(c))
              ? Palette.brightest(picture.luts.get(c)) << 8 | 0xff
              : null);
    }
    leaf("TiffData", "", "IFD", 0, "PlaneCount", channels * size[3] * size[4]);
    xml.writeEndElement();
  }
}
