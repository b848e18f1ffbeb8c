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

  /** The grids may be changed. */
  Grid[] of(Grid[] channels, Workers workers);

  /** How many pixel widths away a pixel still counts. */
  default double reach() {
    return 0;
  }

  /**
   * A stain's density, −log(light / white + 0.2), which grows with its amount. The addend keeps the
   * noise of the darkest parts from being blown up.
   */
  static View density(Summary light) {
    double black = Math.min(0, light.min());
    double white = light.max() - black;
    return (channels, workers) ->
        new Grid[] {
          CoarseSample.mean(channels).map(f -> -Math.log((f - black) / white + 0.2), workers)
        };
  }

  /**
   * A difference of Gaussians, which is near their Laplacian: it keeps spots and rods of a width in
   * pixels, and takes out the glow between them.
   */
  static View bandPass(double width) {
    double narrow = 0.1 * width;
    double wide = Math.max(0.6, 0.22 * width);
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

  /** The share of white noise's σ that a linear view leaves of a scene's. */
  default double noiseLeft(Scene scene, Workers workers) {
    int half = (int) reach();
    int deep =
        scene.whole.dimensions() == 3
            ? (int) (half * Math.min(2, scene.image.spacing().weight(2)))
            : 0;
    Grid impulse = new Grid(2 * half + 1, 2 * half + 1, 2 * deep + 1, scene.image.spacing());
    impulse.set(half, half, deep, 1);
    Grid squares = of(new Grid[] {impulse}, workers)[0].map(v -> v * v, workers);
    return Math.sqrt(Summary.of(squares, workers).mean() * squares.size());
  }
}
