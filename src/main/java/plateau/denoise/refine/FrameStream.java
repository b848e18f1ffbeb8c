package plateau.denoise.refine;

import java.util.ArrayList;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;

/**
 * Refines the frames of a series with like blocks from the frames around each. They pass through in
 * order, and only those that are still being added to are held.
 */
public final class FrameStream {
  /** The frames on each side that help. */
  public static final int REACH = 3;

  private final Refinement refinement;
  private final int frames;
  private final List<StabilisedFrame> held = new ArrayList<>();
  private int added;
  private int filtered;
  private int finished;

  /** For a series of so many frames. */
  public FrameStream(Refinement refinement, int frames) {
    this.refinement = refinement;
    this.frames = frames;
  }

  /**
   * Takes the next frame, and returns how many more pilots, oldest first, are now refined in place.
   */
  public int add(Grid f, Grid pilot, Piece box, Workers workers) {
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
