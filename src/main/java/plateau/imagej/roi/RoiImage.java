package plateau.imagej.roi;

import ij.gui.ImageRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plateau.command.Source;
import plateau.grid.InputException;
import plateau.imagej.Sources;

/**
 * ROIs as a label image for an input, with a further channel for those that overlap. Its planes are
 * drawn as they are read.
 *
 * <p>Our own ROIs have their numbers in their names, and those of one number are one object. The
 * others are numbered in their order, after the highest of those. Each point is an object too.
 */
public final class RoiImage {
  /** As a slice or a frame, which otherwise count from 1. */
  private static final int ALL = 0;

  /** The ROI Manager's own name for a ROI on a stack: its plane, its Y and its X. */
  private static final Pattern MANAGERS_NAME = Pattern.compile("(\\d{4,6})-\\d{4,6}-\\d{4,6}.*");

  private final String title;
  private final Rectangle field;
  private final int channels;
  private final int slices;
  private final int frames;

  /** By frame × slices + slice, from 0. */
  private final Map<Integer, List<Stamp>> planes = new HashMap<>();

  private final Set<String> ownNames = new HashSet<>();
  private int highest;
  private int passedOver;
  private int cut;
  private int repeated;

  private RoiImage(String title, Source input) {
    this.title = title;
    long[] size = input.image.dimensionsAsLongArray();
    this.field = new Rectangle((int) size[0], (int) size[1]);
    // ImageJ opens colour as one channel.
    this.channels = input.rgb ? 1 : (int) size[2];
    this.slices = (int) size[3];
    this.frames = (int) size[4];
  }

  /** {@code title} is what messages call the ROIs. */
  public static Source of(List<Roi> rois, String title, Source input, Consumer<String> warn) {
    RoiImage image = new RoiImage('"' + title + '"', input);
    image.highest =
        rois.stream()
            .map(roi -> RoiName.parse(roi.getName()))
            .filter(Objects::nonNull)
            .mapToInt(name -> name.number)
            .max()
            .orElse(0);
    rois.forEach(image::add);
    image.tell(warn);
    Source source = image.draw();
    source.name = title;
    source.drawn = true;
    return source;
  }

  private void add(Roi roi) {
    RoiName own = RoiName.parse(roi.getName());
    if (roi instanceof PointRoi) {
      Point[] points = roi.getContainedPoints();
      for (int n = 0; n < points.length; n++) {
        int plane = ((PointRoi) roi).getPointPosition(n);
        Rectangle pixel = new Rectangle(points[n].x, points[n].y, 1, 1);
        place(
            roi,
            new Stamp(++highest, pixel, null, field),
            plane > 0 ? inStack(plane) : positionOf(roi, null));
      }
    } else if (!roi.isArea()
        || roi instanceof TextRoi
        || roi instanceof ImageRoi
        || String.valueOf(roi.getName()).matches("\\|[SC]B\\|")) {
      // It keeps its place in the list. The names are those of a scale bar and a calibration bar.
      highest++;
      passedOver++;
    } else {
      boolean numbered = own != null && ownNames.add(own.toString());
      repeated += own != null && !numbered ? 1 : 0;
      Rectangle bounds = roi.getBounds();
      cut += field.contains(bounds) ? 0 : 1;
      place(
          roi,
          new Stamp(numbered ? own.number : ++highest, bounds, roi.getMask(), field),
          positionOf(roi, own));
    }
  }

  /** The slice and the frame, as the ROI Manager finds them. */
  private int[] positionOf(Roi roi, RoiName own) {
    if (roi.hasHyperStackPosition()) {
      return new int[] {roi.getZPosition(), roi.getTPosition()};
    }
    // Where there is only one plane, the plain position of ours is a channel.
    if (own != null && (roi.getPosition() == 0 || (own.slice == 1 && own.frame == 1))) {
      return new int[] {own.slice, own.frame};
    }
    if (roi.getPosition() == 0) {
      Matcher name = MANAGERS_NAME.matcher(String.valueOf(roi.getName()));
      return name.matches() && slices * frames > 1
          ? along(Integer.parseInt(name.group(1)))
          : new int[] {ALL, ALL};
    }
    return own == null && slices * frames == 1
        ? inStack(roi.getPosition())
        : along(roi.getPosition());
  }

  /** A plain position counts the slices or, if there is only one, the frames. */
  private int[] along(int position) {
    return slices == 1 ? new int[] {1, position} : new int[] {position, ALL};
  }

  /** Of a plane that is counted through all channels, slices and frames. */
  private int[] inStack(int plane) {
    int index = (plane - 1) / channels;
    return new int[] {index % slices + 1, index / slices + 1};
  }

  private void place(Roi roi, Stamp stamp, int[] position) {
    if (stamp.visible.isEmpty() || position[0] > slices || position[1] > frames) {
      throw new InputException(
          "The ROI \""
              + roi.getName()
              + "\" of "
              + title
              + (stamp.visible.isEmpty()
                  ? " lies outside the image"
                  : " is on a slice or frame that the image does not have")
              + ". Give only the ROIs that were made for this image.");
    }
    for (int t = Math.max(1, position[1]); t <= (position[1] == ALL ? frames : position[1]); t++) {
      for (int z = Math.max(1, position[0]);
          z <= (position[0] == ALL ? slices : position[0]);
          z++) {
        planes.computeIfAbsent((t - 1) * slices + z - 1, plane -> new ArrayList<>()).add(stamp);
      }
    }
  }

  private void tell(Consumer<String> warn) {
    if (passedOver > 0) {
      warn.accept(
          passedOver
              + " ROI(s) of "
              + title
              + " are lines, text or bars, and were passed over. Only areas and points are objects.");
    }
    if (cut > 0) {
      warn.accept(
          cut
              + " ROI(s) of "
              + title
              + " reach beyond the image, and count as far as they lie in it. Check that they were made for it.");
    }
    if (repeated > 0) {
      warn.accept(
          repeated
              + " ROI(s) of "
              + title
              + " have the name of an earlier one, and got new numbers. If they are from another run, delete one of the two sets.");
    }
  }

  private Source draw() {
    Layers layers = new Layers(planes.values());
    int count = layers.count();
    return new Source(
        Sources.floats(
            new long[] {field.width, field.height, count, slices, frames},
            index -> {
              float[] plane = new float[Math.multiplyExact(field.width, field.height)];
              for (Stamp stamp : planes.getOrDefault(index / count, Collections.emptyList())) {
                if (layers.of(stamp) == index % count) {
                  stamp.print(plane, field.width);
                }
              }
              return plane;
            }));
  }
}
