package plateau.noise;

import plateau.noise.Draws.PixelDraw;

/** The noise of each {@link NoiseKind}, to apply with {@link Draws#map}. */
public final class Simulation {
  private Simulation() {}

  public static PixelDraw gaussian(double sigma) {
    return (value, draws) -> value + sigma * draws.gaussian();
  }

  /** Each photon adds {@code gain} to the level's offset. The mean of every pixel is kept. */
  public static PixelDraw poisson(NoiseLevel level) {
    return (value, draws) -> {
      double photons = Math.max(0, value - level.offset()) / level.gain();
      return value
          + level.gain() * (draws.poisson(photons) - photons)
          + level.readNoise() * draws.gaussian();
    };
  }

  public static PixelDraw rician(double sigma) {
    return (value, draws) ->
        StrictMath.hypot(value + sigma * draws.gaussian(), sigma * draws.gaussian());
  }

  /** Replaces a fraction of the pixels, half by pepper and half by salt. */
  public static PixelDraw impulse(double fraction, double pepper, double salt) {
    return (value, draws) -> {
      double chance = draws.uniform();
      return chance >= fraction ? value : chance < fraction / 2 ? pepper : salt;
    };
  }
}
