package plateau.denoise;

import plateau.denoise.psf.PsfConvolution;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Internal;
import plateau.grid.Workers;

/** Convolution with a kernel that is not negative and sums to 1, with mirrored borders. */
public interface Blur {
  Grid apply(Grid u, Workers workers);

  /** The transpose of {@link #apply}. */
  Grid adjoint(Grid v, Workers workers);

  /** About how far the blur spreads a point, in pixel widths: twice its standard deviation. */
  int radius();

  /** Says that one of its results is no longer needed, so that a later one may take its rows. */
  @Internal
  default void recycle(Grid result) {}

  /** A Gaussian of σ pixel widths, the same physical distance along every axis. */
  static Blur gaussian(double sigma) {
    return new Blur() {
      @Override
      public Grid apply(Grid u, Workers workers) {
        return Gauss.blur(u, sigma, workers);
      }

      @Override
      public Grid adjoint(Grid v, Workers workers) {
        return apply(v, workers);
      }

      @Override
      public void recycle(Grid result) {
        Grid.release(result);
      }

      @Override
      public int radius() {
        return (int) Math.ceil(2 * sigma);
      }
    };
  }

  /** A measured point-spread function on the image's own grid, centred on pixel size/2. */
  static Blur of(Grid psf) {
    PsfConvolution convolution = new PsfConvolution(psf);
    return new Blur() {
      @Override
      public Grid apply(Grid u, Workers workers) {
        return convolution.apply(u, workers);
      }

      @Override
      public Grid adjoint(Grid v, Workers workers) {
        return convolution.adjoint(v, workers);
      }

      @Override
      public void recycle(Grid result) {
        Grid.release(result);
      }

      @Override
      public int radius() {
        return convolution.radius();
      }
    };
  }
}
