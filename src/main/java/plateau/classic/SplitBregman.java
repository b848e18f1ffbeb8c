package plateau.classic;

/**
 * The split Bregman iteration for the ROF model, with d standing in for ∇u:
 *
 * <pre>
 * λu − γΔu = λf − γ div(d − b)     by one Gauss-Seidel sweep
 * d ← shrink(∇u + b, 1/γ)
 * b ← b + ∇u − d
 * </pre>
 *
 * <p>The strength w = 1/λ is in intensity units, and the penalty γ in their inverse.
 *
 * <p>Source: Goldstein and Osher, SIAM J. Imaging Sci. 2 (2009).
 */
public final class SplitBregman extends ClassicScheme {
  /** The differences in ∇ and div. The Laplacian is always the compact one. */
  public enum Gradient {
    /** Forward, with backward divergence: this minimises the ROF energy. */
    FORWARD,
    /** Central for both, as printed. They do not compose to the Laplacian, so it blurs more. */
    CENTRAL
  }

  private final double gamma;
  private final boolean central;
  private final DiffusionSystem screenedPoisson;
  private final double[] rightSide;
  private final double[][] b;

  /** d − b, which is all of d that the u-problem needs. */
  private final double[][] g;

  public SplitBregman(Lattice lattice, double strength, double gamma, Gradient gradient) {
    super(lattice, strength);
    this.gamma = gamma;
    this.central = gradient == Gradient.CENTRAL;
    this.screenedPoisson = new DiffusionSystem(lattice);
    this.rightSide = lattice.newArray();
    this.b = lattice.newField();
    this.g = lattice.newField();
    for (int i = 0; i < u.length; i++) {
      screenedPoisson.connect(i, gamma * strength);
    }
  }

  @Override
  void step(int iteration) {
    lattice.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            rightSide[i] = f[i] - gamma * strength * divergence(i);
          }
        });
    screenedPoisson.overRelax(u, rightSide, 1);
    lattice.forEach(this::shrink);
  }

  private void shrink(int from, int to) {
    for (int i = from; i < to; i++) {
      double squared = 0;
      for (int a = 0; a < lattice.axes; a++) {
        b[a][i] += gradient(i, a);
        squared += b[a][i] * b[a][i];
      }
      // Of s = ∇u + b, this share stays in b and the rest becomes d.
      double kept = 1 / Math.max(1, gamma * Math.sqrt(squared));
      for (int a = 0; a < lattice.axes; a++) {
        g[a][i] = (1 - 2 * kept) * b[a][i];
        b[a][i] *= kept;
      }
    }
  }

  private double gradient(int i, int axis) {
    return central ? lattice.central(u, i, axis) : lattice.forward(u, i, axis);
  }

  private double divergence(int i) {
    if (!central) {
      return lattice.divergence(g, i);
    }
    double sum = 0;
    for (int a = 0; a < lattice.axes; a++) {
      // The mirror image of a vector points the other way, so no flux passes the border.
      int next = lattice.next(i, a);
      int previous = lattice.previous(i, a);
      double ahead = next == i ? -g[a][i] : g[a][next];
      double behind = previous == i ? -g[a][i] : g[a][previous];
      sum += lattice.weight(a) * (ahead - behind) / 2;
    }
    return sum;
  }

  @Override
  double penalty(int i) {
    return Math.sqrt(lattice.gradientSquared(u, i));
  }

  @Override
  double rate() {
    return 0.05;
  }
}
