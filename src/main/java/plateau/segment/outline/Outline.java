package plateau.segment.outline;

import java.util.ArrayList;
import java.util.List;
import plateau.grid.Piece;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.evidence.Doubt;

/**
 * What a draft comes to, and what speaks against it. Each warning goes on from a subject such as
 * "Object 3". Fitted: the limits, to where the tuning images' Dice falls below about 0.7.
 */
final class Outline {
  /** The least {@link Contest#contrast}, and that if one click was all there was to go by. */
  static final double FAINT = 0.4;

  private static final double FAINT_FOR_A_CLICK = 0.8;

  /** The least width of the object's bounds, over that of its box. */
  private static final double SMALL = 0.5;

  /** The most {@link Contest#overflow}. */
  private static final double CUT_OFF = 0.1;

  /** A forgotten step would make one row of two objects. */
  static final Doubt PIECES =
      Doubt.certain(
          "lies in separate pieces. If those are different objects, go on to the next object between them.");

  /** Label 1, in the smallest box that holds it. */
  final Labels region;

  /** The pixel that stands in for a first click; null if there was one. */
  final int[] anchor;

  final double contrast;
  private final double overflow;

  /** Why there is no region; null if there is one. */
  private final String failure;

  Outline(Labels region, int[] anchor, double contrast, double overflow) {
    this(region.trimmed(), anchor, contrast, overflow, null);
  }

  private Outline(Labels region, int[] anchor, double contrast, double overflow, String failure) {
    this.region = region;
    this.anchor = anchor;
    this.contrast = contrast;
    this.overflow = overflow;
    this.failure = failure;
  }

  static Outline none(Canvas canvas, String failure) {
    Piece whole = canvas.whole();
    Labels none = new Labels(Piece.around(whole.corners().subList(0, 1), whole.frame()));
    return new Outline(none, null, 0, 0, failure);
  }

  /** {@code box} may be null. */
  List<Doubt> doubts(Canvas canvas, Piece box, boolean fromOneClick) {
    List<Doubt> doubts = new ArrayList<>();
    if (region.count() == 0) {
      doubts.add(
          Doubt.certain(failure == null ? "has no pixel left. Add a click inside it." : failure));
      return doubts;
    }
    doubts.add(
        new Doubt(
            fromOneClick ? FAINT_FOR_A_CLICK : FAINT,
            Math.max(0, contrast),
            fromOneClick
                ? "has no clear end, and one click says nothing of its size. Look at it, and add a box or more clicks."
                : "hardly differs from its surroundings, so its outline follows the hints more than the image. Look at it, and add clicks where it is wrong."));
    if (Components.label(region).count() > 1) {
      doubts.add(PIECES);
    }
    if (box != null) {
      doubts.add(
          new Doubt(
              SMALL,
              canvas.radius(region.piece()) / canvas.radius(box),
              "fills only a small part of its box. Look at it, and add clicks in what is missing."));
      doubts.add(
          new Doubt(
              overflow,
              CUT_OFF,
              "seems to go on beyond its box. Give a larger box, or add clicks outside it where it leaks."));
    }
    return doubts;
  }
}
