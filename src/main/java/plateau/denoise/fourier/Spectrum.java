package plateau.denoise.fourier;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Workers;

/**
 * The Fourier transform of a real grid, with its working storage. A grid may be smaller than the
 * period: it lies at the origin, and the rest is 0 and costs next to nothing.
 *
 * <p>Only the planes' transforms are stored, and of those only the half that is not redundant. The
 * transform along Z is made a strip at a time, for a {@link Filter}, so padding along Z takes no
 * memory. No result depends on the number of threads.
 */
public final class Spectrum {
  /** The most sequences in a strip. Fitted: to the time of planes and volumes. */
  private static final int WIDEST_STRIP = 640;

  /** Chosen: the most floats in a strip's real part, which limits the memory of each thread. */
  private static final int STRIP_FLOATS = 1 << 19;

  private final Fft[] axes = new Fft[3];
  private final int half;

  /** Row (x, z) holds the frequencies along Y from 0 to the half. */
  private final Grid real;

  private final Grid imaginary;

  /** By axis: storage for strips that no thread is using. */
  private final Scratch[] scratch = new Scratch[3];

  /** For grids of up to so many planes. The period's lengths are those of {@link #periodFor}. */
  public Spectrum(int[] period, int planes, Workers workers) {
    Arrays.setAll(axes, axis -> new Fft(period[axis]));
    this.half = period[1] / 2 + 1;
    this.real = Grid.unset(half, period[0], planes, Spacing.ISOTROPIC, workers);
    this.imaginary = real.unset(workers);
    scratch[0] = new Scratch(period[0], (long) half * planes);
    scratch[1] = new Scratch(period[1], ((long) period[0] * planes + 1) / 2);
    scratch[2] = new Scratch(period[2], (long) half * period[0]);
  }

  /** The smallest period along an axis that is at least n. */
  public static int periodFor(int n) {
    return Fft.lengthFor(n);
  }

  /** Transforms each plane of a grid. */
  void load(Grid values, Workers workers) {
    alongY(values, true, workers);
    alongX(values.depth(), values.width(), true, workers);
  }

  /** The inverse, times the number of pixels in a period, at the pixels of {@code out}. */
  void store(Grid out, Workers workers) {
    alongX(out.depth(), out.width(), false, workers);
    alongY(out, false, workers);
  }

  /**
   * Transforms so many planes along Z, hands each strip to a filter, and transforms it back into
   * {@code planesOut} planes, which may be none.
   */
  void filter(int planesIn, int planesOut, Filter filter, Workers workers) {
    int width = scratch[2].width;
    workers.forEach(
        stripCount(),
        n -> {
          Strip strip = new Strip((long) n * width, width, real.height(), half);
          float[][][] rows = scratch[2].take();
          strip.gather((z, x) -> real.row(x, z), planesIn, rows[0]);
          strip.gather((z, x) -> imaginary.row(x, z), planesIn, rows[1]);
          axes[2].transform(rows[0], rows[1]);
          filter.apply(n, rows[0], rows[1]);
          if (planesOut > 0) {
            axes[2].transform(rows[1], rows[0]);
            strip.scatter(rows[0], planesOut, (z, x) -> real.row(x, z));
            strip.scatter(rows[1], planesOut, (z, x) -> imaginary.row(x, z));
          }
          scratch[2].idle.add(rows);
        });
  }

  /** The number of strips that a filter sees. They are alike in all spectra of one period. */
  private int stripCount() {
    return scratch[2].count((long) half * real.height());
  }

  /** The whole transform of a grid, by strip, as real and imaginary rows like a filter's. */
  float[][][][] of(Grid values, Workers workers) {
    float[][][][] strips = new float[stripCount()][][][];
    load(values, workers);
    filter(
        values.depth(),
        0,
        (n, re, im) -> strips[n] = new float[][][] {copyOf(re), copyOf(im)},
        workers);
    return strips;
  }

  private static float[][] copyOf(float[][] rows) {
    return Arrays.stream(rows).map(float[]::clone).toArray(float[][]::new);
  }

  private void alongX(int planes, int columns, boolean forward, Workers workers) {
    int width = scratch[0].width;
    int all = real.height();
    workers.forEach(
        scratch[0].count((long) half * planes),
        n -> {
          Strip strip = new Strip((long) n * width, width, planes, half);
          float[][][] rows = scratch[0].take();
          strip.gather(real::row, forward ? columns : all, rows[0]);
          strip.gather(imaginary::row, forward ? columns : all, rows[1]);
          axes[0].transform(rows[forward ? 0 : 1], rows[forward ? 1 : 0]);
          strip.scatter(rows[0], forward ? all : columns, real::row);
          strip.scatter(rows[1], forward ? all : columns, imaginary::row);
          scratch[0].idle.add(rows);
        });
  }

  /** Two strips of real columns are the two parts of one complex transform. */
  private void alongY(Grid values, boolean forward, Workers workers) {
    int width = scratch[1].width;
    workers.forEach(
        scratch[1].count(((long) values.width() * values.depth() + 1) / 2),
        n -> {
          Strip first = new Strip(2L * n * width, width, values.depth(), values.width());
          Strip second = new Strip((2L * n + 1) * width, width, values.depth(), values.width());
          float[][][] rows = scratch[1].take();
          RealPair pair = new RealPair(rows[0], rows[1]);
          if (forward) {
            first.gather(values::row, values.height(), rows[0]);
            second.gather(values::row, values.height(), rows[1]);
            axes[1].transform(rows[0], rows[1]);
            pair.separate(first, second, real, imaginary);
          } else {
            pair.join(first, second, real, imaginary);
            axes[1].transform(rows[1], rows[0]);
            first.scatter(rows[0], values.height(), values::row);
            second.scatter(rows[1], values.height(), values::row);
          }
          scratch[1].idle.add(rows);
        });
  }

  /** Changes a strip of the whole transform in place. Row k holds frequency k along Z. */
  interface Filter {
    void apply(int strip, float[][] real, float[][] imaginary);
  }

  private static final class Scratch {
    final int length;
    final int width;
    final Queue<float[][][]> idle = new ConcurrentLinkedQueue<>();

    /** For so many sequences of a length, in strips that are all nearly full. */
    Scratch(int length, long sequences) {
      int widest = Math.max(1, Math.min(WIDEST_STRIP, STRIP_FLOATS / length));
      long strips = (sequences + widest - 1) / widest;
      this.length = length;
      this.width = (int) ((sequences + strips - 1) / strips);
    }

    int count(long sequences) {
      return (int) ((sequences + width - 1) / width);
    }

    float[][][] take() {
      float[][][] rows = idle.poll();
      return rows == null ? new float[2][length][width] : rows;
    }
  }
}
