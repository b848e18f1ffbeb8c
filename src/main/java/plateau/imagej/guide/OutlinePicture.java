package plateau.imagej.guide;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.imagej.Rois;
import plateau.measure.Geometry;
import plateau.option.Numbers;
import plateau.pipeline.guided.Editing;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.evidence.Doubt;
import plateau.segment.outline.Draft;
import plateau.segment.outline.Stroke;

/** What the user sees and reads of an {@link Editing}. It serves one thread. */
final class OutlinePicture {
  /** Blue and orange, which all kinds of colour vision tell apart. */
  static final Color INSIDE = new Color(0x30a0ff);

  static final Color OUTSIDE = new Color(0xff6000);
  static final Color BOX = new Color(0xe060e0);

  private final ImagePlus image;

  /**
   * The finished objects that were drawn last, in one slice, which most moves leave as they are.
   */
  private Labels kept;

  private int keptSlice;
  private List<Roi> keptRois;
  private long keptCount;

  OutlinePicture(ImagePlus image) {
    this.image = image;
  }

  List<Roi> rois(Editing editing, int slice, int frame, double magnification, Workers workers) {
    Labels objects = editing.pieceAt(slice, frame);
    if (objects != kept) {
      keptCount = Arrays.stream(Components.sizes(objects)).filter(size -> size > 0).count();
    }
    if (objects != kept || slice != keptSlice) {
      keptRois = Rois.ofSlice(Collections.singletonList(objects), slice - objects.piece().start(2));
      kept = objects;
      keptSlice = slice;
    }
    List<Roi> rois = new ArrayList<>(keptRois);
    Draft draft = editing.draft();
    if (draft == null || !editing.isDraftAt(slice, frame)) {
      return rois;
    }
    Piece box = draft.box();
    if (box != null && slice >= box.start(2) && slice < box.end(2)) {
      rois.add(new Roi(Moves.flat(box)));
      rois.get(rois.size() - 1).setStrokeColor(BOX);
    }
    for (Roi outline : Rois.inSlice(draft.region(workers), slice)) {
      outline.setStrokeColor(Color.CYAN);
      outline.setUnscalableStrokeWidth(2);
      rois.add(outline);
    }
    for (Stroke stroke : draft.drawnStrokes()) {
      List<int[]> here =
          stroke.pixels.stream().filter(pixel -> pixel[2] == slice).collect(Collectors.toList());
      if (!here.isEmpty()) {
        rois.add(Gesture.trace(here, stroke.inside ? INSIDE : OUTSIDE, magnification));
      }
    }
    return rois;
  }

  /** After {@link #rois}: the size of the object under way, how many there are, and any doubt. */
  String status(Editing editing, Workers workers) {
    Draft draft = editing.draft();
    String others =
        keptCount + (draft == null ? "" : " other") + (keptCount == 1 ? " object." : " objects.");
    if (draft == null) {
      return keptCount == 0 ? "" : others;
    }
    Labels region = draft.region(workers);
    int dimensions = kept.piece().dimensions();
    double pixels = Arrays.stream(Components.sizes(region)).sum();
    Calibration calibration = image.getCalibration();
    List<String> warnings = Doubt.warnings(draft.doubts(workers));
    return "Object "
        + editing.draftNumber()
        + ": "
        + Numbers.rounded(pixels * Geometry.pixelSize(editing.image().spacing(), dimensions), 4)
        + " "
        + calibration.getUnits()
        + (dimensions == 2
            ? "²"
            : "³, in slices " + (region.piece().start(2) + 1) + " to " + region.piece().end(2))
        + ". "
        + (keptCount == 0 ? "" : others + " ")
        + (warnings.isEmpty() ? "" : "It " + warnings.get(0));
  }
}
