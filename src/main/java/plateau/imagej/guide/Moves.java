package plateau.imagej.guide;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.pipeline.guided.Editing;
import plateau.pipeline.guided.Step;
import plateau.pipeline.guided.Step.Kind;
import plateau.segment.evidence.Doubt;
import plateau.segment.outline.Draft;
import plateau.segment.outline.Stroke;

/**
 * Turns what the mouse did into steps. All that a dialog decides for the user, such as a box's
 * depth, is decided here and written into the steps, so that a macro repeats it.
 */
final class Moves {
  /** Chosen: a box that is drawn in one slice reaches this share of its width into the depth. */
  private static final double HALF_DEPTH = 0.6;

  /** Chosen: enough corners for a rough outline, and few enough for a line of a macro. */
  private static final int CORNERS = 24;

  private Moves() {}

  /** The steps for one thing that the user did, given how things stood. */
  interface Move {
    List<Step> steps(Editing before, Workers workers);
  }

  static Move next() {
    return (before, workers) -> Collections.singletonList(Step.of(Kind.NEXT));
  }

  /** A rectangle is a box, and any other area a rough outline. */
  static Move selection(Roi roi, ImagePlus image) {
    Rectangle bounds =
        roi.getBounds().intersection(new Rectangle(image.getWidth(), image.getHeight()));
    if (bounds.isEmpty()) {
      throw new InputException("The selection lies outside the image. Move it or remove it.");
    }
    int slice = image.getZ() - 1;
    int frame = image.getT() - 1;
    FloatPolygon outline =
        roi.getType() == Roi.COMPOSITE
            ? roi.getFloatConvexHull()
            : roi.getInterpolatedPolygon(
                Math.max(1, (bounds.width + bounds.height) * 1.5 / CORNERS), false);
    if (roi.getType() == Roi.RECTANGLE || outline == null || outline.npoints < 3) {
      return box(bounds, slice, frame, false);
    }
    List<int[]> corners = new ArrayList<>();
    for (int n = 0; n < outline.npoints; n++) {
      int x = Math.max(bounds.x, Math.min(bounds.x + bounds.width - 1, (int) outline.xpoints[n]));
      int y = Math.max(bounds.y, Math.min(bounds.y + bounds.height - 1, (int) outline.ypoints[n]));
      corners.add(new int[] {x, y, slice});
    }
    return (before, workers) -> {
      List<Step> steps = goTo(before, slice, frame, true);
      steps.add(step(Kind.ROUGH, corners, before));
      return steps;
    };
  }

  /** For the next object, or if {@code again} for the one under way, as long as that is in it. */
  static Move box(Rectangle area, int slice, int frame, boolean again) {
    return (before, workers) -> {
      Draft draft = before.draft();
      boolean same =
          again
              && draft != null
              && draft.pixels(true).stream().allMatch(pixel -> area.contains(pixel[0], pixel[1]))
              && area.intersects(flat(draft.region(workers).piece()));
      List<Step> steps = goTo(before, slice, frame, !same);
      Hyperstack image = before.image();
      Piece whole = before.pieceAt(slice, frame).piece();
      double reach = HALF_DEPTH * (area.width + area.height) / 2 * image.spacing().weight(2);
      Piece box =
          new Piece(
                  new int[] {area.x, area.y, slice}, new int[] {area.width, area.height, 1}, frame)
              .grown(new int[] {0, 0, (int) Math.ceil(reach)}, whole);
      List<int[]> held = new ArrayList<>(box.corners());
      held.addAll(same && steps.isEmpty() ? draft.pixels(true) : Collections.emptyList());
      steps.add(boxStep(Piece.around(held, frame), before));
      return steps;
    };
  }

  static Rectangle flat(Piece box) {
    return new Rectangle(box.start(0), box.start(1), box.extent(0), box.extent(1));
  }

  static Move stroke(Gesture gesture, boolean inside) {
    return (before, workers) -> {
      List<Step> steps = goTo(before, gesture.slice, gesture.frame, false);
      Draft draft = steps.isEmpty() ? before.draft() : null;
      if (draft != null && keepsItsGuess(draft, gesture, inside, workers)) {
        steps.add(step(Kind.IN, Collections.singletonList(draft.anchor(workers)), before));
      }
      Piece box = draft == null ? null : draft.box();
      int[] first = gesture.points.get(0);
      if (inside && box != null && !box.contains(first) && box.contains(first[0], first[1])) {
        // The box's depth was a guess. The object goes on a little beyond the click.
        int beyond = (gesture.slice < box.start(2) ? -1 : 1) * (1 + box.extent(2) / 8);
        int end = Math.max(0, Math.min(before.image().extent(2) - 1, gesture.slice + beyond));
        List<int[]> held = new ArrayList<>(box.corners());
        held.add(new int[] {first[0], first[1], end});
        steps.add(boxStep(Piece.around(held, gesture.frame), before));
      }
      steps.add(step(inside ? Kind.IN : Kind.OUT, gesture.points, before));
      return steps;
    };
  }

  /**
   * A first click inside says what the object is, and starts it afresh. But once a box has shown a
   * sound outline, a click beside that is meant to add to it.
   */
  private static boolean keepsItsGuess(
      Draft draft, Gesture gesture, boolean inside, Workers workers) {
    if (draft.anchor(workers) == null || !draft.strokes().isEmpty()) {
      return false;
    }
    boolean onIt =
        draft.region(workers).crop(Piece.around(gesture.points.subList(0, 1), 0)).count() > 0;
    boolean onAnchor = Arrays.equals(gesture.points.get(0), draft.anchor(workers));
    return !(inside && onIt && gesture.isClick())
        && !onAnchor
        && Doubt.warnings(draft.doubts(workers)).isEmpty();
  }

  /** Deletes, merges or cuts the objects that a gesture crosses. */
  static Move correction(Kind kind, Gesture gesture) {
    return (before, workers) -> {
      List<Step> steps = goTo(before, gesture.slice, gesture.frame, false);
      Editing finished = before.then(Step.of(Kind.NEXT), workers);
      Map<Integer, int[]> crossed = new LinkedHashMap<>();
      for (int[] pixel : Stroke.through(gesture.points)) {
        crossed.putIfAbsent(finished.numberAt(pixel, gesture.frame), pixel);
      }
      crossed.remove(0);
      if (kind == Kind.CUT ? gesture.isClick() : crossed.size() < (kind == Kind.MERGE ? 2 : 1)) {
        throw new InputException(
            kind == Kind.CUT
                ? "To cut, drag a line across an object."
                : kind == Kind.MERGE
                    ? "To merge, drag from one object into another."
                    : "There is no object there to delete.");
      }
      steps.add(
          step(
              kind, kind == Kind.CUT ? gesture.points : new ArrayList<>(crossed.values()), before));
      return steps;
    };
  }

  /** What leads to a plane or volume, and if {@code anew} to a new object in it. */
  private static List<Step> goTo(Editing before, int slice, int frame, boolean anew) {
    List<Step> steps = new ArrayList<>();
    if (before.image().frames() > 1 && frame != before.frame()) {
      steps.add(Step.of(Kind.FRAME, frame + 1));
    } else if (before.draft() != null && (anew || !before.isDraftAt(slice, frame))) {
      steps.add(Step.of(Kind.NEXT));
    }
    return steps;
  }

  private static Step boxStep(Piece box, Editing editing) {
    List<int[]> corners = step(Kind.BOX, box.corners(), editing).points;
    return Step.of(Kind.BOX, corners.stream().flatMapToInt(Arrays::stream).toArray());
  }

  private static Step step(Kind kind, List<int[]> points, Editing editing) {
    int numbers = editing.image().extent(2) > 1 ? 3 : 2;
    return new Step(
        kind,
        points.stream().map(point -> Arrays.copyOf(point, numbers)).collect(Collectors.toList()));
  }
}
