package plateau.segment.outline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Workers;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.solver.Border;

/**
 * Works out one draft: from a first guess or the last outline, a few rounds of {@link Contest} on a
 * {@link Patch}, and then the border at full size. Fitted: all numbers, to the tuning images of
 * tumours, hearts, ventricles, nuclei and cells, with a simulated user.
 */
final class Outliner {
  private static final int FIRST_ROUNDS = 3;
  private static final int CORRECTING_ROUNDS = 2;

  /** How far the patch reaches beyond a box, or beyond the object so far, in their radii. */
  private static final double AROUND_BOX = 0.08;

  private static final double AROUND_OBJECT = 0.4;

  /** Chosen: the points of a patch that keep a click quick, in a plane and in a volume. */
  private static final long PLANE_POINTS = 60_000;

  private static final long VOLUME_POINTS = 500_000;

  /** A box's first guess is its inner ellipsoid, up to this share of its radii. */
  private static final double CORE = 0.6;

  /** What the {@link Ball} at the click gives must have this much more contrast to replace that. */
  private static final double CLEARER = 0.3;

  /**
   * Chosen: how often the patch grows for an object that comes within so many pixels of its rim.
   */
  private static final int GROWTHS = 2;

  private static final int RIM = 3;

  /** What it costs to depart from such a ball, and from a rough outline. */
  private static final double NEAR_BALL = 0.3;

  private static final double NEAR_ROUGH = 1.5;

  /** Chosen: how far a binned outline's share outweighs a pixel's own odds, and their μ. */
  private static final double BINNED_SAY = 8;

  private static final double PIXEL_MU = 2;

  private final Draft draft;
  private final Canvas canvas;

  /** Null for a first outline. */
  private final Outline before;

  private final Workers workers;
  private final List<Stroke> strokes;
  private final List<int[]> clicked;
  private int[] anchor;

  Outliner(Draft draft, Outline before, Workers workers) {
    this.draft = draft;
    this.canvas = draft.canvas;
    this.before = before;
    this.workers = workers;
    this.strokes = new ArrayList<>(draft.strokes());
    this.clicked = draft.pixels(true);
    this.anchor = before == null ? null : before.anchor;
  }

  Outline run() {
    if (before != null || draft.box != null || draft.shape != null) {
      return from(before != null ? before.region : draft.shape);
    }
    if (clicked.isEmpty()) {
      return Outline.none(canvas, "has no pixel inside it. Add a click inside it, or a box.");
    }
    Labels start = Ball.at(canvas, clicked, workers);
    Outline outline = from(start);
    for (int n = 0; n < GROWTHS && reachesRim(outline.region, window(start)); n++) {
      start = outline.region;
      outline = from(start);
    }
    return outline;
  }

  private boolean reachesRim(Labels region, Piece window) {
    return !canvas.around(region.piece(), RIM).corners().stream().allMatch(window::contains);
  }

  /** {@code start} is null if there is only a box to go by. */
  private Outline from(Labels start) {
    Piece window = window(start);
    Patch patch =
        new Patch(canvas, window, window.dimensions() == 3 ? VOLUME_POINTS : PLANE_POINTS, workers);
    Frame frame = new Frame(patch, draft.box, canvas.whole());
    Grid guess =
        start == null ? frame.radii.map(rho -> rho < CORE ? 1 : 0, workers) : patch.share(start);
    if (before == null && clicked.isEmpty()) {
      anchor = Anchor.of(patch, guess, draft.box, workers);
      if (anchor == null) {
        return Outline.none(
            canvas,
            "has no room, as other objects or missing pixels fill its place. Delete those first.");
      }
    }
    if (anchor != null) {
      strokes.add(0, new Stroke(true, Collections.singletonList(anchor)));
    }
    Fixed fixed = new Fixed(strokes, patch, draft.box);
    Outline outline = solve(patch, frame, fixed, guess);
    if (start == null && outline.contrast < Outline.FAINT) {
      // The object may be thin or bent, so that the box's middle is its surroundings.
      Labels ball = Ball.at(canvas, anchor == null ? clicked : strokes.get(0).pixels, workers);
      Outline other = solve(patch, frame, fixed, patch.share(ball));
      return other.contrast > outline.contrast + CLEARER ? other : outline;
    }
    return outline;
  }

  private Piece window(Labels start) {
    if (draft.box != null) {
      return canvas.around(draft.box, AROUND_BOX * canvas.radius(draft.box) + 2);
    }
    List<int[]> held = new ArrayList<>(clicked);
    if (start.count() > 0 || held.isEmpty()) {
      held.addAll(start.trimmed().piece().corners());
    }
    Piece bounds = Piece.around(held, canvas.whole().frame());
    return canvas.around(bounds, AROUND_OBJECT * canvas.radius(bounds) + 4);
  }

  private Outline solve(Patch patch, Frame frame, Fixed fixed, Grid guess) {
    Stroke last = before == null ? null : strokes.get(strokes.size() - 1);
    Contest contest = new Contest(patch, frame, fixed, workers);
    if (before != null) {
      contest.correct(guess, last, draft.given);
    } else if (draft.box == null) {
      contest.keepNear(guess, draft.shape == null ? NEAR_BALL : NEAR_ROUGH);
    }
    Grid region = guess.copy();
    region.combine(fixed.insidePoints, Math::max, workers);
    for (int n = 0; n < (before == null ? FIRST_ROUNDS : CORRECTING_ROUNDS); n++) {
      region = contest.round(region);
      if (last != null) {
        region.combine(guess, last.inside ? Math::max : Math::min, workers);
      }
      region = draft.given ? region : fixed.tidyPoints(region, frame.outside);
    }
    Labels pixels = atFullSize(patch, contest, region);
    if (last != null) {
      pixels = changedBy(last, pixels, patch, contest);
    }
    pixels = draft.given ? fixed.obey(pixels) : fixed.tidy(pixels);
    Grid distance = Paths.toBorder(region, workers);
    return new Outline(
        pixels, anchor, contest.contrast(region, distance), contest.overflow(distance));
  }

  private Labels atFullSize(Patch patch, Contest contest, Grid region) {
    if (!patch.isBinned()) {
      return Labels.where(region, patch.box, share -> share > 0.5);
    }
    Grid blurred = Gauss.blur(region, 0.5, workers);
    workers.forEachRow(
        blurred.rowCount(),
        r -> Rows.affine(blurred.row(r), (float) -BINNED_SAY, (float) BINNED_SAY / 2));
    Grid cost = patch.enlarged(blurred);
    contest.subtractOdds(cost, patch.pixels);
    return Border.of(cost, patch.box, PIXEL_MU, workers);
  }

  /**
   * A stroke inside only adds, and one outside only takes away. A given object stays as it is
   * elsewhere.
   */
  private Labels changedBy(Stroke stroke, Labels solved, Patch patch, Contest contest) {
    Labels old = before.region.crop(patch.box);
    Labels change = stroke.inside ? solved.without(old) : old.without(solved);
    if (draft.given) {
      Labels parts = Components.label(change.without(contest.beyondReach()));
      Labels marked = patch.labelsOf(stroke.pixels);
      boolean[] marks =
          Components.touching(
              stroke.inside ? marked.without(old) : marked.without(marked.without(old)), parts);
      change = parts.map(part -> marks[part] ? 1 : 0);
    }
    return stroke.inside ? old.under(change) : old.without(change);
  }
}
