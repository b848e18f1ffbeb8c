package plateau.denoise.lucy;

/** What defines a {@link RichardsonLucy} iteration beside its PSF and the number of steps. */
public final class Settings {
  /** The intensity without fluorescence, below which no result goes. */
  public final double background;

  /** The weight λ of the roughness beside the Poisson likelihood. It has no unit. */
  public final double smoothing;

  /** Whether roughness is measured by the Hessian's trace, or else by the gradient. */
  public final boolean secondOrder;

  public Settings(double background, double smoothing, boolean secondOrder) {
    this.background = background;
    this.smoothing = smoothing;
    this.secondOrder = secondOrder;
  }

  public Settings withSmoothing(double other) {
    return new Settings(background, other, secondOrder);
  }
}
