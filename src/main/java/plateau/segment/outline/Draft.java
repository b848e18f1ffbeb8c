package plateau.segment.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.evidence.Doubt;

/**
 * One object that is being outlined, with all that the user has said of it. Each further hint gives
 * a new draft. The region is worked out when it is first asked for, by one thread at a time.
 */
public final class Draft {
  final Canvas canvas;

  /** Null unless there is one. */
  Piece box;

  /** A rough outline, or the object as it was given; null if there is neither. */
  Labels shape;

  /** Whether the shape is a given object, which changes only where it is corrected. */
  boolean given;

  /** The first {@link #seeds} of them count together, and the others one after the other. */
  private List<Stroke> strokes = Collections.emptyList();

  private int seeds;

  /** What the last stroke corrects; null if this draft starts afresh. */
  private Draft before;

  private Outline outline;

  private Draft(Canvas canvas) {
    this.canvas = canvas;
  }

  public static Draft empty(Canvas canvas) {
    return new Draft(canvas);
  }

  /** For an object with label 1, which the canvas does not have. */
  public static Draft ofGiven(Canvas canvas, Labels object) {
    Draft draft = new Draft(canvas);
    draft.shape = object.trimmed();
    draft.given = true;
    draft.outline = new Outline(draft.shape, null, 1, 0);
    return draft;
  }

  private Draft copy() {
    Draft copy = new Draft(canvas);
    copy.box = box;
    copy.shape = shape;
    copy.given = given;
    copy.strokes = strokes;
    copy.seeds = seeds;
    return copy;
  }

  /** With the strokes of an image, before any others. */
  public Draft seeded(Stroke inside, Stroke outside) {
    Draft next = copy();
    next.strokes = Arrays.asList(outside, inside);
    next.seeds = next.strokes.size();
    return next;
  }

  /** Outlined anew within a box, with the same strokes. */
  public Draft within(Piece other) {
    return restarted(other, null);
  }

  /** Outlined anew from a {@link Rough} outline, with the same strokes. */
  public Draft near(Labels rough) {
    return restarted(null, rough);
  }

  private Draft restarted(Piece otherBox, Labels rough) {
    Draft next = new Draft(canvas);
    next.box = otherBox;
    next.shape = rough;
    next.strokes = strokes.subList(0, seeds);
    next.seeds = seeds;
    for (Stroke stroke : drawnStrokes()) {
      next = next.with(stroke);
    }
    return next;
  }

  /** The first stroke inside says what the object is. Any later stroke corrects it. */
  public Draft with(Stroke stroke) {
    Draft next = copy();
    next.strokes = new ArrayList<>(strokes);
    next.strokes.add(stroke);
    boolean hinted = box != null || shape != null;
    boolean first = !given && pixels(true).isEmpty() && (stroke.inside || !hinted);
    next.before = first ? null : this;
    return next;
  }

  /** Whether it is a click on the pixel of an earlier click that said the opposite. */
  public boolean isContradictedBy(Stroke click) {
    return click.pixels.size() == 1
        && strokes.stream()
            .anyMatch(
                other ->
                    other.inside != click.inside
                        && other.pixels.size() == 1
                        && Arrays.equals(other.pixels.get(0), click.pixels.get(0)));
  }

  /** Null unless it has one. */
  public Piece box() {
    return box;
  }

  public List<Stroke> strokes() {
    return strokes;
  }

  /** Those that are lines, and not an image's seeds. */
  public List<Stroke> drawnStrokes() {
    return strokes.subList(seeds, strokes.size());
  }

  /** Those of all strokes of one kind. */
  public List<int[]> pixels(boolean inside) {
    return strokes.stream()
        .filter(stroke -> stroke.inside == inside)
        .flatMap(stroke -> stroke.pixels.stream())
        .collect(Collectors.toList());
  }

  /** Label 1 for the object, in a box of the image. */
  public Labels region(Workers workers) {
    return outline(workers).region;
  }

  /** The pixel that stands in for a first click; null if there was one, or nothing was found. */
  public int[] anchor(Workers workers) {
    return outline(workers).anchor;
  }

  /** Their warnings go on from a subject such as "Object 3". */
  public List<Doubt> doubts(Workers workers) {
    if (given) {
      boolean apart = Components.label(region(workers)).count() > Components.label(shape).count();
      return apart ? Collections.singletonList(Outline.PIECES) : Collections.emptyList();
    }
    boolean oneClick = box == null && shape == null && before == null && pixels(true).size() == 1;
    return outline(workers).doubts(canvas, box, oneClick);
  }

  private Outline outline(Workers workers) {
    if (outline == null) {
      outline = new Outliner(this, before == null ? null : before.outline(workers), workers).run();
    }
    return outline;
  }
}
