package plateau.grid;

/**
 * Runs a sequence of stencil stages over all rows of a grid, in an order that keeps rows in cache
 * and needs two barriers however many stages there are.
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
    int bands = Math.max(1, Math.min(perThread.length, height / (2 * count)));
    workers.forEach(
        bands,
        band ->
            sweep(
                perThread[band],
                count,
                edge(band, bands),
                band == 0 ? 0 : 1,
                edge(band + 1, bands),
                band == bands - 1 ? 0 : -1));
    workers.forEach(
        bands - 1,
        seam -> sweep(perThread[seam], count, edge(seam + 1, bands), -1, edge(seam + 1, bands), 1));
  }

  private int edge(int band, int bands) {
    return (int) ((long) height * band / bands);
  }

  /** Runs stage s on the rows from top + s × topSlope up to bottom + s × bottomSlope. */
  private void sweep(Stages stages, int count, int top, int topSlope, int bottom, int bottomSlope) {
    int strip = depth <= 2 * STRIP_DEPTH ? depth + count : STRIP_DEPTH;
    for (int near = 0; near < depth + count; near += strip) {
      for (int front = top; front < bottom + 2 * count; front++) {
        if (front % 16 == 0) {
          workers.checkCancelled();
        }
        for (int s = 0; s < count; s++) {
          int y = front - s;
          if (y >= top + s * topSlope && y < bottom + s * bottomSlope) {
            for (int z = Math.max(0, near - s); z < Math.min(depth, near + strip - s); z++) {
              stages.run(s, y, z);
            }
          }
        }
      }
    }
  }
}
