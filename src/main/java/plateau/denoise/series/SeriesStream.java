package plateau.denoise.series;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import plateau.denoise.refine.FrameFilter;
import plateau.denoise.refine.FrameStream;
import plateau.denoise.refine.Refinement;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;

/**
 * Filters a time series in windows of frames that overlap and fade into each other. Only one window
 * is held at a time. Its frames are first refined by block matching, as single images are, and then
 * each {@link Tile} by the {@link ComponentFilter}.
 */
public final class SeriesStream implements FrameFilter {
  /** The frames in a window. Chosen: memory grows in proportion, and time a little faster. */
  public static final int WINDOW = 32;

  /** The pixels around a block of the image that shape its result, if the stage stands still. */
  public static final int REACH = Tile.MARGIN;

  /** The fewest frames that two windows share. Chosen: a trace over time then shows no step. */
  private static final int FADE = 8;

  /** The longest side of a tile's part, in pixels. Chosen: a thread's grids take 20 MB. */
  private static final int PART = 128;

  /** Derived: a part must hold whole steps between the larger blocks. */
  private static final int STEP = ComponentFilter.SIDE / 2;

  /**
   * The frames on each side in which blocks are matched. Fitted: the fewest with which moving spots
   * and a flow come out as well as with {@code refine=wiener}.
   */
  private static final int MATCHED = 2;

  /** The matching's part of a window's progress. Chosen: it affects no result. */
  private static final double MATCHING_PROGRESS = 0.6;

  private final Refinement refinement;
  private final int frames;
  private final int length;
  private final int windows;
  private final List<Frame> held = new ArrayList<>();

  /** The input and the pilot of each frame that has not been in a window yet. */
  private final List<Grid[]> arrived = new ArrayList<>();

  private int window;

  /** For a series of this many frames. */
  public SeriesStream(Refinement refinement, int frames) {
    this.refinement = refinement;
    this.frames = frames;
    this.length = Math.min(WINDOW, frames);
    this.windows = windows(frames);
  }

  private static int windows(int frames) {
    return 1 + ceil(Math.max(0, frames - WINDOW), WINDOW - FADE);
  }

  /** The working memory for a series of boxes. */
  public static double bytes(Piece box, int frames, int threads) {
    int columns = ceil(box.extent(0), PART);
    int rows = ceil(box.extent(1), PART);
    double tile =
        (side(box.extent(0)) + 2.0 * Tile.MARGIN) * (side(box.extent(1)) + 2 * Tile.MARGIN);
    double tiles = Math.min(threads, (double) columns * rows * box.extent(2));
    int length = Math.min(WINDOW, frames);
    int fresh = frames > length ? (frames - length) / (windows(frames) - 1) : length;
    // Frames that are being matched have no correction yet.
    int matching = Refinement.FLOATS * Math.min(fresh, 2 * MATCHED + 1) - fresh;
    double floats = Frame.FLOATS * length + Math.max(0, matching);
    return Float.BYTES * (floats * box.size() + length * Tile.GRIDS * tile * tiles);
  }

  @Override
  public int add(Grid f, Grid pilot, Piece box, Workers workers) {
    arrived.add(new Grid[] {f, pilot});
    if (held.size() + arrived.size() < length) {
      return 0;
    }
    int ready = window + 1 == windows ? length : start(window + 1) - start(window);
    Workers work = workers.part(0, (double) ready / length);
    matchArrived(box, work.part(0, MATCHING_PROGRESS));
    Grid factors = refinement.factors(box, work.part(0, 0));
    for (Grid[] frame : arrived) {
      held.add(new Frame(frame[0], frame[1], refinement.transform(), factors, work.part(0, 0)));
    }
    arrived.clear();
    filterWindow(work.part(MATCHING_PROGRESS, 1));
    window++;
    for (int n = 0; n < ready; n++) {
      held.remove(0).finish(factors, work.part(0, 0));
    }
    return ready;
  }

  /** Refines the new pilots with like blocks from nearby frames, which follows what moves fast. */
  private void matchArrived(Piece box, Workers workers) {
    FrameStream matching = new FrameStream(refinement, arrived.size(), MATCHED);
    for (int n = 0; n < arrived.size(); n++) {
      matching.add(arrived.get(n)[0], arrived.get(n)[1], box, workers.part(0, 0));
      workers.progress((n + 1.0) / arrived.size());
    }
  }

  private int start(int of) {
    return windows == 1 ? 0 : (int) ((long) of * (frames - length) / (windows - 1));
  }

  /** The current window's share in one of its frames. */
  private float weight(int index) {
    int frame = start(window) + index;
    double all = 0;
    // Three or more windows start at least 12 frames apart, so no further ones overlap.
    for (int other = Math.max(0, window - 2); other < Math.min(windows, window + 3); other++) {
      all += taper(frame - start(other));
    }
    return (float) (taper(index) / all);
  }

  private int taper(int index) {
    return Math.max(0, Math.min(index + 1, length - index));
  }

  private void filterWindow(Workers workers) {
    double[][] drift = Drift.of(held, workers);
    for (int t = 0; t < length; t++) {
      held.get(t).place(drift[t]);
    }
    List<Piece> parts = parts();
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        parts.size(),
        n -> {
          filterPart(parts.get(n), workers.alone());
          workers.progress((double) done.incrementAndGet() / parts.size());
        });
  }

  /** They cover all of the scene that any frame shows, slice by slice. */
  private List<Piece> parts() {
    Grid shape = held.get(0).matched;
    int[] start = new int[3];
    int[] extent = {0, 0, shape.depth()};
    int[] size = {0, 0, 1};
    for (int axis = 0; axis < 2; axis++) {
      int least = Integer.MAX_VALUE;
      int most = Integer.MIN_VALUE;
      for (Frame frame : held) {
        least = Math.min(least, frame.whole[axis]);
        most = Math.max(most, frame.whole[axis]);
      }
      int span = shape.extent(axis) + most - least;
      start[axis] = -most;
      size[axis] = side(span);
      extent[axis] = size[axis] * ceil(span, size[axis]);
    }
    return new Piece(start, extent, 0).split(size);
  }

  /** Of equal parts that cover a span. */
  private static int side(int span) {
    return STEP * ceil(ceil(span, ceil(span, PART)), STEP);
  }

  private static int ceil(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  private void filterPart(Piece part, Workers workers) {
    int[] showing = IntStream.range(0, length).filter(t -> held.get(t).shows(part)).toArray();
    List<Frame> own = new ArrayList<>();
    float[] weights = new float[showing.length];
    for (int n = 0; n < showing.length; n++) {
      own.add(held.get(showing[n]));
      weights[n] = weight(showing[n]);
    }
    if (own.size() > 1) {
      Tile tile = new Tile(own, part, refinement.correlation, workers);
      tile.deliver(ComponentFilter.apply(tile, workers), weights);
    }
  }
}
