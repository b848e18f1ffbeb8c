package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import plateau.grid.Hyperstack;
import plateau.grid.Internal;
import plateau.grid.Lengths;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.measure.Geometry;
import plateau.measure.Intensities;
import plateau.pipeline.Segmentation;

/**
 * The tables of a segmentation: a row for each object, and one for each plane or volume. All is
 * calibrated.
 */
@Internal
public final class Measurements {
  private static final String[] STATISTICS = {
    "Min", "Max", "StdDev", "Median", "IntDen", "RawIntDen"
  };

  private static final String OF_PLANES = "Object Frame Slice Pixels Area X Y";
  private static final String OF_VOLUMES = "Object Frame Voxels Volume X Y Z";
  private static final String FLAT_FORM =
      "Perimeter Circularity Major Minor Feret MinFeret BX BY Width Height Border";
  private static final String SOLID_FORM =
      "Surface Sphericity Major Middle Minor Feret BX BY BZ Width Height Depth Border";
  private static final String FROM_ORIGIN = "FromOrigin";

  private static final Pattern ANY_COLUMN =
      Pattern.compile(
          String.join(
                  " ",
                  OF_PLANES,
                  OF_VOLUMES,
                  FLAT_FORM,
                  SOLID_FORM,
                  "(Mean " + String.join(" ", STATISTICS) + ")\\d*",
                  "(Share Total Mean)(Area Volume) (Share)?Millilitres Unit Count Doubt",
                  "[XYZ]" + FROM_ORIGIN)
              .replace(' ', '|'));

  final Table objects;
  final Table summary;

  private final Hyperstack input;

  /** The segmented image, for its origin. */
  private final Source source;

  private final boolean volumes;
  private final boolean shares;
  private final String unit;
  private final double pixel;

  /** Of one cubic unit; NaN for no such column. */
  private final double millilitres;

  /** The volumes of {@code classes} are also given in millilitres, if the unit is known. */
  Measurements(Hyperstack input, Source source, String unit, boolean classes, boolean shares) {
    this.source = source;
    this.shares = shares;
    this.input = input;
    this.unit = unit == null || unit.trim().isEmpty() || unit.equals("pixels") ? "pixel" : unit;
    this.volumes = input.pieces().get(0).dimensions() == 3;
    this.pixel = Geometry.pixelSize(input.spacing(), volumes ? 3 : 2);
    this.millilitres =
        volumes && classes ? Math.pow(100 * Lengths.metres(this.unit), 3) : Double.NaN;
    this.objects = new Table(columns());
    this.summary =
        volumes
            ? new Table("Frame", "Count", "TotalVolume", "MeanVolume", "Unit", "Doubt")
            : new Table("Frame", "Slice", "Count", "TotalArea", "MeanArea", "Unit", "Doubt");
  }

  private List<String> columns() {
    List<String> columns = new ArrayList<>();
    Collections.addAll(columns, (volumes ? OF_VOLUMES : OF_PLANES).split(" ", -1));
    for (int c = 0; c < input.channels(); c++) {
      columns.add(ofChannel("Mean", c));
    }
    columns.add("Unit");
    if (millilitres > 0) {
      columns.add("Millilitres");
    }
    if (shares) {
      columns.add(volumes ? "ShareVolume" : "ShareArea");
    }
    if (shares && millilitres > 0) {
      columns.add("ShareMillilitres");
    }
    Collections.addAll(columns, (volumes ? SOLID_FORM : FLAT_FORM).split(" ", -1));
    for (int c = 0; c < input.channels(); c++) {
      for (String statistic : STATISTICS) {
        columns.add(ofChannel(statistic, c));
      }
    }
    for (int axis = 0; source.corner != null && axis < (volumes ? 3 : 2); axis++) {
      columns.add("XYZ".charAt(axis) + FROM_ORIGIN);
    }
    return columns;
  }

  /** Whether either table has a column of this name, for any image and any options. */
  public static boolean isColumn(String name) {
    return ANY_COLUMN.matcher(name).matches();
  }

  private String ofChannel(String name, int channel) {
    return input.channels() == 1 ? name : name + (channel + 1);
  }

  void add(Segmentation.Found found, Workers workers) {
    Piece piece = found.labels.piece();
    List<Geometry> all = Geometry.of(found.labels, input.spacing(), workers);
    List<Intensities[]> channels = new ArrayList<>();
    for (int c = 0; c < input.channels(); c++) {
      channels.add(Intensities.of(input, c, found.labels, all, workers));
    }
    for (Geometry object : all) {
      List<Object> row = place(piece);
      row.add(0, object.label);
      Collections.addAll(row, object.pixels, object.size);
      append(row, object.centroid);
      channels.forEach(channel -> row.add(channel[object.label].mean()));
      row.add(unit);
      appendVolumes(row, object.size, shares ? found.shareTotals[object.label - 1] * pixel : 0);
      append(row, object.outline, object.roundness);
      Stream.of(object.axes, object.feret, object.corner, object.extents)
          .forEach(values -> append(row, values));
      row.add(found.onBorder[object.label] ? 1 : 0);
      for (Intensities[] channel : channels) {
        Intensities values = channel[object.label];
        append(
            row,
            values.min(),
            values.max(),
            values.deviation(),
            values.median(),
            values.sum() * pixel,
            values.sum());
      }
      for (int axis = 0; source.corner != null && axis < object.centroid.length; axis++) {
        int sign = axis == 1 && source.invertedY ? -1 : 1;
        row.add(source.corner[axis] + sign * object.centroid[axis]);
      }
      objects.add(row.toArray());
    }
    List<Object> row = place(piece);
    double total = all.stream().mapToLong(object -> object.pixels).sum() * pixel;
    Collections.addAll(row, all.size(), total, total / all.size(), unit, found.doubt);
    summary.add(row.toArray());
  }

  private List<Object> place(Piece piece) {
    List<Object> row = new ArrayList<>(Collections.singleton(piece.frame() + 1));
    if (!volumes) {
      row.add(piece.start(2) + 1);
    }
    return row;
  }

  private void appendVolumes(List<Object> row, double size, double byShares) {
    if (millilitres > 0) {
      row.add(size * millilitres);
    }
    if (shares) {
      row.add(byShares);
    }
    if (shares && millilitres > 0) {
      row.add(byShares * millilitres);
    }
  }

  private static void append(List<Object> row, double... values) {
    Arrays.stream(values).forEach(row::add);
  }
}
