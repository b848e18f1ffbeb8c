package plateau.denoise.solver;

import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Certifies a TGV iterate. TGV's dual value is finite only where the first-order dual p is exactly
 * the divergence of the second-order dual q, which an iterate is not. So p is set to that
 * divergence, and both are shrunk until p fits its ball. The bound is valid but pessimistic.
 */
final class TgvBound {
  private final ModelScheme s;
  private final Grid shape;

  private TgvBound(ModelScheme scheme) {
    this.s = scheme;
    this.shape = scheme.f[0];
  }

  /** The RMS bound in the scheme's units. This spoils the scheme's dual field. */
  static double of(ModelScheme scheme, long pixels, Workers workers) {
    TgvBound bound = new TgvBound(scheme);
    ModelKernel kernel = scheme.newKernel();
    int height = bound.shape.height();
    double excess = 1;
    double gap = 0;
    for (int r = 0; r < bound.shape.rowCount(); r++) {
      workers.checkCancelled();
      excess = Math.max(excess, bound.makeConsistent(kernel, r % height, r / height));
    }
    for (int r = 0; r < bound.shape.rowCount(); r++) {
      workers.checkCancelled();
      gap += bound.gap(kernel, r % height, r / height, 1 / excess);
    }
    return Math.sqrt(2 * Math.max(0, gap) / pixels);
  }

  /** Returns the largest |p|/r of the row. Slope a enters stencil a with weight −1. */
  private double makeConsistent(ModelKernel kernel, int y, int z) {
    float[] squares = new float[shape.width()];
    for (int c = 0; c < s.f.length; c++) {
      for (int a = 0; a < shape.dimensions(); a++) {
        float[] p = s.p[c][a].row(y, z);
        Rows.addScaled(p, -1, kernel.divergence(1 + a, c, y, z));
        Rows.addProduct(squares, 1, p, p);
      }
    }
    double largest = 0;
    for (int x = 0; x < squares.length; x++) {
      float radius = s.radius == null ? 1 : s.radius.get(x, y, z);
      largest = Math.max(largest, Math.sqrt(squares[x]) / radius);
    }
    return largest;
  }

  private double gap(ModelKernel kernel, int y, int z, double shrink) {
    double gap = kernel.penalty(y, z, (float) shrink);
    for (int c = 0; c < s.f.length; c++) {
      float[] divergence = kernel.divergence(0, c, y, z);
      Rows.affine(divergence, (float) shrink, 0);
      s.fidelity.gap(divergence, s.fields[c][0].row(y, z), s.f[c].row(y, z));
      gap += Rows.sum(divergence);
    }
    return gap;
  }
}
