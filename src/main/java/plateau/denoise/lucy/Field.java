package plateau.denoise.lucy;

import java.util.Arrays;
import plateau.denoise.fourier.Spectrum;
import plateau.denoise.fourier.Transfer;
import plateau.denoise.psf.Kernels;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;

/**
 * The part of the specimen that is estimated for an image of some size, and how it is imaged. It is
 * larger than the image by a margin that no pixel shows directly. Light from outside is put there,
 * and so does not ring inside.
 *
 * <p>Source: Bertero and Boccacci, Astron. Astrophys. 437 (2005).
 */
public final class Field {
  /**
   * In pixels, and in slices. Fitted: to stacks cut from larger specimens. Light from further out
   * is blurred enough to be taken for light from the margin.
   */
  private static final int[] MARGIN = {12, 12, 4};

  /**
   * In a plane, so much of the PSF's reach may wrap around the period. Fitted: to the same stacks.
   * Only faint haze gets that far, and exact padding would take up to twice as long.
   */
  private static final double WRAPPING = 0.7;

  /**
   * The σ in pixel widths of a blur of both the image and the PSF. It leaves the solution as it is,
   * and keeps the finest noise out of the first steps. Fitted: to the same stacks.
   */
  private static final double SOFTENING = 0.6;

  /** Where the image lies in the field. */
  final Piece image;

  final int[] size;
  final int[] period;
  final Transfer transfer;

  /** The σ in pixels of a blur that the image gets, and that {@link #transfer} includes. */
  final double[] softening;

  /** The PSF is used at its own scale. */
  public Field(Grid psf, int[] imageSize, Workers workers) {
    int[] margin = margins(psf);
    this.image = new Piece(margin, imageSize, 0);
    this.size = image.padded(margin).extents();
    this.period = periodFor(psf, imageSize);
    this.softening = softening(psf);
    int[] kept = new int[3];
    Arrays.setAll(
        kept, axis -> 2 * Math.min(reach(psf, imageSize, axis), (period[axis] - 1) / 2) + 1);
    Grid kernel = Gauss.blur(Kernels.resized(psf, kept), softening, workers);
    int[] origin = new int[3];
    Arrays.setAll(origin, axis -> kept[axis] / 2 + margin[axis]);
    this.transfer = new Transfer(kernel, origin, period, workers);
  }

  public boolean isFor(int[] imageSize) {
    return Arrays.equals(image.extents(), imageSize);
  }

  /** The pixels on either side of the softened PSF's centre. */
  private static int radius(Grid psf, int axis) {
    return psf.extent(axis) / 2 + Gauss.halfKernel(softening(psf)[axis]).length - 1;
  }

  private static int[] margins(Grid psf) {
    int[] margin = new int[3];
    Arrays.setAll(margin, axis -> Math.min(MARGIN[axis], radius(psf, axis)));
    return margin;
  }

  /** As far as the PSF goes and matters. */
  private static int reach(Grid psf, int[] imageSize, int axis) {
    return Math.min(radius(psf, axis), imageSize[axis] - 1 + margins(psf)[axis]);
  }

  private static int[] periodFor(Grid psf, int[] imageSize) {
    int[] margin = margins(psf);
    int[] period = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double clear = reach(psf, imageSize, axis) * (axis < 2 ? 1 - WRAPPING : 1);
      period[axis] =
          Spectrum.periodFor(imageSize[axis] + margin[axis] + Math.max(margin[axis], (int) clear));
    }
    return period;
  }

  /** The floats that a {@link RichardsonLucy} takes for an image of a size, with its field. */
  public static double floats(Grid psf, int[] imageSize) {
    int[] period = periodFor(psf, imageSize);
    Piece image = new Piece(new int[3], imageSize, 0);
    Piece field = image.padded(margins(psf));
    return (double) RichardsonLucy.IMAGES * image.size()
        + (double) RichardsonLucy.FIELDS * field.size()
        + (double) period[0] * period[1] * (period[2] + field.extent(2));
  }

  private static double[] softening(Grid psf) {
    double[] sigmas = new double[3];
    Arrays.setAll(
        sigmas, axis -> psf.extent(axis) == 1 ? 0 : SOFTENING * psf.spacing().weight(axis));
    return sigmas;
  }
}
