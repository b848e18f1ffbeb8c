package plateau.classic;

/**
 * The fixed-point scheme for the ROF Euler-Lagrange equation:
 *
 * <pre>u ← (f + w Σ cₖuₖ) / (1 + w Σ cₖ),   c = 1/√(ε² + (Δ₊u)² + Σ (Δ₀u)²)</pre>
 *
 * <p>The sums run over the neighbours k, and Δ₀ are central differences along the other axes. The
 * strength w = 1/(2λ) and ε are in intensity units. Each new value is a weighted mean of f and old
 * values, so every iterate stays within the input's range.
 *
 * <p>Source: Vese and Osher's discretisation of the ROF model, J. Sci. Comput. 19 (2003).
 */
public final class FixedPoint extends ClassicScheme {
  /** For X, Y and Z as bits: where Δ₊(Δ₋) replaces Δ₋(Δ₊). Z follows X xor Y, to stay balanced. */
  private static final int[] REVERSED_AXES = {0b000, 0b011, 0b101, 0b110};

  private final double epsilon;
  private final boolean alternate;
  private final DiffusionSystem system;
  private final double[] scratch;

  /** With {@code alternate}, iterations cycle through the four discretisations of div. */
  public FixedPoint(Lattice lattice, double strength, double epsilon, boolean alternate) {
    super(lattice, strength);
    this.epsilon = epsilon;
    this.alternate = alternate;
    this.system = new DiffusionSystem(lattice);
    this.scratch = lattice.newArray();
  }

  @Override
  void step(int iteration) {
    int reversed = REVERSED_AXES[iteration % cycle()];
    lattice.forEach(
        (from, to) -> {
          for (int a = 0; a < lattice.axes; a++) {
            connect(a, (reversed >> a & 1) == 1, from, to);
          }
        });
    system.jacobi(u, f, scratch);
  }

  /** The two forms differ in the end of the link at which the central differences are taken. */
  private void connect(int axis, boolean atFarEnd, int from, int to) {
    int second = (axis + 1) % lattice.axes;
    int third = (axis + 2) % lattice.axes;
    for (int i = from; i < to; i++) {
      int end = atFarEnd ? lattice.next(i, axis) : i;
      double along = lattice.forward(u, i, axis);
      double across = lattice.central(u, end, second);
      double deep = third == axis ? 0 : lattice.central(u, end, third);
      double size = Math.sqrt(epsilon * epsilon + along * along + across * across + deep * deep);
      system.connect(i, axis, strength / size);
    }
  }

  @Override
  int cycle() {
    return alternate ? REVERSED_AXES.length : 1;
  }

  @Override
  double penalty(int i) {
    return Math.sqrt(epsilon * epsilon + lattice.gradientSquared(u, i));
  }

  @Override
  double rate() {
    return 1 / (1 + strength * lattice.normSquared() / (2 * epsilon));
  }
}
