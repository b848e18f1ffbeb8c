package plateau.denoise.psf;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import plateau.denoise.fourier.Spectrum;
import plateau.denoise.fourier.Transfer;
import plateau.grid.Grid;
import plateau.grid.Mirror;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Convolution with a PSF image, k∗u = F⁻¹(Fk · Fu), where u is extended by mirroring. The PSF is on
 * the image's own grid and in any unit, as it is scaled to sum to 1.
 */
public final class PsfConvolution {
  private final Grid psf;

  /** Null until an image is given. */
  private Plan last;

  public PsfConvolution(Grid psf) {
    this.psf = Kernels.normalised(psf);
  }

  /** Twice the PSF's standard deviation in the plane, in pixels. */
  public int radius() {
    double moment = 0;
    for (int r = 0; r < psf.rowCount(); r++) {
      int dy = r % psf.height() - psf.height() / 2;
      for (int x = 0; x < psf.width(); x++) {
        int dx = x - psf.width() / 2;
        moment += psf.row(r)[x] * (dx * dx + dy * dy) / 2.0;
      }
    }
    return (int) Math.ceil(2 * Math.sqrt(moment));
  }

  public Grid apply(Grid u, Workers workers) {
    return planFor(u, workers).apply(u, workers);
  }

  /** Correlates with the PSF, and adds the margins back onto the pixels that they mirror. */
  public Grid adjoint(Grid v, Workers workers) {
    return planFor(v, workers).adjoint(v, workers);
  }

  /** The floats that it takes for an image of a size: the padded image and two spectra. */
  public static double floats(Grid psf, int[] size) {
    return Arrays.stream(period(psf, size)).asDoubleStream().reduce(3, (a, b) -> a * b);
  }

  private static int[] period(Grid psf, int[] size) {
    int[] period = new int[3];
    Arrays.setAll(period, axis -> Spectrum.periodFor(size[axis] + psf.extent(axis) - 1));
    return period;
  }

  private synchronized Plan planFor(Grid image, Workers workers) {
    if (last == null || !Arrays.equals(last.size, image.box().extents())) {
      last = null; // Makes room for the next.
      last = new Plan(image.box().extents(), workers);
    }
    return last;
  }

  /** For each value from 0 to count − 1, where it stands in an array. */
  private static int[][] placesOf(int[] values, int count) {
    int[][] places = new int[count][0];
    for (int n = 0; n < values.length; n++) {
      int[] longer = Arrays.copyOf(places[values[n]], places[values[n]].length + 1);
      longer[longer.length - 1] = n;
      places[values[n]] = longer;
    }
    return places;
  }

  /** All that depends on the image's size. */
  private final class Plan {
    final int[] size;
    private final Transfer transfer;

    /** By axis: the pixel of the image that each pixel of the padded image shows. */
    private final int[][] sources = new int[3][];

    /** The reverse: all pixels of the padded image that show each. */
    private final int[][][] copies = new int[3][][];

    /** Storage that no thread is using. */
    private final Queue<Spectrum> idle = new ConcurrentLinkedQueue<>();

    Plan(int[] size, Workers workers) {
      this.size = size;
      int[] origin = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        int before = (psf.extent(axis) - 1) / 2;
        Mirror ghosts = new Mirror(size[axis], psf.extent(axis));
        origin[axis] = psf.extent(axis) - 1;
        sources[axis] = new int[size[axis] + origin[axis]];
        Arrays.setAll(sources[axis], n -> ghosts.source(n - before));
        copies[axis] = placesOf(sources[axis], size[axis]);
      }
      this.transfer = new Transfer(psf, origin, period(psf, size), workers);
    }

    Grid apply(Grid u, Workers workers) {
      Grid padded = newPadded(u, workers);
      workers.forEachRow(
          sources[1].length * sources[2].length,
          r ->
              pad(
                  u.row(sources[1][r % padded.height()], sources[2][r / padded.height()]),
                  padded.row(r)));
      Grid out = u.unset(workers);
      Spectrum storage = storage(workers);
      transfer.convolve(padded, out, storage, workers);
      idle.add(storage);
      Grid.release(padded);
      return out;
    }

    Grid adjoint(Grid v, Workers workers) {
      Grid padded = newPadded(v, workers);
      Spectrum storage = storage(workers);
      transfer.correlate(v, padded, storage, workers);
      idle.add(storage);
      Grid out = v.blank(workers);
      // Each task owns some rows of the result, so that the sums have one order.
      workers.forEachRange(v.rowCount(), (from, to) -> foldRows(padded, out, from, to));
      Grid.release(padded);
      return out;
    }

    private void foldRows(Grid padded, Grid out, int from, int to) {
      float[] sum = new float[padded.width()];
      for (int r = from; r < to; r++) {
        Arrays.fill(sum, 0);
        for (int z : copies[2][r / out.height()]) {
          for (int y : copies[1][r % out.height()]) {
            Rows.addScaled(sum, 1, padded.row(y, z));
          }
        }
        float[] row = out.row(r);
        for (int x = 0; x < sum.length; x++) {
          row[sources[0][x]] += sum[x];
        }
      }
    }

    private void pad(float[] row, float[] out) {
      int before = (psf.width() - 1) / 2;
      System.arraycopy(row, 0, out, before, row.length);
      for (int x = 0; x < before; x++) {
        out[x] = row[sources[0][x]];
      }
      for (int x = before + row.length; x < out.length; x++) {
        out[x] = row[sources[0][x]];
      }
    }

    private Grid newPadded(Grid image, Workers workers) {
      return Grid.unset(
          sources[0].length, sources[1].length, sources[2].length, image.spacing(), workers);
    }

    private Spectrum storage(Workers workers) {
      Spectrum spare = idle.poll();
      return spare == null ? new Spectrum(period(psf, size), sources[2].length, workers) : spare;
    }
  }
}
