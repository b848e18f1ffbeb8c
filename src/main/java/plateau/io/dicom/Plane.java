package plateau.io.dicom;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import plateau.option.Numbers;

/**
 * One plane of a DICOM image, which is a frame or a tile of a mosaic: where it lies, and what and
 * when it shows.
 */
final class Plane {
  /** Positions may be rounded to a tenth of a millimetre along each axis. */
  static final double ROUNDING = 0.15;

  /** In order of time. A scanner's instance numbers come last, as some are in no useful order. */
  static final Comparator<Plane> BY_TIME =
      Plane.byEvidenceOfTime()
          .thenComparingDouble(plane -> plane.set.hint(Tag.INSTANCE_NUMBER))
          .thenComparingInt(plane -> plane.frame);

  private static final Pattern CLOCK =
      Pattern.compile("(\\d{8})?(\\d\\d):?(\\d\\d):?(\\d\\d(\\.\\d+)?).*");

  final StoredFrames stored;
  final int frame;
  final DicomSet set;
  final Values values;

  /** Its left, top, width and height in the frame. */
  int[] area;

  /** Of its first pixel's centre, in millimetres; empty if it is not known. */
  double[] position;

  /** The directions of a row and of a column; empty if they are not known. */
  double[] orientation;

  Plane(StoredFrames stored, int frame, DicomSet set) {
    this.stored = stored;
    this.frame = frame;
    this.set = set;
    this.values = new Values(stored, set);
    this.area = new int[] {0, 0, stored.width, stored.height};
    this.position = set.numbers(Tag.POSITION);
    this.orientation = set.numbers(Tag.ORIENTATION);
  }

  /** One for each frame. */
  static List<Plane> of(DicomFile file) throws IOException {
    if (file.failure != null) {
      throw file.failure;
    }
    StoredFrames stored = new StoredFrames(file);
    DicomSet shared = file.set.items(Tag.SHARED_GROUPS).stream().findFirst().orElse(new DicomSet());
    shared.parent = file.set;
    List<DicomSet> own = file.set.items(Tag.FRAME_GROUPS);
    double[] offsets = file.set.numbers(Tag.DOSE_OFFSETS);
    List<Plane> planes = new ArrayList<>();
    for (int n = 0; n < stored.count; n++) {
      DicomSet set = n < own.size() ? own.get(n) : new DicomSet();
      set.parent = shared;
      Plane plane = new Plane(stored, n, set);
      if (offsets.length == stored.count && plane.isPlaced()) {
        plane.move(plane.normal(), offsets[n] - offsets[0]);
      }
      planes.add(plane);
    }
    return planes;
  }

  boolean isPlaced() {
    return position.length == 3 && orientation.length == 6;
  }

  /** False for the later frames of a file that gives one position for all. */
  boolean hasOwnPlace() {
    return isPlaced()
        && (stored.count == 1
            || set.values.containsKey(Tag.POSITION)
            || set.parent.values.containsKey(Tag.POSITION)
            || set.numbers(Tag.DOSE_OFFSETS).length == stored.count);
  }

  double[] normal() {
    return IntStream.range(0, 3)
        .mapToDouble(
            n ->
                orientation[(n + 1) % 3] * orientation[3 + (n + 2) % 3]
                    - orientation[(n + 2) % 3] * orientation[3 + (n + 1) % 3])
        .toArray();
  }

  double depth(double[] normal) {
    return IntStream.range(0, 3).mapToDouble(axis -> position[axis] * normal[axis]).sum();
  }

  double distanceTo(Plane other) {
    return Math.sqrt(
        IntStream.range(0, 3)
            .mapToDouble(axis -> Math.pow(position[axis] - other.position[axis], 2))
            .sum());
  }

  void move(double[] direction, double distance) {
    position =
        IntStream.range(0, 3)
            .mapToDouble(axis -> position[axis] + distance * direction[axis])
            .toArray();
  }

  /** Between rows and then between columns; empty if it is not known. */
  double[] pixelSpacing() {
    return set.numbers(
        set.numbers(Tag.PIXEL_SPACING).length == 2 ? Tag.PIXEL_SPACING : Tag.DETECTOR_SPACING);
  }

  /** As the header has it; NaN if it does not. */
  double sliceDistance() {
    return Math.abs(set.number(Tag.SLICE_DISTANCE, set.number(Tag.THICKNESS, Double.NaN)));
  }

  boolean isLocalizer() {
    return set.words(Tag.IMAGE_TYPE).contains("LOCALIZER");
  }

  /** Whether both could be of one volume. */
  boolean isLike(Plane other) {
    return area[2] == other.area[2]
        && area[3] == other.area[3]
        && values.channels == other.values.channels
        && isLocalizer() == other.isLocalizer()
        && isPlaced() == other.isPlaced()
        && near(orientation, other.orientation)
        && near(pixelSpacing(), other.pixelSpacing());
  }

  private static boolean near(double[] a, double[] b) {
    return a.length == b.length
        && IntStream.range(0, a.length).noneMatch(n -> Math.abs(a[n] - b[n]) > 0.01);
  }

  /** Which part of the complex signal it shows, and at which echo. */
  String kind() {
    List<String> words =
        new ArrayList<>(set.words(set.has(Tag.FRAME_TYPE) ? Tag.FRAME_TYPE : Tag.IMAGE_TYPE));
    words.add(set.text(Tag.COMPONENT));
    List<String> parts = Arrays.asList("magnitude", "phase", "real", "imaginary");
    int part = set.binary(Tag.GE_COMPONENT, 0) & 3;
    for (int n = 1; n < parts.size(); n++) {
      String name = parts.get(n).toUpperCase(Locale.ROOT);
      part = words.contains(name) || words.contains(name.substring(0, 1)) ? n : part;
    }
    // GE's field map passes for a magnitude, and only the true one beside it has a mark.
    String variant =
        part == 0 && set.has(Tag.GE_VARIANT) && set.binary(Tag.GE_VARIANT, 0) != 2
            ? " or field map"
            : "";
    return parts.get(part)
        + variant
        + (echoTime() > 0 ? ", TE " + Numbers.rounded(echoTime(), 4) + " ms" : "");
  }

  double echoTime() {
    return set.bytes(Tag.EFFECTIVE_ECHO_TIME).capacity() == Double.BYTES
        ? set.bytes(Tag.EFFECTIVE_ECHO_TIME).getDouble(0)
        : set.hint(Tag.ECHO_TIME);
  }

  /** In seconds; 0 if it is not known. */
  double triggerTime() {
    return set.hint(Tag.TRIGGER_TIME) / 1000;
  }

  /** Seconds since some day; 0 if that is not known. */
  double moment() {
    String date = set.text(Tag.ACQUISITION_DATE);
    Matcher clock =
        CLOCK.matcher(
            set.has(Tag.FRAME_MOMENT)
                ? set.text(Tag.FRAME_MOMENT)
                : (date.length() == 8 ? date : "") + set.text(Tag.ACQUISITION_TIME));
    if (!clock.matches()) {
      return 0;
    }
    double hours = 24.0 * day(clock.group(1)) + Integer.parseInt(clock.group(2));
    return 60 * (60 * hours + Integer.parseInt(clock.group(3)))
        + Double.parseDouble(clock.group(4));
  }

  private static long day(String date) {
    try {
      return date == null
          ? 0
          : LocalDate.parse(date, DateTimeFormatter.BASIC_ISO_DATE).toEpochDay();
    } catch (DateTimeException e) {
      return 0; // An anonymiser's.
    }
  }

  static Comparator<Plane> byEvidenceOfTime() {
    return Comparator.<Plane>comparingDouble(
            plane -> plane.set.binary(Tag.TIME_INDEX, (int) plane.set.hint(Tag.TIME_POINT)))
        .thenComparingDouble(plane -> plane.set.hint(Tag.PHILIPS_ORDER))
        .thenComparingDouble(plane -> plane.set.hint(Tag.ACQUISITION_NUMBER))
        .thenComparingDouble(Plane::moment)
        .thenComparingDouble(Plane::triggerTime)
        .thenComparingDouble(plane -> plane.set.hint(Tag.PHILIPS_GRADIENT))
        .thenComparingDouble(plane -> plane.set.hint(Tag.PHILIPS_B_NUMBER));
  }
}
