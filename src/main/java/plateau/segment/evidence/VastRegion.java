package plateau.segment.evidence;

import plateau.grid.Piece;
import plateau.grid.Workers;

/** Whether the usual object may be no more than the ground of smaller ones, as a dish is. */
final class VastRegion {
  /**
   * The least radius of such a ground, as a share of the image's side. Chosen: it fills a fifth.
   */
  private static final double VAST = 0.25;

  /** What it may hold is looked for at this share of its radius. Chosen: a colony's or a cell's. */
  private static final double HELD = 1 / 16.0;

  /** So many such objects are a reason to doubt. Chosen: a nucleus has fewer nucleoli. */
  private static final double MANY_HELD = 8;

  private VastRegion() {}

  static Doubt doubt(Scale picture, Search search, Workers workers) {
    Piece whole = picture.scene.whole;
    int held = 0;
    if (search.radius > VAST * Math.max(whole.extent(0), whole.extent(1))) {
      Search smaller = search.withRadius(HELD * search.radius);
      Scale finer = new Scale(picture.scene, smaller.blur(), workers);
      held = new Census(finer, smaller, false, workers).seeds.size();
    }
    return new Doubt(
        held,
        MANY_HELD,
        "A vast region was taken for an object, though there are many smaller ones. If it is a dish or a section, give mask for its inside, or diameter for the smaller ones' width.");
  }
}
