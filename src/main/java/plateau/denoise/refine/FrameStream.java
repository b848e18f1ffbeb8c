package plateau.denoise.refine;

import java.util.ArrayList;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;

/**
 * Refines the frames of a time series with similar blocks from neighbouring frames. Frames are
 * added in order, and each is held only while it can still receive estimates.
 */
final class FrameStream {
  /**
   * The frames on each side that are searched. Chosen: time and memory grow in proportion, and
   * further frames have moved more.
   */
  static final int REACH = 3;

  private final Refinement refinement;
  private final int frames;
  private final List<StabilisedFrame> held = new ArrayList<>();
  private int added;
  private int filtered;
  private int finished;

  /** For a series of this many frames. */
  FrameStream(Refinement refinement, int frames) {
    this.refinement = refinement;
    this.frames = frames;
  }

  /**
   * Takes the next frame. Returns the number of pilots, oldest first, that this call has finished
   * refining in place.
   */
  int add(Grid f, Grid pilot, Piece box, Workers workers) {
    held.add(refinement.prepare(f, pilot, box, workers));
    added++;
    for (; filtered < (added == frames ? frames : added - REACH); filtered++) {
      int first = Math.max(0, filtered - REACH);
      refinement.filter(
          held.subList(first - finished, Math.min(added, filtered + REACH + 1) - finished),
          filtered - first,
          workers);
    }
    int before = finished;
    for (; finished < (added == frames ? frames : filtered - REACH); finished++) {
      held.remove(0).finish(workers);
    }
    return finished - before;
  }
}
