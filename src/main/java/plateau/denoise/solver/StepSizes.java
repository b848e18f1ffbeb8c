package plateau.denoise.solver;

/** The step sizes of a primal-dual iteration, by iteration number from 0. */
interface StepSizes {
  double USUAL_GROWTH = 0.09;

  float dual(int iteration);

  float primal(int iteration);

  /**
   * After Zhu and Chan, for a quadratic data term: the dual step grows and the primal step shrinks,
   * so that their product approaches the limit of stability, 4/‖K‖², from below. The constants are
   * empirical; they decide how soon the duality gap closes, not what it certifies.
   *
   * @param normSquared an upper bound on ‖K‖², which is 8 for the gradient of a plane
   * @param scale the largest factor on differences, which multiplies the effective strength
   * @param growth {@link #USUAL_GROWTH} or less
   */
  static StepSizes growing(double normSquared, double scale, double growth) {
    return new StepSizes() {
      @Override
      public float dual(int k) {
        return (float) ((0.4 + growth * k) * Math.sqrt(8 / normSquared) / scale);
      }

      @Override
      public float primal(int k) {
        return (float) Math.min(1, (4 - 24.0 / (15 + k)) / (normSquared * dual(k)));
      }
    };
  }

  /** Chambolle and Pock's constant steps, whose product is 1/‖K‖². */
  static StepSizes constant(double normSquared, double primalStep) {
    return new StepSizes() {
      @Override
      public float dual(int k) {
        return (float) (1 / (normSquared * primalStep));
      }

      @Override
      public float primal(int k) {
        return (float) primalStep;
      }
    };
  }
}
