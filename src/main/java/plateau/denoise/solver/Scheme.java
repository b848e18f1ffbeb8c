package plateau.denoise.solver;

import plateau.grid.Grid;

/** A saddle-point problem in the solver's {@link Units}, as steps on one row at a time. */
interface Scheme {
  /** The current estimate of each channel. */
  Grid[] primal();

  Steps steps();

  /** Each thread gets a kernel of its own. */
  Kernel newKernel();

  /** The three stages of the iteration, under the rules of {@link plateau.grid.Wavefront}. */
  interface Kernel {
    /** Gradient ascent on the dual variable, and projection onto its constraint. */
    void ascend(int y, int z, float step);

    /** A step of the primal variable towards the data and the dual's divergence. */
    void descend(int y, int z, float step);

    /** This row's share of the duality gap. */
    double gap(int y, int z);
  }
}
