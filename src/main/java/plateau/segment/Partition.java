package plateau.segment;

/** The phases of one scene: 0 for the background's, and upwards from there. */
public final class Partition {
  public final Labels labels;

  /** The μ and the allowance for uneven light that were used. */
  public final double mu;

  public final Settings.Bias bias;
  public final int iterations;

  /** False if the iteration limit came first. */
  public final boolean converged;

  Partition(Labels labels, double mu, Settings.Bias bias, int iterations, boolean converged) {
    this.labels = labels;
    this.mu = mu;
    this.bias = bias;
    this.iterations = iterations;
    this.converged = converged;
  }
}
