package plateau.denoise.solver;

/** The data term of the energy, in the solver's {@link Units}. */
interface Fidelity {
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
          // A stiff operator, such as a volume's Hessian, keeps ringing under the usual steps.
          return StepSizes.growing(
              normSquared, scale, normSquared > 25 ? 0.06 : StepSizes.USUAL_GROWTH);
        }
      };

  /** The proximal step from u along the dual's divergence. */
  void primalStep(float[] u, float[] f, float[] divergence, float step);

  /** Replaces the divergence by each pixel's share of the duality gap. */
  void gap(float[] divergence, float[] u, float[] f);

  /** The arguments are those of {@link StepSizes#growing}. */
  StepSizes steps(double normSquared, double scale);

  /**
   * The linear term f·u for u ≥ floor, where f is the gradient of a data term that has a dual
   * variable of its own. That takes half of what the limit of stability allows the dual steps.
   */
  static Fidelity linear(float floor, double primalStep) {
    return new Fidelity() {
      @Override
      public void primalStep(float[] u, float[] f, float[] divergence, float step) {
        for (int i = 0; i < u.length; i++) {
          u[i] = Math.max(floor, u[i] + step * (divergence[i] - f[i]));
        }
      }

      @Override
      public void gap(float[] divergence, float[] u, float[] f) {
        throw new UnsupportedOperationException("A linear term has no finite dual value");
      }

      @Override
      public StepSizes steps(double normSquared, double scale) {
        return StepSizes.constant(2 * normSquared, primalStep);
      }
    };
  }

  /** weight × |u − f|, for u in [min, max]; the minimiser is there, and the gap needs a limit. */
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
        return StepSizes.constant(normSquared, 0.1 * (max - min) / Math.sqrt(normSquared));
      }
    };
  }
}
