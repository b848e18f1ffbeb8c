package plateau.host;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.optics.OmeOptics;

/** The microscope's settings for a series that is open in Bio-Formats. */
@Internal
public final class SeriesOptics {
  private SeriesOptics() {}

  /** Lines for the Info; empty if nothing is stated. The series has to be the selected one. */
  public static String lines(BioFormatsFile file, int series) {
    try {
      return modelled(file.metadata.object("getRoot"), series).lines(original(file.reader));
    } catch (InputException e) {
      return ""; // The pixels are of use without the settings.
    }
  }

  /** From the model's objects, because the metadata's own getters throw where one is missing. */
  private static OmeOptics modelled(Reflected root, int series) {
    OmeOptics optics = new OmeOptics(root.whole("sizeOfImageList") == 1);
    for (Reflected instrument : all(root, "Instrument")) {
      for (Reflected objective : all(instrument, "Objective")) {
        optics.addObjective(
            text(objective, "ID"), text(objective, "LensNA"), text(objective, "Immersion"));
      }
    }
    Reflected image = root.object("getImage", series);
    Reflected settings = image.object("getObjectiveSettings");
    if (settings != null) {
      optics.setObjective(
          text(settings, "ID"), text(settings, "RefractiveIndex"), text(settings, "Medium"));
    }
    for (Reflected channel : all(image.object("getPixels"), "Channel")) {
      optics.addChannel(
          text(channel, "AcquisitionMode"),
          text(channel, "ContrastMethod"),
          text(channel, "IlluminationType"),
          nanometres(channel.object("getEmissionWavelength")),
          nanometres(channel.object("getExcitationWavelength")));
    }
    return optics;
  }

  private static List<Reflected> all(Reflected parent, String name) {
    return IntStream.range(0, parent.whole("sizeOf" + name + "List"))
        .mapToObj(n -> parent.object("get" + name, n))
        .collect(Collectors.toList());
  }

  private static String text(Reflected element, String attribute) {
    Object value = element.call("get" + attribute);
    return value == null ? null : value.toString();
  }

  private static double nanometres(Reflected length) {
    Object value =
        length == null
            ? null
            : length.call("value", length.type("ome.units.UNITS").field("NANOMETER"));
    return value == null ? Double.NaN : ((Number) value).doubleValue();
  }

  private static String original(Reflected reader) {
    return Stream.of("getGlobalMetadata", "getSeriesMetadata")
        .map(reader::call)
        .filter(Map.class::isInstance)
        .flatMap(table -> ((Map<?, ?>) table).entrySet().stream())
        .map(entry -> entry.getKey() + " = " + entry.getValue())
        .collect(Collectors.joining("\n"));
  }
}
