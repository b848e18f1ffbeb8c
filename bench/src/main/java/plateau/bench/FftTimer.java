package plateau.bench;

import java.util.Arrays;
import java.util.Random;
import org.jtransforms.fft.FloatFFT_2D;
import org.jtransforms.fft.FloatFFT_3D;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;
import plateau.Fixtures;
import plateau.denoise.fourier.Spectrum;
import plateau.denoise.fourier.Transfer;
import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.noise.Quantiles;

/** Prints the nanoseconds a voxel of one warm convolution on one thread: ours, and JTransforms'. */
public final class FftTimer {
  private static final long NANOS = 2_000_000_000L;

  private FftTimer() {}

  public static void main(String[] arguments) {
    int[] size = Arrays.stream(arguments).mapToInt(Integer::parseInt).toArray();
    Random random = new Random(0);
    Grid values = Fixtures.draw(size[0], size[1], size[2], (x, y, z) -> random.nextDouble());
    Transfer identity =
        new Transfer(Fixtures.draw(1, 1, 1, (x, y, z) -> 1), new int[3], size, Workers.SERIAL);
    Spectrum storage = new Spectrum(size, size[2], Workers.SERIAL);
    double ours = median(() -> identity.convolve(values, values, storage, Workers.SERIAL));
    ConcurrencyUtils.setNumberOfThreads(1);
    System.out.printf("%.0f %.0f%n", ours / values.size(), median(peer(size)) / values.size());
  }

  /**
   * There and back, with no product between. Its real transforms take only powers of two, and any
   * other size needs the complex ones.
   */
  private static Runnable peer(int[] size) {
    boolean real = Integer.bitCount(size[0] * size[1] * size[2]) == 1;
    float[] data = new float[size[0] * size[1] * size[2] * (real ? 1 : 2)];
    Random random = new Random(0);
    for (int n = 0; n < data.length; n++) {
      data[n] = random.nextFloat();
    }
    if (size[2] == 1) {
      FloatFFT_2D plane = new FloatFFT_2D(size[1], size[0]);
      return real
          ? both(() -> plane.realForward(data), () -> plane.realInverse(data, true))
          : both(() -> plane.complexForward(data), () -> plane.complexInverse(data, true));
    }
    FloatFFT_3D volume = new FloatFFT_3D(size[2], size[1], size[0]);
    return real
        ? both(() -> volume.realForward(data), () -> volume.realInverse(data, true))
        : both(() -> volume.complexForward(data), () -> volume.complexInverse(data, true));
  }

  private static Runnable both(Runnable first, Runnable second) {
    return () -> {
      first.run();
      second.run();
    };
  }

  /** Of the second half of the runs, when the code is compiled. */
  private static double median(Runnable work) {
    double[] times = new double[0];
    for (long end = System.nanoTime() + NANOS; times.length < 6 || System.nanoTime() < end; ) {
      long start = System.nanoTime();
      work.run();
      times = Arrays.copyOf(times, times.length + 1);
      times[times.length - 1] = System.nanoTime() - start;
    }
    return Quantiles.of(Arrays.copyOfRange(times, times.length / 2, times.length), 0.5);
  }
}
