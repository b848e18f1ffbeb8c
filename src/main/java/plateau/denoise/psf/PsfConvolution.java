package plateau.denoise.psf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import plateau.grid.Grid;
import plateau.grid.InputException;
import plateau.grid.Mirror;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Convolution with a PSF image, k∗u = F⁻¹(Fk · Fu), where u is extended by mirroring. The PSF is on
 * the image's own grid and in any unit, as it is scaled to sum to 1.
 */
public final class PsfConvolution {
  private final Grid psf;
  private final double total;

  /** Padding before the image along each axis. */
  private final int[] before = new int[3];

  /** The PSF's spectrum for each padded size that has been needed. */
  private final Map<List<Integer>, Fft> spectra = new ConcurrentHashMap<>();

  /** Finished transforms, whose storage is reused. */
  private final Queue<Fft> idle = new ConcurrentLinkedQueue<>();

  public PsfConvolution(Grid psf) {
    Summary values = Summary.of(psf, Workers.SERIAL);
    if (values.count() < psf.size() || values.min() < 0 || values.max() <= 0) {
      throw new InputException(
          "The PSF must have light in it and no negative or NaN pixel."
              + " Subtract its background and set what falls below 0 to 0.");
    }
    this.psf = psf;
    this.total = values.mean() * values.count();
    Arrays.setAll(before, axis -> (psf.extent(axis) - 1) / 2);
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
    return (int) Math.ceil(2 * Math.sqrt(moment / total));
  }

  public Grid apply(Grid u, Workers workers) {
    Grid blurred = convolve(u.window(paddedBox(u), workers), 1, workers);
    Grid out = u.blank(workers);
    for (int r = 0; r < u.rowCount(); r++) {
      System.arraycopy(inner(blurred, u, r), before[0], out.row(r), 0, u.width());
    }
    return out;
  }

  /** Correlates with the PSF, and adds the margins back onto the pixels that they mirror. */
  public Grid adjoint(Grid v, Workers workers) {
    Piece box = paddedBox(v);
    Grid padded = Grid.zeros(box.extent(0), box.extent(1), box.extent(2), v.spacing(), workers);
    for (int r = 0; r < v.rowCount(); r++) {
      System.arraycopy(v.row(r), 0, inner(padded, v, r), before[0], v.width());
    }
    Grid spread = convolve(padded, -1, workers);
    Grid out = v.blank(workers);
    Mirror[] ghosts = new Mirror[3];
    Arrays.setAll(ghosts, axis -> new Mirror(v.extent(axis), box.extent(axis) - v.extent(axis)));
    for (int r = 0; r < spread.rowCount(); r++) {
      float[] row =
          out.row(
              ghosts[1].source(r % spread.height() - before[1]),
              ghosts[2].source(r / spread.height() - before[2]));
      for (int x = 0; x < spread.width(); x++) {
        row[ghosts[0].source(x - before[0])] += spread.row(r)[x];
      }
    }
    return out;
  }

  private float[] inner(Grid padded, Grid image, int row) {
    return padded.row(row % image.height() + before[1], row / image.height() + before[2]);
  }

  private Piece paddedBox(Grid image) {
    int[] size = new int[3];
    Arrays.setAll(size, axis -> Fft.sizeFor(image.extent(axis) + psf.extent(axis) - 1));
    return new Piece(new int[] {-before[0], -before[1], -before[2]}, size, 0);
  }

  private Grid convolve(Grid padded, int sign, Workers workers) {
    List<Integer> size = Arrays.asList(padded.width(), padded.height(), padded.depth());
    Fft kernel = spectra.computeIfAbsent(size, unused -> spectrum(padded.blank(), workers));
    Fft data = idle.poll();
    if (data != null && Arrays.equals(data.imaginary.box().extents(), padded.box().extents())) {
      data.load(padded);
    } else {
      data = new Fft(padded, workers);
    }
    data.transform(-1, workers);
    data.multiply(kernel, sign, workers);
    data.transform(1, workers);
    Grid result = data.real;
    idle.add(data);
    return result;
  }

  /**
   * Of the normalised PSF with its centre wrapped to pixel 0, including the 1/n of the inverse FFT.
   */
  private Fft spectrum(Grid wrapped, Workers workers) {
    for (int r = 0; r < psf.rowCount(); r++) {
      int y = Math.floorMod(r % psf.height() - psf.height() / 2, wrapped.height());
      int z = Math.floorMod(r / psf.height() - psf.depth() / 2, wrapped.depth());
      for (int x = 0; x < psf.width(); x++) {
        float value = (float) (psf.row(r)[x] / total / wrapped.size());
        wrapped.set(Math.floorMod(x - psf.width() / 2, wrapped.width()), y, z, value);
      }
    }
    Fft spectrum = new Fft(wrapped, workers);
    spectrum.transform(-1, workers);
    return spectrum;
  }
}
