package plateau.denoise.refine;

import java.util.ArrayList;
import java.util.List;

/**
 * A slice in which like blocks are looked for. In flat areas the best matches would be those whose
 * leftover noise is alike, and they would keep it; so a block that lies further away has to be
 * better by a handicap, in the {@link BlockMatcher}'s units.
 */
final class SearchWindow {
  /** How far a like block may lie away in a volume, and in another frame, where things move. */
  private static final int IN_VOLUME = 3;

  private static final int IN_TIME = 10;

  /** For each pixel of distance, squared. */
  private static final float FAR = 0.1f;

  /** The same in the next frame. It falls with the time between, in which things move further. */
  private static final float FAR_IN_TIME = 0.75f;

  /** For the block's own frame, since only the other frames have other noise. */
  private static final float SAME_FRAME = 100;

  final StabilisedFrame frame;
  final int z;

  /** The most pixels that a like block may lie from the block's own place. */
  final int reach;

  private final float basePenalty;
  private final float distancePenalty;

  private SearchWindow(
      StabilisedFrame frame, int z, int reach, float basePenalty, float distancePenalty) {
    this.frame = frame;
    this.z = z;
    this.reach = reach;
    this.basePenalty = basePenalty;
    this.distancePenalty = distancePenalty;
  }

  /** The block's own slice, then those beside it, then the same slice of the other frames. */
  static List<SearchWindow> around(List<StabilisedFrame> frames, StabilisedFrame own, int z) {
    int depth = own.pilot.depth();
    boolean joint = frames.size() > 1;
    float basePenalty = joint ? SAME_FRAME : 0;
    List<SearchWindow> windows = new ArrayList<>();
    windows.add(
        new SearchWindow(
            own,
            z,
            joint || depth > Refinement.NEIGHBOURS ? IN_VOLUME : WienerTile.REACH,
            basePenalty,
            FAR));
    for (int away = 1; away <= Refinement.NEIGHBOURS; away++) {
      for (int other : new int[] {z - away, z + away}) {
        if (other >= 0 && other < depth) {
          windows.add(new SearchWindow(own, other, IN_VOLUME, basePenalty, FAR));
        }
      }
    }
    for (int t = 0; t < frames.size(); t++) {
      int between = Math.abs(t - frames.indexOf(own));
      if (between > 0) {
        windows.add(new SearchWindow(frames.get(t), z, IN_TIME, 0, FAR_IN_TIME / between));
      }
    }
    return windows;
  }

  /**
   * Whether the block at a pixel gets a group. In a volume the other slices' groups add to each
   * pixel as well, so half of the blocks do, like the black squares of a chessboard that alternates
   * between slices.
   */
  boolean isReference(int x, int y) {
    int[] origin = frame.origin;
    int square =
        Math.floorDiv(x + origin[0], BlockMatcher.STEP)
            + Math.floorDiv(y + origin[1], BlockMatcher.STEP)
            + z
            + origin[2];
    return (square % 2 == 0 || frame.pilot.depth() <= Refinement.NEIGHBOURS)
        && !frame.isMissing(x, y, z);
  }

  float penalty(int dx, int dy) {
    return basePenalty + distancePenalty * (dx * dx + dy * dy);
  }
}
