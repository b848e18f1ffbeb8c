package plateau.denoise.solver;

import plateau.grid.Grid;

/** A regulariser's linear operator K and its adjoint, one row at a time and for one thread. */
interface LinearOperator {
  /** p ← p + factor × Ku, with a row of {@code p} and a factor for each stencil. */
  void add(float[][] p, float[] factors, Grid[] fields, int y, int z);

  /** out ← out + factor × Kᵀp for one field, where p has a grid for each stencil. */
  void addAdjoint(float[] out, float factor, int field, Grid[] p, int y, int z);
}
