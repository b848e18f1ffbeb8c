package plateau.io.bioformats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.host.BioFormatsFile;
import plateau.host.Reflected;
import plateau.host.SeriesOptics;
import plateau.io.Picture;

/** The calibration, channels and optics of a series, from Bio-Formats' OME metadata. */
final class SeriesMetadata {
  private final Reflected metadata;
  private final int series;
  private final String optics;

  /** Bio-Formats reads a TIFF's resolution as micrometres even if the file says it has no unit. */
  private final boolean unitless;

  SeriesMetadata(BioFormatsFile file, int series) {
    this.metadata = file.metadata;
    this.series = series;
    this.optics = SeriesOptics.lines(file, series);
    this.unitless =
        file.reader.call("getFormat").equals("Tagged Image File Format")
            && String.valueOf(file.reader.call("getMetadataValue", "ResolutionUnit")).equals("None")
            && file.reader.call("getMetadataValue", "Unit") == null;
  }

  void describe(Picture picture) {
    double width = microns("X");
    if (Spacing.isUsable(width) && !unitless && !Lengths.isNoCalibration(width, "µm")) {
      picture.unit = "µm";
      Arrays.setAll(picture.spacing, axis -> microns("XYZ".substring(axis, axis + 1)));
    }
    double interval = in("SECOND", metadata.object("getPixelsTimeIncrement", series));
    interval = interval > 0 ? interval : meanInterval();
    picture.frameInterval = interval > 0 ? interval : 0;
    List<String> names = new ArrayList<>();
    List<Integer> colours = new ArrayList<>();
    for (int c = 0; c < metadata.whole("getChannelCount", series); c++) {
      names.add((String) metadata.call("getChannelName", series, c));
      Reflected rgba = metadata.object("getChannelColor", series, c);
      colours.add(rgba == null ? null : rgba.whole("getValue") >>> 8);
    }
    picture.setChannels(names, colours);
    picture.addInfo(
        "Read by Bio-Formats "
            + metadata.type("loci.formats.FormatTools").field("VERSION")
            + " as series "
            + (series + 1));
    if (!optics.isEmpty()) {
      picture.addInfo(optics);
    }
  }

  private double microns(String axis) {
    return in("MICROMETER", metadata.object("getPixelsPhysicalSize" + axis, series));
  }

  /** By the time stamps of the first channel's first slice, which is all that most files have. */
  private double meanInterval() {
    double start = Double.NaN;
    double end = Double.NaN;
    int gaps = 0;
    for (int plane = metadata.whole("getPlaneCount", series) - 1; plane >= 0; plane--) {
      if (place("C", plane) == 0 && place("Z", plane) == 0) {
        int frame = place("T", plane);
        double moment = in("SECOND", metadata.object("getPlaneDeltaT", series, plane));
        if (frame == 0) {
          start = moment;
        } else if (frame > gaps && moment > 0) {
          end = moment;
          gaps = frame;
        }
      }
    }
    return (end - start) / gaps;
  }

  private int place(String axis, int plane) {
    Reflected index = metadata.object("getPlaneThe" + axis, series, plane);
    return index == null ? -1 : index.whole("getValue");
  }

  /** NaN if there is no quantity, or it is in pixels or the like. */
  private double in(String unit, Reflected quantity) {
    Object value =
        quantity == null
            ? null
            : quantity.call("value", metadata.type("ome.units.UNITS").field(unit));
    return value == null ? Double.NaN : ((Number) value).doubleValue();
  }
}
