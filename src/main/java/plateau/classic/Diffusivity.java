package plateau.classic;

/**
 * A penalty φ(s) on the gradient's size, and its diffusivity g = φ′(s)/s. Each has g(0) = 1/ε, so
 * that the strength is in intensity units for all of them.
 *
 * <p>s and ε are in intensity units for each pixel width. Perona and Malik's function is that of
 * IEEE Trans. Pattern Anal. Mach. Intell. 12 (1990).
 */
public enum Diffusivity {
  TV(0.05) {
    @Override
    double diffusivity(double squared, double epsilon) {
      return 1 / Math.sqrt(epsilon * epsilon + squared);
    }

    @Override
    double penalty(double squared, double epsilon) {
      return Math.sqrt(epsilon * epsilon + squared);
    }
  },
  QUADRATIC(3) {
    @Override
    double diffusivity(double squared, double epsilon) {
      return 1 / epsilon;
    }

    @Override
    double penalty(double squared, double epsilon) {
      return squared / (2 * epsilon);
    }
  },
  HUBER(0.15) {
    @Override
    double diffusivity(double squared, double epsilon) {
      return 1 / Math.max(epsilon, Math.sqrt(squared));
    }

    @Override
    double penalty(double squared, double epsilon) {
      return squared < epsilon * epsilon
          ? squared / (2 * epsilon)
          : Math.sqrt(squared) - epsilon / 2;
    }
  },
  PERONA_MALIK(2) {
    @Override
    double diffusivity(double squared, double epsilon) {
      return epsilon / (epsilon * epsilon + squared);
    }

    @Override
    double penalty(double squared, double epsilon) {
      return epsilon / 2 * Math.log1p(squared / (epsilon * epsilon));
    }
  };

  private final double usualEpsilon;

  Diffusivity(double usualEpsilon) {
    this.usualEpsilon = usualEpsilon;
  }

  /** An ε that denoises well at a strength. */
  public double defaultEpsilon(double strength) {
    return usualEpsilon * strength;
  }

  abstract double diffusivity(double squared, double epsilon);

  abstract double penalty(double squared, double epsilon);
}
