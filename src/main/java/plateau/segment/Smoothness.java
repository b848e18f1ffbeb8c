package plateau.segment;

import java.math.BigDecimal;
import java.math.MathContext;
import plateau.grid.Internal;

/** The automatic μ. Chan-Vese at μ is a threshold of ROF at a strength of μ / (2 × contrast). */
@Internal
public final class Smoothness {
  /** The strength is so many σ of noise, plus a share of the contrast. Fitted to noisy nuclei. */
  private static final double PER_NOISE = 1.6;

  private static final double PER_CONTRAST = 0.05;

  /** What neighbours in Z add to the pull of the length term. Fitted to noisy balls. */
  private static final double DEPTH = 0.4;

  private Smoothness() {}

  /** {@code sigmas} are those of {@link Scene#noise}, and {@code range} is the scene's. */
  public static double of(Scene scene, double[] sigmas, double contrast, double range) {
    // Noise often grows with brightness, and a border lies halfway up.
    double noise = Math.hypot(sigmas[0], sigmas[1]) / Math.sqrt(2);
    double strength = PER_NOISE * noise / Math.sqrt(scene.channels()) + PER_CONTRAST * contrast;
    strength /= pull(scene);
    return recordable(2 * contrast * strength / (range * range));
  }

  /** How much harder the length term pulls in a scene than in a plane. */
  public static double pull(Scene scene) {
    return scene.whole.dimensions() == 3
        ? 1 + DEPTH * Math.min(1, scene.image.spacing().weight(2))
        : 1;
  }

  /** Rounded to the digits that the recorded options have. */
  public static double recordable(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue();
  }
}
