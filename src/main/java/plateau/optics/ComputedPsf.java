package plateau.optics;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Spacing;
import plateau.grid.Workers;

/**
 * A microscope's point spread function on an image's grid: the mean over each voxel of {@link
 * GibsonLanni}'s intensity. For a confocal microscope that is the excitation's, times the part of
 * the emission's that passes the pinhole.
 */
public final class ComputedPsf {
  /**
   * Radial samples in a Nyquist pixel, which a confocal halves. Chosen: right to 1% between them.
   */
  private static final int RADIAL_SAMPLES = 4;

  /** Samples along each side of a pixel, in a Nyquist pixel's length. Chosen: as exact. */
  private static final int PIXEL_SAMPLES = 3;

  /** Chosen: a time budget, which only slices far thicker than the focus reach. */
  private static final int MOST_SLICE_SAMPLES = 8;

  /** In Airy radii. Chosen: 98% of the light in focus lies within it. */
  private static final double RINGS = 8;

  /** In Airy radii. Chosen: a time budget. Haze from further away is nearly even. */
  private static final double WIDEST = 120;

  /**
   * A confocal PSF's reach in depths of focus, for a closed pinhole and for each Airy unit. Chosen:
   * under 2% of the light lies beyond.
   */
  private static final double SECTION = 4;

  /** In Airy units. Derived: a smaller pinhole passes less light, and none that is sharper. */
  private static final double SMALLEST_PINHOLE = 0.2;

  private final Optics optics;
  private final double[] voxel;
  private final double radialStep;

  /** The pixels on either side of the centre. */
  private final int[] reach = new int[3];

  private ComputedPsf(Optics optics, double[] voxel, int[] limits) {
    this.optics = optics;
    this.voxel = voxel;
    this.radialStep = optics.nyquistPixel() / RADIAL_SAMPLES / (optics.confocal ? 2 : 1);
    double widest = WIDEST * optics.airyRadius();
    double deep = Math.min(limits[2] * voxel[2], 2 * widest / optics.coneSlope());
    double wide = (deep + optics.focalShift()) * optics.coneSlope();
    if (optics.confocal) {
      deep =
          Math.min(
              deep, SECTION * (1 + optics.pinhole) * optics.nyquistStep() + optics.focalShift());
      wide = Math.min(wide, optics.pinhole * optics.airyRadius() + optics.focalShift());
    }
    wide = Math.min(widest, wide + RINGS * optics.airyRadius());
    for (int axis = 0; axis < 3; axis++) {
      reach[axis] =
          (int) Math.min(limits[axis], Math.round((axis < 2 ? wide : deep) / voxel[axis]));
    }
  }

  /**
   * In any unit, with the brightest point in the middle.
   *
   * @param voxel its size along X, Y and Z in micrometres
   * @param limits the most pixels on either side of the centre; 0 along Z for the plane in focus
   */
  public static Grid of(Optics optics, double[] voxel, int[] limits, Workers workers) {
    return new ComputedPsf(optics, voxel, limits).draw(workers);
  }

  private Grid draw(Workers workers) {
    float[][] profiles = profiles(workers);
    Grid psf =
        new Grid(
            2 * reach[0] + 1,
            2 * reach[1] + 1,
            2 * reach[2] + 1,
            Spacing.of(voxel[0], voxel[1], voxel[2]));
    workers.forEach(
        reach[1] + 1,
        y -> {
          for (int x = 0; x <= reach[0]; x++) {
            float[] column = pixelMean(profiles, x, y);
            int samples = column.length / psf.depth();
            for (int z = 0; z < psf.depth(); z++) {
              float value = 0;
              for (int n = 0; n < samples; n++) {
                value += column[z * samples + n];
              }
              for (int corner = 0; corner < 4; corner++) {
                psf.row(reach[1] + (corner < 2 ? y : -y), z)[
                        reach[0] + (corner % 2 == 0 ? x : -x)] =
                    value;
              }
            }
          }
        });
    return psf;
  }

  /** By radius and then defocus, of which each slice may have several. */
  private float[][] profiles(Workers workers) {
    int samples =
        reach[2] == 0
            ? 1
            : (int) Math.min(MOST_SLICE_SAMPLES, Math.ceil(voxel[2] / optics.nyquistStep()));
    double[] defocus = new double[(2 * reach[2] + 1) * samples];
    Arrays.setAll(defocus, n -> ((n + 0.5) / samples - 0.5 - reach[2]) * voxel[2]);
    int radii = 2 + (int) (Math.hypot(halfWidth(0), halfWidth(1)) / radialStep);
    GibsonLanni emitted = new GibsonLanni(optics, optics.emission);
    if (!optics.confocal) {
      return emitted.profiles(radialStep, radii, defocus, workers);
    }
    double pinhole = Math.max(SMALLEST_PINHOLE, optics.pinhole) * optics.airyRadius() / radialStep;
    float[][] emission = emitted.profiles(radialStep, radii + (int) pinhole + 1, defocus, workers);
    float[][] excitation =
        new GibsonLanni(optics, optics.excitation).profiles(radialStep, radii, defocus, workers);
    workers.forEachRow(radii, r -> Rows.multiply(excitation[r], passing(emission, r, pinhole)));
    return excitation;
  }

  /** In micrometres, as far as there is light. */
  private double halfWidth(int axis) {
    return Math.min((reach[axis] + 0.5) * voxel[axis], 2 * WIDEST * optics.airyRadius());
  }

  /** The mean intensity in a pinhole that is off the axis, by its arcs. Both are in steps. */
  private static float[] passing(float[][] profiles, int offset, double pinhole) {
    float[] sum = new float[profiles[0].length];
    float area = 0;
    for (int r = Math.max(0, (int) (offset - pinhole)); r < offset + pinhole; r++) {
      double radius = r + 0.5;
      double cos =
          offset == 0
              ? Math.signum(radius - pinhole)
              : (radius * radius + (double) offset * offset - pinhole * pinhole)
                  / (2 * radius * offset);
      float arc = (float) (radius * StrictMath.acos(Math.max(-1, Math.min(1, cos))));
      Rows.addScaled(sum, arc, profiles[r]);
      Rows.addScaled(sum, arc, profiles[r + 1]);
      area += arc;
    }
    Rows.affine(sum, 1 / area, 0); // The arcs cover the pinhole only roughly.
    return sum;
  }

  private float[] pixelMean(float[][] profiles, int x, int y) {
    float[] sum = new float[profiles[0].length];
    double[] columns = samplesOf(x, 0);
    for (double row : samplesOf(y, 1)) {
      for (double column : columns) {
        double radius = Math.sqrt(row * row + column * column) / radialStep;
        int inner = (int) radius;
        if (inner + 1 < profiles.length) {
          Rows.addScaled(sum, (float) (inner + 1 - radius), profiles[inner]);
          Rows.addScaled(sum, (float) (radius - inner), profiles[inner + 1]);
        }
      }
    }
    return sum;
  }

  /** Evenly spread over a pixel, in micrometres. */
  private double[] samplesOf(int pixel, int axis) {
    double width = Math.min(voxel[axis], 2 * halfWidth(axis));
    double[] at = new double[(int) Math.ceil(PIXEL_SAMPLES * width / optics.nyquistPixel())];
    Arrays.setAll(at, n -> (pixel + (n + 0.5) / at.length - 0.5) * width);
    return at;
  }
}
