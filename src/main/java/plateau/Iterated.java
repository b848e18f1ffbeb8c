package plateau;

import plateau.command.Chart;

/**
 * The result of a published scheme.
 *
 * @param <T> the result's pixel type
 */
public final class Iterated<T> extends Denoised<T> {
  Iterated(Outputs outputs) {
    super(outputs);
  }

  /** Energy and change for each iteration, if that was asked for. */
  public Chart convergence() {
    return outputs.get("convergence");
  }
}
