package plateau.segment.rules;

import plateau.grid.Grid;
import plateau.segment.CoarseSample;

/**
 * Where the two means of the energy lie over a {@link CoarseSample}: half the contrast above and
 * below a threshold.
 */
interface Levels {
  /** The bright phase lies above it. It is not NaN anywhere. */
  Grid threshold();

  /** The objects' usual height above the background; 0 if there are none. */
  double contrast();
}
