package plateau.io.dicom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.grid.InputException;
import plateau.io.FormatException;
import plateau.io.Picture;
import plateau.io.Readers;
import plateau.io.SampleType;
import plateau.io.raw.Chunks;
import plateau.io.raw.Palette;

/** DICOM frames as one image: slices in spatial order, and repeats of a position as time. */
public final class DicomSeries {
  private static final int INSTANCE_UID = 0x00080018;
  private static final int THICKNESS = 0x00180050;
  private static final int SLICE_DISTANCE = 0x00180088;
  private static final int FRAME_TIME = 0x00181063;
  private static final int FRAME_TIMES = 0x00181065;
  private static final int DETECTOR_SPACING = 0x00181164;
  private static final int SERIES_UID = 0x0020000e;
  private static final int INSTANCE_NUMBER = 0x00200013;
  private static final int POSITION = 0x00200032;
  private static final int ORIENTATION = 0x00200037;
  private static final int FRAMES = 0x00280008;
  private static final int PIXEL_SPACING = 0x00280030;

  /** Positions closer than this many millimetres are the same. */
  private static final double SAME_PLACE = 1e-3;

  private static final double EVEN_SPACING = 0.02;

  private final DicomFrame first;
  private final double[] orientation;
  private final List<String> warnings = new ArrayList<>();

  /** By slice and then time. */
  private final List<List<DicomFrame>> slices = new ArrayList<>();

  private DicomSeries(List<DicomFrame> frames, boolean oneFile) {
    this.first = frames.get(0);
    this.orientation = first.numbers(ORIENTATION);
    if (frames.stream()
        .anyMatch(
            f ->
                f.width != first.width || f.height != first.height || f.samples != first.samples)) {
      throw FormatException.unsupported("a DICOM series whose images differ in size");
    }
    if (frames.stream().allMatch(this::isPlaced)
        && (!oneFile || first.holder(POSITION) != first.holder(FRAMES))) {
      sortInSpace(frames, oneFile);
    } else if (first.numbers(FRAME_TIME).length + first.numbers(FRAME_TIMES).length > 0) {
      slices.add(frames);
    } else {
      frames.forEach(frame -> slices.add(Collections.singletonList(frame)));
    }
  }

  /** Single-frame files of one series go together, unless they are copies of one image. */
  public static List<List<Path>> group(List<Path> files) {
    Map<Object, List<Path>> groups = new LinkedHashMap<>();
    Set<String> instances = new HashSet<>();
    for (Path file : files) {
      DicomSet set = headerOf(file);
      boolean slice =
          set != null
              && !set.text(SERIES_UID).isEmpty()
              && set.text(FRAMES).matches("1?")
              && (set.text(INSTANCE_UID).isEmpty() || instances.add(set.text(INSTANCE_UID)));
      groups
          .computeIfAbsent(slice ? set.text(SERIES_UID) : file, key -> new ArrayList<>())
          .add(file);
    }
    return new ArrayList<>(groups.values());
  }

  /** Null for other files. A damaged one gives what could be read, to stay with its series. */
  private static DicomSet headerOf(Path file) {
    try {
      return !Files.isDirectory(file) && DicomFile.recognises(Readers.signature(file))
          ? DicomFile.whatIsReadable(file)
          : null;
    } catch (IOException e) {
      return null;
    }
  }

  public static Picture read(List<Path> paths) throws IOException {
    List<DicomFile> files = new ArrayList<>();
    for (Path path : paths) {
      try {
        files.add(Readers.guarded(() -> DicomFile.read(path)));
      } catch (FormatException e) {
        throw paths.size() == 1
            ? e
            : new InputException(path.getFileName() + ": " + e.getMessage(), e);
      }
    }
    files.sort(Comparator.comparingDouble(file -> file.set.number(INSTANCE_NUMBER, 0)));
    List<DicomFrame> frames =
        files.stream().flatMap(file -> DicomFrame.of(file).stream()).collect(Collectors.toList());
    return new DicomSeries(frames, files.size() == 1).picture(frames);
  }

  private boolean isPlaced(DicomFrame frame) {
    double[] own = frame.numbers(ORIENTATION);
    if (own.length != 6 || orientation.length != 6 || frame.numbers(POSITION).length != 3) {
      return false;
    }
    if (IntStream.range(0, 6).anyMatch(n -> Math.abs(own[n] - orientation[n]) > 0.01)) {
      throw FormatException.unsupported(
          "a DICOM series whose slices are not parallel as one volume");
    }
    return true;
  }

  private double normal(int axis) {
    int second = (axis + 1) % 3;
    int third = (axis + 2) % 3;
    return orientation[second] * orientation[3 + third]
        - orientation[third] * orientation[3 + second];
  }

  private double depth(DicomFrame frame) {
    double[] position = frame.numbers(POSITION);
    return IntStream.range(0, 3).mapToDouble(axis -> position[axis] * normal(axis)).sum();
  }

  /** A single file keeps its own direction. */
  private void sortInSpace(List<DicomFrame> frames, boolean oneFile) {
    double direction = oneFile && depth(frames.get(frames.size() - 1)) < depth(first) ? -1 : 1;
    Map<Long, List<DicomFrame>> places = new TreeMap<>();
    frames.forEach(
        frame ->
            places
                .computeIfAbsent(
                    Math.round(direction * depth(frame) / SAME_PLACE), key -> new ArrayList<>())
                .add(frame));
    slices.addAll(places.values());
    if (slices.stream().map(List::size).distinct().count() > 1) {
      throw FormatException.unsupported(
          "a DICOM series in which some positions have more images than others");
    }
  }

  private Picture picture(List<DicomFrame> frames) {
    SampleType type =
        frames.stream().allMatch(frame -> frame.type() == first.type())
            ? first.type()
            : SampleType.FLOAT32;
    long[] size = {first.width, first.height, first.samples, slices.size(), slices.get(0).size()};
    int[] chunk = {first.width, first.height, first.samples, 1, 1};
    Picture picture =
        new Picture(
            new Chunks(
                type,
                size,
                chunk,
                (min, extent) -> slices.get((int) min[3]).get((int) min[4]).decode(type)));
    picture.rgb = first.samples == 3;
    if (first.photometric.equals("MONOCHROME1")) {
      picture.luts.add(Palette.inverted());
    }
    double[] pixel =
        first.numbers(first.numbers(PIXEL_SPACING).length == 2 ? PIXEL_SPACING : DETECTOR_SPACING);
    if (pixel.length == 2) {
      // DICOM gives the distance between rows first.
      picture.spacing = new double[] {pixel[1], pixel[0], sliceDistance()};
      picture.unit = "mm";
      picture.affine = isPlaced(first) ? affine(picture.spacing) : null;
    }
    picture.frameInterval = first.holder(FRAME_TIME).number(FRAME_TIME, 0) / 1000;
    picture.warnings.addAll(warnings);
    return picture;
  }

  private double sliceDistance() {
    double[] depths =
        slices.stream()
            .map(slice -> slice.get(0))
            .filter(this::isPlaced)
            .mapToDouble(this::depth)
            .distinct()
            .toArray();
    if (depths.length < 2) {
      return Math.abs(
          first
              .holder(SLICE_DISTANCE)
              .number(SLICE_DISTANCE, first.holder(THICKNESS).number(THICKNESS, Double.NaN)));
    }
    double mean = (depths[depths.length - 1] - depths[0]) / (depths.length - 1);
    if (IntStream.range(1, depths.length)
        .anyMatch(n -> Math.abs((depths[n] - depths[n - 1]) / mean - 1) > EVEN_SPACING)) {
      warnings.add(
          "The slices are unevenly spaced, or some are missing. Their mean distance is used.");
    }
    return Math.abs(mean);
  }

  /** DICOM's axes point left and back, and NIfTI's right and forward. */
  private double[] affine(double[] spacing) {
    double[] from = slices.get(0).get(0).numbers(POSITION);
    double[] to = slices.get(slices.size() - 1).get(0).numbers(POSITION);
    double[] rows = new double[12];
    for (int axis = 0; axis < 3; axis++) {
      double sign = axis < 2 ? -1 : 1;
      double step =
          to.length < 3 || Arrays.equals(from, to)
              ? normal(axis) * (spacing[2] > 0 ? spacing[2] : 1)
              : (to[axis] - from[axis]) / (slices.size() - 1);
      rows[4 * axis] = sign * orientation[axis] * spacing[0];
      rows[4 * axis + 1] = sign * orientation[3 + axis] * spacing[1];
      rows[4 * axis + 2] = sign * step;
      rows[4 * axis + 3] = sign * from[axis];
    }
    return rows;
  }
}
