package plateau.pipeline.deblur;

import java.util.Arrays;
import plateau.denoise.psf.Kernels;
import plateau.denoise.psf.MeasuredPsf;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.optics.ComputedPsf;
import plateau.optics.Optics;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.pipeline.ChannelGroup;

/** The options of TV Deblur that describe the blur, and each channel's PSF from them. */
public final class BlurOptions {
  /**
   * The most pixels and slices on either side of a computed PSF's centre. The width is fitted to
   * wide-field stacks: less leaves the haze of a large nucleus, and more erodes objects if the true
   * PSF has less haze. With the depth, 64 slices still have a period of 128.
   */
  private static final int[] FARTHEST = {64, 64, 59};

  /** Chosen: a PSF reaches so many pixels further than the image, for the light from outside. */
  private static final int BEYOND = 4;

  /** Chosen: if one pixel has more of a point's light, there is little blur to undo. */
  private static final double MOSTLY_IN_ONE_PIXEL = 0.5;

  /** In Nyquist pixels. Chosen: no microscope is sampled so finely, so the unit must be wrong. */
  private static final double FINEST_PIXEL = 0.02;

  /** Null for none. */
  public Hyperstack psf;

  /** The image's voxel over the PSF's along each axis; null if they are alike, or not known. */
  public double[] psfScale;

  /** The Gaussian's σ in pixel widths. */
  public double sigma;

  /** A number or "auto", or one of them for each channel. */
  public String background = Option.AUTO;

  public boolean findCentre = true;

  /** The micrometres in the unit of the image's spacing; NaN if it has none. */
  public double micrometres;

  /** The extents of a whole plane or volume, of which a preview or a selection takes a part. */
  public int[] whole;

  /** Centred on pixel size/2, and in any unit. {@code optics} is null if there are none. */
  Grid kernel(ChannelGroup group, Optics optics, Workers workers) {
    Grid kernel =
        optics != null
            ? computed(group, optics, workers)
            : psf != null ? measured(group, workers) : gaussian(group.image.spacing());
    float[][] rows = new float[kernel.rowCount()][];
    Arrays.setAll(rows, kernel::row);
    return Grid.wrap(rows, kernel.height(), group.image.spacing());
  }

  private Grid gaussian(Spacing spacing) {
    float[][] halves = new float[3][];
    int[] reach = new int[3];
    Arrays.setAll(halves, axis -> Gauss.halfKernel(sigma * spacing.weight(axis)));
    Arrays.setAll(reach, axis -> Math.min(halves[axis].length, whole[axis]) - 1);
    Grid kernel = new Grid(2 * reach[0] + 1, 2 * reach[1] + 1, 2 * reach[2] + 1, spacing);
    for (int r = 0; r < kernel.rowCount(); r++) {
      float across =
          halves[1][Math.abs(r % kernel.height() - reach[1])]
              * halves[2][Math.abs(r / kernel.height() - reach[2])];
      for (int x = 0; x < kernel.width(); x++) {
        kernel.row(r)[x] = across * halves[0][Math.abs(x - reach[0])];
      }
    }
    return kernel;
  }

  private Grid measured(ChannelGroup group, Workers workers) {
    if (psf.extent(2) > 1 && whole[2] == 1) {
      throw new InputException(
          "The PSF has slices, and the image is deblurred as planes. Use one slice of the PSF.");
    }
    if (psf.frames() > 1 || (psf.channels() > 1 && psf.channels() != group.image.channels())) {
      throw new InputException(
          "The PSF must have one frame, and one channel or as many as the image.");
    }
    Grid bead = psf.read(psf.channels() > 1 ? group.channel() : 0, psf.pieces().get(0), workers);
    Grid kernel =
        MeasuredPsf.kernel(
            bead, group.number("psfbackground", background), findCentre, group.findings::warn);
    return psfScale == null
        ? kernel
        : Kernels.resampled(Kernels.normalised(kernel), psfScale, whole);
  }

  private Grid computed(ChannelGroup group, Optics optics, Workers workers) {
    double[] voxel = voxel(group.image.spacing(), optics);
    int[] limits = new int[3];
    Arrays.setAll(limits, a -> whole[a] == 1 ? 0 : Math.min(FARTHEST[a], whole[a] + BEYOND));
    Grid kernel = ComputedPsf.of(optics, voxel, limits, workers);
    Summary values = Summary.of(kernel, workers);
    if (values.max() > MOSTLY_IN_ONE_PIXEL * values.mean() * values.count()) {
      boolean volume = whole[2] > 1;
      double finer = optics.confocal ? 2 : 1;
      group.findings.warn(
          "The sampling is too coarse for deconvolution to gain much: one pixel of "
              + size(voxel[0], voxel[2], volume)
              + " holds most of a point's light. Check the calibration, or record at "
              + size(optics.nyquistPixel() / finer, optics.nyquistStep() / finer, volume)
              + ". TV Denoise may suit this image better.");
    }
    return kernel;
  }

  private static String size(double width, double step, boolean volume) {
    return Numbers.rounded(width, 2)
        + " µm"
        + (volume ? " and a step of " + Numbers.rounded(step, 2) + " µm" : "");
  }

  /** In micrometres. */
  private double[] voxel(Spacing spacing, Optics optics) {
    if (Double.isNaN(micrometres)) {
      throw new InputException(
          "The image is not calibrated, and a PSF cannot be computed without the voxel's size. Set it in µm (Image > Properties), or give blur or psf.");
    }
    double[] voxel = new double[3];
    Arrays.setAll(
        voxel, a -> micrometres * (whole[a] == 1 ? spacing.pixelWidth() : spacing.size(a)));
    double finest = Arrays.stream(voxel).min().getAsDouble();
    if (finest < FINEST_PIXEL * optics.nyquistPixel()) {
      throw new InputException(
          "A voxel of "
              + Numbers.rounded(finest, 3)
              + " µm is far below what light resolves. Correct the calibration (Image > Properties).");
    }
    return voxel;
  }
}
