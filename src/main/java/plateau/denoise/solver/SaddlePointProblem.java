package plateau.denoise.solver;

import plateau.grid.Grid;

/**
 * The state of min over u, max over |p| ≤ r, of data(u) + p·Ku, in the solver's {@link Units}. Its
 * kernels update one row at a time.
 */
interface SaddlePointProblem {
  /** The current estimate of each channel. */
  Grid[] primal();

  StepSizes steps();

  /** Each thread gets a kernel of its own. */
  Kernel newKernel();

  /** The three stages of the iteration, under the rules of {@link plateau.grid.Wavefront}. */
  interface Kernel {
    /** Gradient ascent on the dual variable, and projection onto its constraint. */
    void dualStep(int y, int z, float step);

    /** A step of the primal variable towards the data and the dual's divergence. */
    void primalStep(int y, int z, float step);

    /** This row's share of the duality gap. */
    double gap(int y, int z);
  }
}
