package plateau.io.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.io.FormatException;
import plateau.io.Orientation;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;
import plateau.io.raw.Palette;

/** The sorted planes of one DICOM image, and the picture that they make. */
final class Stack {
  private static final double EVEN_SPACING = 0.02;

  /** Chosen: the share of an interval by which trigger times may stray from it. */
  private static final double EVEN_TIMING = 0.01;

  /** Volumes this many repetition times apart were not taken in one each. */
  private static final double SEVERAL_SHOTS = 3;

  final Plane first;

  /** By kind, slice and time. */
  private final List<List<List<Plane>>> kinds;

  private final List<List<Plane>> slices;

  /** The tiles of a mosaic share one frame. */
  private Plane lastDecoded;

  private int[] lastBits;

  Stack(List<List<List<Plane>>> kinds) {
    this.kinds = kinds;
    this.slices = kinds.get(0);
    this.first = slices.get(0).get(0);
  }

  Stream<Plane> planes() {
    return kinds.stream().flatMap(List::stream).flatMap(List::stream);
  }

  Picture picture() {
    if (kinds.stream().flatMap(List::stream).map(List::size).distinct().count() > 1) {
      throw FormatException.unsupported(
          "a DICOM series in which some positions have more images than others",
          "Add the missing files, or take out those of an unfinished volume");
    }
    SampleType type =
        planes().map(plane -> plane.values.type()).distinct().count() == 1
            ? first.values.type()
            : SampleType.FLOAT32;
    int colours = first.values.channels;
    long[] size = {
      first.area[2],
      first.area[3],
      (long) colours * kinds.size(),
      slices.size(),
      slices.get(0).size()
    };
    int[] chunk = {first.area[2], first.area[3], colours, 1, 1};
    Picture picture =
        new Picture(
            new Chunks(
                type,
                size,
                chunk,
                (min, extent) ->
                    decode(
                        kinds.get((int) min[2] / colours).get((int) min[3]).get((int) min[4]),
                        type)));
    picture.rgb = colours == 3;
    if (first.set.text(Tag.PHOTOMETRIC).equals("MONOCHROME1")) {
      picture.luts.add(Palette.inverted());
    }
    if (kinds.size() > 1) {
      kinds.forEach(kind -> picture.channelNames.add(kind.get(0).get(0).kind()));
      picture.warnings.add(
          "The series has "
              + kinds.size()
              + " kinds of image, which are its channels: "
              + String.join("; ", picture.channelNames)
              + ".");
    }
    place(picture);
    time(picture);
    return picture;
  }

  private ByteBuffer decode(Plane plane, SampleType type) throws IOException {
    int[] area = plane.area;
    int[] bits =
        area[2] < plane.stored.width ? sharedFrame(plane) : plane.stored.decode(plane.frame);
    ByteBuffer out =
        ByteBuffer.wrap(
            Bytes.allocate((double) area[2] * area[3] * plane.values.channels * type.bytes));
    for (int c = 0; c < plane.values.channels; c++) {
      IntToDoubleFunction value = plane.values.of(bits, c);
      for (int y = area[1]; y < area[1] + area[3]; y++) {
        for (int x = area[0]; x < area[0] + area[2]; x++) {
          type.put(out, value.applyAsDouble(y * plane.stored.width + x));
        }
      }
    }
    return ByteBuffer.wrap(out.array());
  }

  private synchronized int[] sharedFrame(Plane tile) throws IOException {
    if (lastDecoded == null || lastDecoded.stored != tile.stored) {
      lastBits = tile.stored.decode(tile.frame);
      lastDecoded = tile;
    }
    return lastBits;
  }

  private void place(Picture picture) {
    boolean stacked = slices.size() > 1 && planes().allMatch(Plane::hasOwnPlace);
    if (slices.size() > 1 && !stacked && first.stored.count == 1) {
      picture.warnings.add(
          "The images do not say where they lie, so they are stacked by their numbers. If they are no volume, give mode=2d.");
    }
    double[] pixel = first.pixelSpacing();
    if (pixel.length != 2) {
      return;
    }
    double distance = stacked ? meanDistance(picture.warnings) : first.sliceDistance();
    // DICOM gives the distance between rows first.
    picture.spacing =
        Lengths.withoutAbsurdDepth(new double[] {pixel[1], pixel[0], Math.abs(distance)});
    picture.unit = "mm";
    if (!first.isPlaced()) {
      return;
    }
    double[] step =
        Arrays.stream(first.normal())
            .map(part -> part * (picture.spacing[2] > 0 ? distance : 1))
            .toArray();
    double[] last = slices.get(slices.size() - 1).get(0).position;
    int gaps = slices.size() - 1;
    if (stacked
        && IntStream.range(0, 3)
            .anyMatch(
                n -> Math.abs(first.position[n] + gaps * step[n] - last[n]) > Plane.ROUNDING)) {
      Arrays.setAll(step, n -> (last[n] - first.position[n]) / gaps);
      picture.warnings.add(
          "The slices are shifted against each other, as from a tilted gantry. The orientation records that, but they are processed as a straight stack.");
    }
    double[] rows = new double[12];
    for (int axis = 0; axis < 3; axis++) {
      double sign = axis < 2 ? -1 : 1; // DICOM's axes point left and back.
      rows[4 * axis] = sign * first.orientation[axis] * pixel[1];
      rows[4 * axis + 1] = sign * first.orientation[3 + axis] * pixel[0];
      rows[4 * axis + 2] = sign * step[axis];
      rows[4 * axis + 3] = sign * first.position[axis];
    }
    picture.orientation = Orientation.of(rows);
  }

  /** Negative if the slices run against their normal. */
  private double meanDistance(List<String> warnings) {
    double[] depths =
        slices.stream().mapToDouble(slice -> slice.get(0).depth(first.normal())).toArray();
    double mean = (depths[depths.length - 1] - depths[0]) / (depths.length - 1);
    double leeway =
        Math.max(EVEN_SPACING * Math.abs(mean), Plane.ROUNDING * Math.min(1, Math.abs(mean)));
    if (IntStream.range(1, depths.length)
        .anyMatch(n -> Math.abs(depths[n] - depths[n - 1] - mean) > leeway)) {
      warnings.add(
          "The slices are unevenly spaced, or some are missing. Their mean distance is used.");
    }
    return mean;
  }

  private void time(Picture picture) {
    List<Plane> repeats = slices.get(0);
    Plane last = repeats.get(repeats.size() - 1);
    picture.frameInterval = first.set.hint(Tag.FRAME_TIME) / 1000;
    if (repeats.size() == 1 || picture.frameInterval > 0) {
      return;
    }
    double repetition = first.set.hint(Tag.REPETITION_TIME) / 1000;
    double triggers = last.triggerTime() - first.triggerTime();
    double measured = Math.max(last.moment() - first.moment(), triggers) / (repeats.size() - 1);
    boolean oneShot =
        repetition > 0
            && (first.set.words(Tag.SEQUENCE).contains("EP") || first.area[2] < first.stored.width);
    picture.frameInterval =
        oneShot
            ? shotInterval(repeats, repetition, picture.warnings)
            : measured > SEVERAL_SHOTS * repetition ? measured : repetition;
    boolean told =
        IntStream.range(1, repeats.size())
            .allMatch(
                n -> Plane.byEvidenceOfTime().compare(repeats.get(n - 1), repeats.get(n)) != 0);
    if (!told && !oneShot && first.hasOwnPlace()) {
      picture.warnings.add(
          "Each position has "
              + repeats.size()
              + " images, and the headers do not say how they differ. They are taken as time points, in the order of their numbers.");
    }
  }

  /**
   * GE's repetition time leaves out a pause between volumes. That is in an attribute of its own, or
   * shows in the trigger times. The clock is too coarse to tell, and trigger times that do not keep
   * rising are phases of a heartbeat or of a label.
   */
  private double shotInterval(List<Plane> repeats, double repetition, List<String> warnings) {
    ByteBuffer pause = first.set.bytes(Tag.GE_PAUSE);
    double seconds = pause.capacity() == Float.BYTES ? pause.getFloat(0) : 0;
    // To the microsecond, as a float has no more.
    double stated = repetition + (Spacing.isUsable(seconds) ? Math.rint(1e6 * seconds) / 1e6 : 0);
    DoubleSummaryStatistics steps =
        IntStream.range(1, repeats.size())
            .mapToDouble(n -> repeats.get(n).triggerTime() - repeats.get(n - 1).triggerTime())
            .summaryStatistics();
    if (steps.getMin() <= 0 || steps.getAverage() <= (1 + EVEN_TIMING) * stated) {
      return stated;
    }
    if (steps.getMax() - steps.getMin() > EVEN_TIMING * 2 * steps.getAverage()) {
      warnings.add("The volumes are unevenly spaced in time. Their mean interval is used.");
    }
    return steps.getAverage();
  }
}
