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
public final class FrameStream implements FrameFilter {
  private final Refinement refinement;
  private final int frames;
  private final int reach;
  private final List<StabilisedFrame> held = new ArrayList<>();
  private int added;
  private int filtered;
  private int finished;

  /** For a series of this many frames, of which {@code reach} on each side are searched. */
  public FrameStream(Refinement refinement, int frames, int reach) {
    this.reach = reach;
    this.refinement = refinement;
    this.frames = frames;
  }

  @Override
  public int add(Grid f, Grid pilot, Piece box, Workers workers) {
    held.add(refinement.prepare(f, pilot, box, workers));
    added++;
    for (; filtered < (added == frames ? frames : added - reach); filtered++) {
      int first = Math.max(0, filtered - reach);
      refinement.filter(
          held.subList(first - finished, Math.min(added, filtered + reach + 1) - finished),
          filtered - first,
          workers);
    }
    int before = finished;
    for (; finished < (added == frames ? frames : filtered - reach); finished++) {
      held.remove(0).finish(refinement.isQuick(), workers);
    }
    return finished - before;
  }
}
