package plateau.denoise.solver;

/** The dual step τ and the primal step θ of a primal-dual iteration, by iteration number from 0. */
interface StepSizes {
  /** For the gradient of a plane. Fitted: to how soon the duality gap closes. */
  double FIRST_DUAL_STEP = 0.4;

  /** The dual step's increase in each iteration. Fitted: to how soon the duality gap closes. */
  double USUAL_GROWTH = 0.09;

  /** Fitted: to the Hessian model on real volumes, which oscillates with the usual growth. */
  double STIFF_GROWTH = 0.06;

  /**
   * Chosen: just above the Hessian model's ‖K‖² in a plane, which is 18, or 24 for a draft. In an
   * isotropic volume it is 39 or more.
   */
  double STIFF_NORM_SQUARED = 25;

  /** Derived: ‖∇‖² ≤ 4 for each of two axes. */
  double PLANE_NORM_SQUARED = 8;

  /**
   * The limit of τθ‖K‖². Derived: the linearised iteration is stable for τθ‖K‖² &lt; 4 − 2θ, and θ
   * tends to 0.
   */
  double STABILITY_LIMIT = 4;

  /**
   * In iteration k, τθ‖K‖² stays below its limit by this over (k + {@link #MARGIN_DELAY}). Fitted:
   * to how soon the duality gap closes.
   */
  double MARGIN_SCALE = 24;

  /** Fitted: to how soon the duality gap closes. */
  int MARGIN_DELAY = 15;

  float dual(int iteration);

  float primal(int iteration);

  /** The growth of the dual step that suits an operator with this ‖K‖². */
  static double growthFor(double normSquared) {
    return normSquared > STIFF_NORM_SQUARED ? STIFF_GROWTH : USUAL_GROWTH;
  }

  /**
   * After Zhu and Chan, for a quadratic data term: the dual step grows and the primal step shrinks,
   * so that their product approaches the stability limit 4/‖K‖² from below. The constants decide
   * how soon the duality gap closes, not what it certifies.
   *
   * @param normSquared an upper bound on ‖K‖²
   * @param scale the largest axis weight, which multiplies the effective strength
   * @param growth {@link #USUAL_GROWTH} or less
   */
  static StepSizes growing(double normSquared, double scale, double growth) {
    return new StepSizes() {
      @Override
      public float dual(int k) {
        return (float)
            ((FIRST_DUAL_STEP + growth * k) * Math.sqrt(PLANE_NORM_SQUARED / normSquared) / scale);
      }

      @Override
      public float primal(int k) {
        double product = STABILITY_LIMIT - MARGIN_SCALE / (MARGIN_DELAY + k);
        return (float) Math.min(1, product / (normSquared * dual(k)));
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
