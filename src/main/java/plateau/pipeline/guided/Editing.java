package plateau.pipeline.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.evidence.Doubt;
import plateau.segment.outline.Canvas;
import plateau.segment.outline.Cut;
import plateau.segment.outline.Draft;
import plateau.segment.outline.Rough;
import plateau.segment.outline.Stroke;

/**
 * The objects of an image after some {@link Step}s, with the one that is being outlined. A step
 * gives a new state and leaves the old one, so undoing it takes no work. A dialog and a macro go
 * through the same states, and so get the same pixels.
 */
public final class Editing {
  private final Hyperstack image;
  private final int[] channels;

  /** For each plane or volume, under the objects' numbers, and without the draft. */
  private final List<Labels> kept;

  /** By plane or volume and number: what speaks against the objects that were outlined. */
  private final Map<List<Integer>, List<Doubt>> doubts;

  /** For each plane or volume: the highest number so far. None is used twice. */
  private final int[] highest;

  private int frame;
  private boolean framed;

  /** Null between objects. */
  private Draft draft;

  private int draftPiece;
  private int draftNumber;

  /** {@code given} is for each plane or volume, with the objects' numbers as labels. */
  public Editing(Hyperstack image, int[] channels, List<Labels> given) {
    this.image = image;
    this.channels = channels;
    this.kept = given;
    this.doubts = new LinkedHashMap<>();
    // In a tracked series, a number that is free in one frame may be an object's in another.
    int top = given.stream().mapToInt(Labels::count).max().orElse(0);
    this.highest = given.stream().mapToInt(labels -> top).toArray();
  }

  private Editing(Editing before) {
    this.image = before.image;
    this.channels = before.channels;
    this.kept = new ArrayList<>(before.kept);
    this.doubts = new LinkedHashMap<>(before.doubts);
    this.highest = before.highest.clone();
    this.frame = before.frame;
    this.framed = before.framed;
    this.draft = before.draft;
    this.draftPiece = before.draftPiece;
    this.draftNumber = before.draftNumber;
  }

  /** The state after one more step. */
  public Editing then(Step step, Workers workers) {
    Editing next = new Editing(this);
    switch (step.kind) {
      case NEXT:
        next.keepDraft(workers);
        break;
      case FRAME:
        next.keepDraft(workers);
        next.goTo(step);
        break;
      case DELETE:
      case MERGE:
      case CUT:
        next.keepDraft(workers);
        next.correct(step, new Places(step, image), workers);
        break;
      default:
        next.outline(step, new Places(step, image));
    }
    return next;
  }

  /** The state in which a first object is under way, from strokes in a plane or volume. */
  Editing withSeeds(int piece, Stroke inside, Stroke outside) {
    Editing next = new Editing(this);
    next.begin(piece);
    next.framed = true;
    next.frame = kept.get(piece).piece().frame();
    List<int[]> free = new ArrayList<>(inside.pixels);
    free.removeIf(pixel -> numberAt(pixel, next.frame) > 0);
    next.draft = next.draft.seeded(new Stroke(true, free), outside);
    return next;
  }

  private void goTo(Step step) {
    framed = true;
    frame = step.points.get(0)[0] - 1;
    if (frame < 0 || frame >= image.frames()) {
      throw step.refusal("does not exist. Allowed: 1 to " + image.frames() + ".");
    }
  }

  private void outline(Step step, Places places) {
    int piece = index(places.points.get(0)[2], frame);
    boolean stroke = step.kind == Step.Kind.IN || step.kind == Step.Kind.OUT;
    if (draft == null) {
      int under = stroke ? firstObject(Stroke.through(places.points)) : 0;
      boolean startsOnIt = under == numberAt(places.points.get(0), frame);
      if (under > 0 && (startsOnIt || step.kind == Step.Kind.OUT)) {
        takeUp(piece, under);
      } else {
        begin(piece);
      }
    } else if (piece != draftPiece) {
      throw step.refusal(
          "lies in another slice than its object. Go on to the next object first, or give mode=3d.");
    }
    if (stroke) {
      draft = draft.with(checked(step, Stroke.through(places.points)));
    } else if (step.kind == Step.Kind.ROUGH) {
      draft = draft.near(Rough.of(places.points, kept.get(piece).piece(), image.spacing()));
    } else if (draft.pixels(true).stream().allMatch(places.box(frame)::contains)) {
      draft = draft.within(places.box(frame));
    } else {
      throw step.refusal("leaves out pixels that are marked as inside the object. Make it larger.");
    }
  }

  private void begin(int piece) {
    draftPiece = piece;
    draftNumber = ++highest[piece];
    draft = Draft.empty(new Canvas(image, channels, kept.get(piece)));
  }

  private void takeUp(int piece, int number) {
    Labels all = kept.get(piece);
    kept.set(piece, all.map(label -> label == number ? 0 : label));
    draftPiece = piece;
    draftNumber = number;
    draft =
        Draft.ofGiven(
            new Canvas(image, channels, kept.get(piece)),
            all.map(label -> label == number ? 1 : 0));
  }

  private Stroke checked(Step step, List<int[]> pixels) {
    boolean inside = step.kind == Step.Kind.IN;
    Piece box = draft.box();
    if (box != null
        && (inside
            ? !pixels.stream().allMatch(box::contains)
            : pixels.stream().noneMatch(box::contains))) {
      throw step.refusal(
          "lies outside the box. Give a larger box, or go on to the next object first.");
    }
    Stroke stroke = new Stroke(inside, pixels);
    if (draft.isContradictedBy(stroke)) {
      throw step.refusal(
          "contradicts an earlier click, which put that pixel "
              + (inside ? "outside" : "inside")
              + " the object. Take one of them back.");
    }
    List<int[]> free = new ArrayList<>(pixels);
    free.removeIf(pixel -> inside && numberAt(pixel, frame) > 0);
    if (free.isEmpty()) {
      throw step.refusal(
          "lies in object "
              + firstObject(pixels)
              + ". Go on to the next object first, or merge or delete that one.");
    }
    return new Stroke(inside, free);
  }

  private void correct(Step step, Places places, Workers workers) {
    int piece = index(places.points.get(0)[2], frame);
    Labels labels = kept.get(piece);
    if (step.kind == Step.Kind.CUT) {
      Cut cut = new Cut(labels, highest[piece], image.spacing());
      if (!cut.along(places.points, workers)) {
        throw step.refusal(
            "divides no object. Draw it from one side of the object to the other"
                + (labels.piece().dimensions() == 3 ? ", long enough for all its slices." : "."));
      }
      kept.set(piece, cut.labels());
      highest[piece] = cut.highest();
      return;
    }
    List<Integer> numbers =
        places.points.stream()
            .map(at -> numberAt(at, frame))
            .distinct()
            .collect(Collectors.toList());
    if (numbers.contains(0)) {
      throw step.refusal("points at the background. Point at an object.");
    }
    if (step.kind == Step.Kind.MERGE && numbers.size() == 1) {
      throw step.refusal("points only at object " + numbers.get(0) + ". Point at two.");
    }
    numbers.forEach(number -> doubts.remove(Arrays.asList(piece, number)));
    int heir = step.kind == Step.Kind.MERGE ? numbers.get(0) : 0;
    kept.set(piece, labels.map(label -> numbers.contains(label) ? heir : label));
  }

  /** 0 if none of the pixels lies in an object. */
  private int firstObject(List<int[]> pixels) {
    return pixels.stream()
        .mapToInt(at -> numberAt(at, frame))
        .filter(n -> n > 0)
        .findFirst()
        .orElse(0);
  }

  private void keepDraft(Workers workers) {
    if (draft != null) {
      Labels all = kept.get(draftPiece);
      int number = draftNumber;
      Labels region = draft.region(workers).map(label -> label * number);
      kept.set(draftPiece, all.under(region.crop(all.piece())));
      doubts.put(Arrays.asList(draftPiece, number), draft.doubts(workers));
      draft = null;
    }
  }

  /** The object under way; null if there is none. */
  public Draft draft() {
    return draft;
  }

  public int draftNumber() {
    return draftNumber;
  }

  /** The frame that the last step named, from 0; −1 if none has, and steps act on the first. */
  public int frame() {
    return framed ? frame : -1;
  }

  public Hyperstack image() {
    return image;
  }

  private int index(int slice, int inFrame) {
    int perFrame = kept.size() / image.frames();
    return inFrame * perFrame + (perFrame > 1 ? slice : 0);
  }

  /** The finished objects of the plane or volume that holds a slice. */
  public Labels pieceAt(int slice, int inFrame) {
    return kept.get(index(slice, inFrame));
  }

  public boolean isDraftAt(int slice, int inFrame) {
    return draft != null && draftPiece == index(slice, inFrame);
  }

  /** That of the finished object at a pixel; 0 if there is none. */
  public int numberAt(int[] pixel, int inFrame) {
    Labels labels = pieceAt(pixel[2], inFrame);
    return labels.at(pixel[0], pixel[1], pixel[2] - labels.piece().start(2));
  }

  /** For each plane or volume, the objects that are finished, under their numbers. */
  List<Labels> kept() {
    return kept;
  }

  /** What speaks against the finished objects that were outlined in a plane or volume. */
  List<Doubt> doubts(int piece) {
    List<Doubt> all = new ArrayList<>();
    doubts.forEach(
        (object, own) -> {
          if (object.get(0) == piece) {
            own.forEach(doubt -> all.add(doubt.about("Object " + object.get(1))));
          }
        });
    return all;
  }
}
