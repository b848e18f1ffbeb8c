package plateau.optics;

/** The settings of a fluorescence microscope for one channel. Lengths are in micrometres. */
public final class Optics {
  /** The first zero of the Airy pattern, in wavelengths over the aperture. Derived: j₁,₁/2π. */
  private static final double AIRY_RADIUS = 0.61;

  public boolean confocal;
  public double aperture;
  public double emission;

  /** For a confocal microscope only, like the pinhole's diameter in Airy units. */
  public double excitation;

  public double pinhole = 1;

  /** The refractive indices of the objective's immersion and of the specimen. */
  public double immersion;

  public double medium;

  /** Of the specimen below the cover glass. */
  public double depth;

  /** No ray leaves the specimen at more than its own index. */
  double usedAperture() {
    return Math.min(aperture, medium);
  }

  /** The radius of the Airy disc, which is also that of a pinhole of one Airy unit. */
  public double airyRadius() {
    return AIRY_RADIUS * emission / aperture;
  }

  /** The largest pixel that a wide-field image can have and lose no detail. */
  public double nyquistPixel() {
    return emission / (4 * usedAperture());
  }

  /** The same for the step between slices. It is also about the depth of focus. */
  public double nyquistStep() {
    return emission / (2 * (immersion - alongAxis(immersion, usedAperture())));
  }

  /** How fast the cone of light widens with the distance from the focus. */
  double coneSlope() {
    return usedAperture() / alongAxis(immersion, usedAperture());
  }

  /**
   * How far the foci of the axial and the outermost rays lie from the specimen's depth, at most.
   * The difference is the spherical aberration.
   */
  double focalShift() {
    double outer = alongAxis(immersion, usedAperture());
    double paths = medium - alongAxis(medium, usedAperture());
    return depth * Math.abs(paths / (immersion - outer) - 1);
  }

  /** Whether the PSF differs above and below the focus. */
  public boolean isAberrated() {
    return focalShift() > 0;
  }

  /** n cos θ of the ray with n sin θ = {@code across}. */
  static double alongAxis(double index, double across) {
    return Math.sqrt(Math.max(0, index * index - across * across));
  }
}
