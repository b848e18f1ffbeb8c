package plateau.imagej;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import ij.plugin.filter.ThresholdToSelection;
import ij.plugin.frame.RoiManager;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import plateau.command.Regions;
import plateau.grid.Piece;
import plateau.imagej.roi.RoiName;
import plateau.imagej.roi.RoiSets;
import plateau.segment.Labels;
import plateau.segment.Shape;

/** Labels as ROIs that run along pixel edges, so that filling them gives the labels back. */
public final class Rois {
  /** The property by which outlines on an input are told from the user's own overlay. */
  private static final String OUTLINE = "plateau.outline";

  private Rois() {}

  /**
   * One ROI for each object and slice, with its {@link RoiName}.
   *
   * @param channels the number of channels of the image that the ROIs are for
   */
  public static List<Roi> of(Regions regions, int channels) {
    List<Roi> rois = new ArrayList<>();
    int channel = channels == 1 ? 1 : regions.channel();
    Piece last = regions.pieces().get(regions.pieces().size() - 1).piece();
    int[] extents = {channels, last.end(2), last.frame() + 1};
    for (Labels labels : regions.pieces()) {
      Piece piece = labels.piece();
      for (int z = 0; z < piece.extent(2); z++) {
        for (Shape shape : Shape.of(labels, z * piece.extent(1), (z + 1) * piece.extent(1))) {
          Roi roi = outline(shape);
          int slice = piece.start(2) + z + 1;
          roi.setName(new RoiName(shape.label(), slice, piece.frame() + 1).toString());
          place(roi, new int[] {channel, slice, piece.frame() + 1}, extents);
          rois.add(roi);
        }
      }
    }
    return rois;
  }

  /** A stack with one axis is no hyperstack to ImageJ, which then heeds only the plain position. */
  static void place(Roi roi, int[] position, int[] extents) {
    int[] axes = IntStream.range(0, 3).filter(axis -> extents[axis] > 1).toArray();
    if (axes.length > 1) {
      roi.setPosition(position[0], position[1], position[2]);
    } else {
      roi.setPosition(axes.length == 0 ? 1 : position[axes[0]]);
    }
  }

  /** The outlines in one slice of a plane or volume, with no position. */
  public static List<Roi> ofSlice(List<Labels> layers, int z) {
    return layers.stream()
        .map(layer -> layer.slice(z))
        .flatMap(plane -> Shape.of(plane, 0, plane.rowCount()).stream())
        .map(Rois::outline)
        .collect(Collectors.toList());
  }

  /** The same for labels of any box, and a slice of the image, which they need not reach. */
  public static List<Roi> inSlice(Labels labels, int slice) {
    Piece box = labels.piece();
    if (slice < box.start(2) || slice >= box.end(2)) {
      return Collections.emptyList();
    }
    List<Roi> rois = ofSlice(Collections.singletonList(labels), slice - box.start(2));
    rois.forEach(
        roi -> roi.setLocation(roi.getXBase() + box.start(0), roi.getYBase() + box.start(1)));
    return rois;
  }

  private static Roi outline(Shape shape) {
    Piece box = shape.bounds();
    byte[] pixels = new byte[Math.toIntExact(box.size())];
    shape.forEachRun(
        box,
        (start, end, y, z, label) ->
            Arrays.fill(pixels, y * box.extent(0) + start, y * box.extent(0) + end, (byte) 1));
    ByteProcessor mask = new ByteProcessor(box.extent(0), box.extent(1), pixels);
    mask.setThreshold(1, 1, ImageProcessor.NO_LUT_UPDATE);
    Roi roi = new ThresholdToSelection().convert(mask);
    roi.setLocation(box.start(0), box.start(1));
    return roi;
  }

  /** Writes a RoiSet, as the ROI Manager does. */
  public static void write(List<Roi> rois, Path file) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (Roi roi : rois) {
        zip.putNextEntry(new ZipEntry(roi.getName() + ".roi"));
        zip.write(RoiEncoder.saveAsByteArray(roi));
      }
    }
  }

  /** Copies of an input's ROIs for its overlay, which show in all of its channels. */
  static List<Roi> asOutlines(List<Roi> rois, int channels) {
    List<Roi> outlines = new ArrayList<>();
    for (Roi roi : rois) {
      Roi outline = (Roi) roi.clone();
      if (roi.hasHyperStackPosition()) {
        outline.setPosition(0, roi.getZPosition(), roi.getTPosition());
      } else if (channels > 1) {
        outline.setPosition(0);
      }
      outline.setProperty(OUTLINE, "true");
      outlines.add(outline);
    }
    return outlines;
  }

  /** Shows an image's ROIs on it, in the place of an earlier run's. */
  public static void outline(ImagePlus image, List<Roi> rois) {
    replaceOutlines(image, asOutlines(rois, image.getNChannels()));
  }

  /** What an overlay, which may be null, has from {@link #asOutlines}. */
  static List<Roi> outlinesIn(Overlay overlay) {
    return overlay == null
        ? Collections.emptyList()
        : Arrays.stream(overlay.toArray()).filter(Rois::isOutline).collect(Collectors.toList());
  }

  private static boolean isOutline(Roi roi) {
    return roi.getProperty(OUTLINE) != null;
  }

  /** A new overlay with the user's own ROIs and settings; {@code overlay} may be null. */
  static Overlay withoutOutlines(Overlay overlay) {
    if (overlay == null) {
      return new Overlay();
    }
    Overlay own = overlay.create();
    Arrays.stream(overlay.toArray()).filter(roi -> !isOutline(roi)).forEach(own::add);
    return own.size() > 0 ? own : new Overlay();
  }

  /** Puts outlines in the place of those that an image has. */
  static void replaceOutlines(ImagePlus image, List<Roi> outlines) {
    Overlay overlay = withoutOutlines(image.getOverlay());
    if (overlay.size() == 0) {
      // A slow click would make one of them the selection, and limit the next command to it.
      overlay.selectable(false);
    }
    outlines.forEach(overlay::add);
    image.setOverlay(overlay.size() > 0 ? overlay : null);
  }

  /** Those of some ROIs that the ROI Manager does not have, by their names and bounds. */
  static List<Roi> notInManager(List<Roi> rois) {
    Set<String> there =
        RoiSets.inManager().stream().map(Rois::identity).collect(Collectors.toSet());
    return rois.stream().filter(roi -> !there.contains(identity(roi))).collect(Collectors.toList());
  }

  /** Takes those out of the ROI Manager that have the names and bounds of some ROIs. */
  static void removeFromManager(List<Roi> rois) {
    Set<String> outdated = rois.stream().map(Rois::identity).collect(Collectors.toSet());
    List<Roi> rest = RoiSets.inManager();
    if (rest.removeIf(roi -> outdated.contains(identity(roi)))) {
      RoiManager.getInstance2().reset();
      addToManager(rest);
    }
  }

  private static String identity(Roi roi) {
    return roi.getName() + roi.getBounds();
  }

  /** Appends to the ROI Manager; a macro in batch mode may have a hidden one. */
  static void addToManager(List<Roi> rois) {
    if (Display.exists() && !rois.isEmpty()) {
      RoiManager manager =
          RoiManager.getInstance2() == null
              ? RoiManager.getRoiManager()
              : RoiManager.getInstance2();
      rois.forEach(roi -> manager.add((ImagePlus) null, roi, -1));
    }
  }
}
