package plateau.denoise.refine;

import java.util.ArrayDeque;
import java.util.Deque;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;

/**
 * Refines frames with similar blocks from their neighbours. That runs twice, since its own result
 * is a better pilot than any single frame can give, and then the {@link Transients} are restored.
 */
public final class MatchedFrames implements FrameFilter {
  /**
   * The frames on each side that are searched. Chosen: time and memory grow in proportion, and
   * further frames have moved more.
   */
  private static final int REACH = 3;

  /**
   * What is held for each pixel of a frame. Derived: in each of two passes, the frames in reach
   * with their inputs.
   */
  public static final int FLOATS = 2 * (2 * REACH + 1) * (3 + Refinement.FLOATS);

  private final Refinement refinement;
  private final FrameStream first;
  private final FrameStream second;

  /** The frames that have gone into each pass and not yet come out. */
  private final Deque<Frame> inFirst = new ArrayDeque<>();

  private final Deque<Frame> inSecond = new ArrayDeque<>();

  /** For a series of this many frames. */
  public MatchedFrames(Refinement refinement, int frames) {
    this.refinement = refinement;
    this.first = new FrameStream(refinement, frames, REACH);
    this.second = new FrameStream(refinement, frames, REACH);
  }

  @Override
  public int add(Grid f, Grid pilot, Piece box, Workers watched) {
    Workers workers = watched.part(0, 0); // Each frame that comes out moves the progress on.
    inFirst.add(new Frame(f, refinement.apply(f, pilot.copy(), box, workers), pilot));
    int ready = 0;
    for (int n = first.add(f, pilot, box, workers); n > 0; n--) {
      Frame frame = inFirst.remove();
      inSecond.add(frame);
      ready += second.add(frame.f, frame.u, box, workers);
    }
    for (int n = 0; n < ready; n++) {
      Frame frame = inSecond.remove();
      Transients.keep(
          frame.u, frame.alone, refinement.transform(), refinement.factors(box, workers), workers);
    }
    return ready;
  }

  /** An input, its result without the other frames, and that with them so far. */
  private static final class Frame {
    final Grid f;
    final Grid alone;
    final Grid u;

    Frame(Grid f, Grid alone, Grid u) {
      this.f = f;
      this.alone = alone;
      this.u = u;
    }
  }
}
