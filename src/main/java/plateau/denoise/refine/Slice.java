package plateau.denoise.refine;

import java.util.ArrayList;
import java.util.List;

/**
 * A slice in which like blocks are looked for. In flat areas the best matches would be those whose
 * leftover noise is alike, and they would keep it; so a block that lies further away has to be
 * better by a handicap, in the {@link BlockMatcher}'s units.
 */
final class Slice {
  /** How far a like block may lie away in a volume, and in another frame, where things move. */
  private static final int IN_VOLUME = 3;

  private static final int IN_TIME = 10;

  /** For each pixel of distance, squared. */
  private static final float FAR = 0.1f;

  /** The same in the next frame. It falls with the time between, in which things move further. */
  private static final float FAR_IN_TIME = 0.75f;

  /** For the block's own frame, since only the other frames have other noise. */
  private static final float SAME_FRAME = 100;

  final Layers layers;
  final int z;

  /** The most pixels that a like block may lie from the block's own place. */
  final int reach;

  private final float least;
  private final float perDistance;

  private Slice(Layers layers, int z, int reach, float least, float perDistance) {
    this.layers = layers;
    this.z = z;
    this.reach = reach;
    this.least = least;
    this.perDistance = perDistance;
  }

  /** The block's own slice, then those beside it, then the same slice of the other frames. */
  static List<Slice> around(List<Layers> frames, Layers own, int z) {
    int depth = own.pilot.depth();
    boolean joint = frames.size() > 1;
    float least = joint ? SAME_FRAME : 0;
    List<Slice> slices = new ArrayList<>();
    slices.add(
        new Slice(
            own,
            z,
            joint || depth > Refinement.NEIGHBOURS ? IN_VOLUME : WienerTile.REACH,
            least,
            FAR));
    for (int away = 1; away <= Refinement.NEIGHBOURS; away++) {
      for (int other : new int[] {z - away, z + away}) {
        if (other >= 0 && other < depth) {
          slices.add(new Slice(own, other, IN_VOLUME, least, FAR));
        }
      }
    }
    for (int t = 0; t < frames.size(); t++) {
      int between = Math.abs(t - frames.indexOf(own));
      if (between > 0) {
        slices.add(new Slice(frames.get(t), z, IN_TIME, 0, FAR_IN_TIME / between));
      }
    }
    return slices;
  }

  /**
   * Whether the block at a pixel gets a group. In a volume the other slices' groups add to each
   * pixel as well, so half of the blocks do, like the black squares of a chessboard that alternates
   * between slices.
   */
  boolean leadsGroup(int x, int y) {
    int[] origin = layers.origin;
    int square =
        Math.floorDiv(x + origin[0], BlockMatcher.STEP)
            + Math.floorDiv(y + origin[1], BlockMatcher.STEP)
            + z
            + origin[2];
    return (square % 2 == 0 || layers.pilot.depth() <= Refinement.NEIGHBOURS)
        && !layers.isMissing(x, y, z);
  }

  float handicap(int dx, int dy) {
    return least + perDistance * (dx * dx + dy * dy);
  }
}
