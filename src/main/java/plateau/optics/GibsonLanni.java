package plateau.optics;

import java.util.Arrays;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * The intensity of one wavelength around a point, in the scalar model with a cover glass as
 * designed. At the radius r and the defocus z, for a point at the depth d:
 *
 * <pre>|∫ J₀(k a r) exp(ik (d √(nₛ² − a²) + (z − d) √(nᵢ² − a²))) a da|²</pre>
 *
 * <p>k is 2π over the wavelength, nₛ and nᵢ are the indices of specimen and immersion, and a runs
 * over the aperture. A larger z brings the focus towards the cover glass.
 *
 * <p>Source: Gibson and Lanni, J. Opt. Soc. Am. A 9 (1992).
 */
final class GibsonLanni {
  /** The phase by which the integrand may turn between two rings. Chosen: half of the limit, π. */
  private static final double PHASE_STEP = 1.5;

  /** Chosen: the midpoint rule is then right to 0.1% of the peak where the phase hardly turns. */
  private static final int FEWEST_RINGS = 48;

  /** Chosen: a time budget, which only a specimen very deep in another medium reaches. */
  private static final int MOST_RINGS = 4000;

  /** Places at which the focus is looked for, in each depth of focus. Chosen: finer than slices. */
  private static final int FOCUS_SAMPLES = 32;

  /** Chosen: a time budget for that search. */
  private static final int MOST_FOCUS_SAMPLES = 2000;

  private final Optics optics;
  private final double wavenumber;

  GibsonLanni(Optics optics, double wavelength) {
    this.optics = optics;
    this.wavenumber = 2 * Math.PI / wavelength;
  }

  /** Row n is at n radial steps, and holds each defocus, counted from the brightest plane. */
  float[][] profiles(double radialStep, int radii, double[] defocus, Workers workers) {
    double focus = focus(workers);
    double[] planes = Arrays.stream(defocus).map(z -> z + focus).toArray();
    return intensities(radialStep, radii, planes, workers);
  }

  private double focus(Workers workers) {
    if (!optics.isAberrated()) {
      return 0;
    }
    double reach = optics.focalShift() + optics.nyquistStep();
    double step = Math.max(optics.nyquistStep() / FOCUS_SAMPLES, reach / MOST_FOCUS_SAMPLES);
    double[] planes = new double[(int) ((reach + optics.nyquistStep()) / step)];
    double side = Math.signum(optics.medium - optics.immersion);
    Arrays.setAll(planes, n -> side * (n * step - optics.nyquistStep()));
    float[] onAxis = intensities(0, 1, planes, workers)[0];
    int best = 0;
    for (int n = 1; n < planes.length; n++) {
      best = onAxis[n] > onAxis[best] ? n : best;
    }
    return planes[best];
  }

  private float[][] intensities(double radialStep, int radii, double[] planes, Workers workers) {
    double farthest = Arrays.stream(planes).map(Math::abs).max().getAsDouble();
    double spread = radii * radialStep + (farthest + optics.focalShift()) * optics.coneSlope();
    double turn = wavenumber * optics.usedAperture() * spread;
    int rings = (int) Math.min(MOST_RINGS, FEWEST_RINGS + turn / PHASE_STEP);
    double[] apertures = new double[rings];
    Arrays.setAll(apertures, n -> (n + 0.5) / rings * optics.usedAperture());
    float[][][] pupil = new float[2][rings][planes.length];
    workers.forEachRow(rings, n -> fill(apertures[n], planes, pupil[0][n], pupil[1][n]));
    float[][] intensities = new float[radii][planes.length];
    workers.forEachRow(
        radii,
        r -> {
          float[] real = intensities[r];
          float[] imaginary = new float[planes.length];
          for (int n = 0; n < rings; n++) {
            double bessel = Bessel.j0(wavenumber * apertures[n] * r * radialStep);
            float weight = (float) (bessel * apertures[n] / rings);
            Rows.addScaled(real, weight, pupil[0][n]);
            Rows.addScaled(imaginary, weight, pupil[1][n]);
          }
          Rows.multiply(real, real);
          Rows.addProduct(real, 1, imaginary, imaginary);
        });
    return intensities;
  }

  /** The phase factor of one ring of the pupil in each plane. */
  private void fill(double aperture, double[] planes, float[] cos, float[] sin) {
    double inMedium = Optics.alongAxis(optics.medium, aperture);
    double inImmersion = Optics.alongAxis(optics.immersion, aperture);
    for (int z = 0; z < planes.length; z++) {
      double path = optics.depth * inMedium + (planes[z] - optics.depth) * inImmersion;
      cos[z] = (float) StrictMath.cos(wavenumber * path);
      sin[z] = (float) StrictMath.sin(wavenumber * path);
    }
  }
}
