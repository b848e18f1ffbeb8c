package plateau;

import plateau.command.Chart;

/** The result of Estimate Noise. */
public final class EstimatedNoise extends Measured {
  EstimatedNoise(Outputs outputs) {
    super(outputs);
  }

  /** Variance against mean: the measured points and the fitted law. */
  public Chart plot() {
    return outputs.get("plot");
  }
}
