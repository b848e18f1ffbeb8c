package plateau.denoise.solver;

import plateau.grid.Rows;

/** The data term of the energy, in the solver's {@link Units}. */
interface Fidelity {

  /**
   * The L1 term's primal step over (the data's range / ‖K‖). Chosen: u may have to cross the whole
   * range while |p| ≤ 1, so the step scales with the range. It sets the speed, not the minimiser.
   */
  double ABSOLUTE_STEP = 0.1;

  /** ½(u − f)². */
  Fidelity QUADRATIC =
      new Fidelity() {
        @Override
        public void primalStep(float[] u, float[] f, float[] divergence, float step) {
          for (int i = 0; i < u.length; i++) {
            u[i] += step * (f[i] + divergence[i] - u[i]);
          }
        }

        @Override
        public void gap(float[] divergence, float[] u, float[] f) {
          for (int i = 0; i < u.length; i++) {
            float residual = f[i] + divergence[i] - u[i];
            divergence[i] = 0.5f * residual * residual;
          }
        }

        @Override
        public StepSizes steps(double normSquared, double scale) {
          return StepSizes.growing(normSquared, scale, StepSizes.growthFor(normSquared));
        }
      };

  /** u ← prox(u + step × div p), with this term's proximal map or an equivalent relaxation. */
  void primalStep(float[] u, float[] f, float[] divergence, float step);

  /** Replaces the divergence by each pixel's share of the duality gap. */
  void gap(float[] divergence, float[] u, float[] f);

  /** The arguments are those of {@link StepSizes#growing}. */
  StepSizes steps(double normSquared, double scale);

  /**
   * The linear term f·u for u ≥ floor. It stands in for a data term that has a dual variable of its
   * own, whose gradient the caller puts in f. The caller also gives the steps.
   */
  static Fidelity linear(float floor, StepSizes steps) {
    return new Fidelity() {
      @Override
      public void primalStep(float[] u, float[] f, float[] divergence, float step) {
        Rows.addDifference(u, step, divergence, f);
        if (floor > -Float.MAX_VALUE) {
          Rows.raise(u, floor);
        }
      }

      @Override
      public void gap(float[] divergence, float[] u, float[] f) {
        throw new UnsupportedOperationException("A linear term has no finite dual value");
      }

      @Override
      public StepSizes steps(double normSquared, double scale) {
        return steps;
      }
    };
  }

  /**
   * The L1 term weight × |u − f|. Its gap is taken over u in [min, max], which holds the minimiser,
   * because the gap over all u would be infinite.
   */
  static Fidelity absolute(float weight, float min, float max) {
    return new Fidelity() {
      @Override
      public void primalStep(float[] u, float[] f, float[] divergence, float step) {
        float pull = step * weight;
        for (int i = 0; i < u.length; i++) {
          float away = u[i] + step * divergence[i] - f[i];
          u[i] = f[i] + away + 0.5f * (Math.abs(away - pull) - Math.abs(away + pull));
        }
      }

      @Override
      public void gap(float[] divergence, float[] u, float[] f) {
        for (int i = 0; i < u.length; i++) {
          float d = divergence[i];
          float excess = Math.max(0, Math.abs(d) - weight) * (d > 0 ? max - f[i] : f[i] - min);
          divergence[i] = weight * Math.abs(u[i] - f[i]) - d * (u[i] - f[i]) + excess;
        }
      }

      @Override
      public StepSizes steps(double normSquared, double scale) {
        return StepSizes.constant(
            normSquared, ABSOLUTE_STEP * (max - min) / Math.sqrt(normSquared));
      }
    };
  }
}
