package plateau.grid;

/**
 * Runs a sequence of stencil stages over all rows of a grid, in an order that keeps rows in cache
 * and needs at most three barriers however many stages there are.
 *
 * <p>A stage at row (y, z) may read what earlier stages left in the rows up to one step away in Y
 * and Z. It may write its own row only, and nothing that the same stage reads from another row. The
 * result is then that of running each stage to the end before the next, for any number of threads.
 *
 * <p>Each thread takes a band of Y. Stage s follows one row behind stage s − 1 and stays s rows
 * clear of the band's inner edges; the wedges left at the seams are filled afterwards. Volumes are
 * also cut into strips of Z that lean back by one slice a stage.
 */
public final class Wavefront {
  private static final int STRIP_DEPTH = 8;

  private final int height;
  private final int depth;
  private final Workers workers;

  public Wavefront(Grid shape, Workers workers) {
    this.height = shape.height();
    this.depth = shape.depth();
    this.workers = workers;
  }

  /** The stages. Each thread has an instance of its own, which can hold scratch rows. */
  public interface Stages {
    void run(int stage, int y, int z);
  }

  /** Runs stages 0 to count − 1, with one element of {@code perThread} for each thread. */
  public void run(int count, Stages[] perThread) {
    Span[] bands = Span.bands(height, perThread.length, count);
    Span[] seams = Span.between(bands);
    sweepEach(bands, Span.bands(depth, 1, count), count, perThread);
    // Seams are fewer than threads, so they are shared out along Z in the same way.
    Span[] layers = Span.bands(depth, perThread.length / Math.max(1, seams.length), count);
    sweepEach(seams, layers, count, perThread);
    sweepEach(seams, Span.between(layers), count, perThread);
  }

  private void sweepEach(Span[] alongY, Span[] alongZ, int count, Stages[] perThread) {
    workers.forEach(
        alongY.length * alongZ.length,
        n -> sweep(perThread[n], count, alongY[n % alongY.length], alongZ[n / alongY.length]));
  }

  private void sweep(Stages stages, int count, Span rows, Span slices) {
    int strip = depth <= 2 * STRIP_DEPTH ? depth + 2 * count : STRIP_DEPTH;
    for (int near = slices.from(0); near < slices.to(count) + count; near += strip) {
      for (int front = rows.from(0); front < rows.to(count) + count; front++) {
        if (front % 16 == 0) {
          workers.checkCancelled();
        }
        for (int s = 0; s < count; s++) {
          int y = front - s;
          if (y >= rows.from(s) && y < rows.to(s)) {
            int far = Math.min(slices.to(s), near + strip - s);
            for (int z = Math.max(slices.from(s), near - s); z < far; z++) {
              stages.run(s, y, z);
            }
          }
        }
      }
    }
  }

  /** A range of indices whose ends move by their slopes from one stage to the next. */
  private static final class Span {
    private final int from;
    private final int fromSlope;
    private final int to;
    private final int toSlope;

    private Span(int from, int fromSlope, int to, int toSlope) {
      this.from = from;
      this.fromSlope = fromSlope;
      this.to = to;
      this.toSlope = toSlope;
    }

    /** Up to {@code most} spans that cover the extent at first, and draw back from each other. */
    static Span[] bands(int extent, int most, int stages) {
      Span[] bands = new Span[Math.max(1, Math.min(most, extent / (2 * stages)))];
      for (int n = 0; n < bands.length; n++) {
        int from = n == 0 ? 0 : bands[n - 1].to;
        int to = (int) (extent * (n + 1L) / bands.length);
        bands[n] = new Span(from, n == 0 ? 0 : 1, to, to == extent ? 0 : -1);
      }
      return bands;
    }

    /** The wedges that the bands leave. */
    static Span[] between(Span[] bands) {
      Span[] seams = new Span[bands.length - 1];
      for (int n = 0; n < seams.length; n++) {
        seams[n] = new Span(bands[n].to, -1, bands[n].to, 1);
      }
      return seams;
    }

    int from(int stage) {
      return from + stage * fromSlope;
    }

    int to(int stage) {
      return to + stage * toSlope;
    }
  }
}
