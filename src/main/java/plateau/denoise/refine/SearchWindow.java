package plateau.denoise.refine;

import java.util.ArrayList;
import java.util.List;

/**
 * The part of one slice that is searched for similar blocks, and the penalty on a match at a
 * displacement (dx, dy) in pixels:
 *
 * <pre>penalty = base + factor × (dx² + dy²)</pre>
 *
 * <p>It is added to the {@link BlockMatcher}'s distance. Without it, the best matches in flat areas
 * would be the blocks whose leftover noise happens to agree, and the filter would keep that noise.
 */
final class SearchWindow {
  /**
   * The search radius in pixels, where other slices or frames are searched too. Chosen: those
   * supply the candidates, and time grows with the square of the radius.
   */
  private static final int VOLUME_RADIUS = 3;

  /**
   * The search radius in other frames. Chosen: large enough to follow motion of several pixels a
   * frame.
   */
  private static final int TIME_RADIUS = 10;

  /**
   * The factor within a frame. Chosen: small, so that it decides only between blocks that are
   * nearly alike. RefinementTest holds that pure noise comes out flat.
   */
  private static final float DISTANCE_PENALTY = 0.1f;

  /**
   * The factor in an adjacent frame. It is divided by the time between frames, in which objects
   * move further. Chosen: of equal matches, it prefers the least motion.
   */
  private static final float TIME_DISTANCE_PENALTY = 0.75f;

  /**
   * The base in the block's own frame, if frames are joint. Chosen: large, to prefer other frames,
   * whose noise is independent.
   */
  private static final float SAME_FRAME_PENALTY = 100;

  /**
   * A block whose {@link StabilisedFrame#detail} is below this is nearly flat. Fitted: to the real
   * fluorescence frames and Set12, where thinning such blocks costs 0.01 dB.
   */
  private static final float FLAT = 0.15f;

  final StabilisedFrame frame;
  final int z;

  /** The largest displacement along X or Y, in pixels. */
  final int radius;

  private final float basePenalty;
  private final float distancePenalty;

  private SearchWindow(
      StabilisedFrame frame, int z, int radius, float basePenalty, float distancePenalty) {
    this.frame = frame;
    this.z = z;
    this.radius = radius;
    this.basePenalty = basePenalty;
    this.distancePenalty = distancePenalty;
  }

  /** The block's own slice, then those beside it, then the same slice of the other frames. */
  static List<SearchWindow> around(List<StabilisedFrame> frames, StabilisedFrame own, int z) {
    int depth = own.pilot.depth();
    boolean joint = frames.size() > 1;
    float basePenalty = joint ? SAME_FRAME_PENALTY : 0;
    List<SearchWindow> windows = new ArrayList<>();
    windows.add(
        new SearchWindow(
            own,
            z,
            joint || depth > Refinement.SLICE_REACH ? VOLUME_RADIUS : WienerTile.REACH,
            basePenalty,
            DISTANCE_PENALTY));
    for (int away = 1; away <= Refinement.SLICE_REACH; away++) {
      for (int other : new int[] {z - away, z + away}) {
        if (other >= 0 && other < depth) {
          windows.add(new SearchWindow(own, other, VOLUME_RADIUS, basePenalty, DISTANCE_PENALTY));
        }
      }
    }
    for (int t = 0; t < frames.size(); t++) {
      int between = Math.abs(t - frames.indexOf(own));
      if (between > 0) {
        windows.add(
            new SearchWindow(frames.get(t), z, TIME_RADIUS, 0, TIME_DISTANCE_PENALTY / between));
      }
    }
    return windows;
  }

  /**
   * Whether the block that starts at a pixel is a reference block. In a volume only every second
   * one is, in a 3-D chessboard pattern, because the groups of neighbouring slices cover each pixel
   * too. Thinned, only half as many are where the pilot is flat.
   */
  boolean isReference(int x, int y, Tuning tuning) {
    int column = Math.floorDiv(x + frame.origin[0], BlockMatcher.STEP);
    int row = Math.floorDiv(y + frame.origin[1], BlockMatcher.STEP);
    int slice = z + frame.origin[2];
    boolean even = (column + row + slice) % 2 == 0;
    boolean thin = frame.pilot.depth() <= Refinement.SLICE_REACH;
    // These tile each slice of a volume without overlap, in four ways in turn.
    boolean always = even && (thin || (column + slice / 2) % 2 == 0);
    boolean chosen = always || ((even || thin) && !(tuning.thinned && isFlat(x, y)));
    return chosen && !frame.isMissing(x, y, z);
  }

  /** Of the block that starts at a pixel. */
  boolean isFlat(int x, int y) {
    return frame.detail(x, y, z) <= FLAT;
  }

  float penalty(int dx, int dy) {
    return basePenalty + distancePenalty * (dx * dx + dy * dy);
  }
}
