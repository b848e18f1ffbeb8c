package plateau.segment;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Internal;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * What the energy sees of an image's channels: the same pixels, or one filtered picture in which
 * objects are bright.
 */
@Internal
public interface View {
  /** The channels as they are. */
  View PLAIN = (channels, workers) -> channels;

  /** Added to the light as a share of white. Fitted to stained nuclei: the darkest are noisy. */
  double VEIL = 0.2;

  /** The two blurs of {@link #bandPass} over the width. Fitted to bacteria. */
  double NARROW = 0.1;

  double WIDE = 0.22;

  /** The grids may be changed. */
  Grid[] of(Grid[] channels, Workers workers);

  /** How many pixel widths away a pixel still counts. */
  default double reach() {
    return 0;
  }

  /**
   * A stain's density, Σ −weight × log(light / white + veil) over the channels, which grows with
   * its amount. If there is not a weight for each channel, all count alike.
   */
  static View density(Summary light, double... weights) {
    double black = Math.min(0, light.min());
    double white = light.max() - black;
    return (channels, workers) -> {
      Grid sum = channels[0].blank();
      for (int c = 0; c < channels.length; c++) {
        double weight = channels.length == weights.length ? weights[c] : 1.0 / channels.length;
        sum.combine(
            channels[c], (s, f) -> s - weight * Math.log((f - black) / white + VEIL), workers);
      }
      return new Grid[] {sum};
    };
  }

  /**
   * A difference of Gaussians, which is near their Laplacian: it keeps rods of a width in pixels,
   * and takes out the glow between them.
   */
  static View bandPass(double width) {
    double narrow = NARROW * width;
    double wide = Math.max(0.6, WIDE * width);
    return new View() {
      @Override
      public Grid[] of(Grid[] channels, Workers workers) {
        Grid brightness = CoarseSample.mean(channels);
        return new Grid[] {
          Gauss.localMean(brightness, narrow, workers)
              .minus(Gauss.localMean(brightness, wide, workers))
        };
      }

      @Override
      public double reach() {
        return Gauss.halfKernel(wide).length;
      }
    };
  }
}
