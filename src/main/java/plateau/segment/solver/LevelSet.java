package plateau.segment.solver;

import java.util.Arrays;
import plateau.classic.Lattice;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.CoarseSample;
import plateau.segment.Labels;
import plateau.segment.Partition;
import plateau.segment.Settings;

/**
 * Chan and Vese's level-set flow, φₜ = δ_ε(φ) (μ div(∇φ/|∇φ|) − ν − λ₁(f − c₁)² + λ₂(f − c₂)²), by
 * semi-implicit Gauss-Seidel sweeps in raster order:
 *
 * <pre>φ ← (φ + Δt δ (Σ Aₖφₖ − cost)) / (1 + Δt δ Σ Aₖ),   A = μ/√(η² + (∇⁺φ)² + Σ (∇⁰φ)²)</pre>
 *
 * <p>The weights are the {@link Settings}', for the image scaled to 0..1 by its {@code range}.
 * Source: Chan and Vese, IEEE Trans. Image Process. 10 (2001).
 */
public final class LevelSet {
  private static final double TIME_STEP = 0.5;
  private static final double ETA = 1e-8;

  /** The contour has stopped when, over a while, fewer than this share of pixels change side. */
  private static final double STILL = 1e-4;

  /** A contour moves at a pace of contrast², so that while is this many sweeps over contrast². */
  private static final double PATIENCE = 10;

  private final Grid[] channels;
  private final Settings settings;
  private final double range;
  private final double mu;
  private final Workers workers;
  private Lattice lattice;
  private double[] phi;

  public LevelSet(Grid[] channels, Settings settings, double range, double mu, Workers workers) {
    this.channels = channels;
    this.settings = settings;
    this.range = range;
    this.mu = mu;
    this.workers = workers;
  }

  public Partition solve(Grid start, Piece piece, Settings.Bias bias) {
    start.combine(CoarseSample.mean(channels), (value, f) -> Double.isNaN(f) ? f : value, workers);
    lattice = new Lattice(start, workers);
    phi = lattice.f;
    Centres centres = null;
    double[] earlier = phi.clone();
    int sweeps = 0;
    boolean still = false;
    for (int lastCheck = 0; !still && sweeps < settings.iterations; sweeps++) {
      centres = regionMeans(centres);
      sweep(centres);
      if (sweeps - lastCheck >= PATIENCE * Math.pow(range / centres.gap(0), 2)) {
        still = changedSide(earlier) <= STILL * phi.length;
        earlier = phi.clone();
        lastCheck = sweeps;
      }
      if (workers.monitor().wantsContour()) {
        workers.monitor().contour(lattice.toGrid(phi), piece);
      }
      workers.progress((double) sweeps / settings.iterations);
    }
    regionMeans(centres);
    Labels labels = new Labels(piece);
    for (int r = 0; r < labels.rowCount(); r++) {
      labels.append(r, 0, sides(r));
    }
    return new Partition(labels, mu, bias, sweeps, still);
  }

  /** 1 inside, 0 outside and −1 where the image is missing. */
  private int[] sides(int row) {
    int[] sides = new int[channels[0].width()];
    int first = row * sides.length;
    Arrays.setAll(sides, x -> lattice.isMissing(first + x) ? -1 : phi[first + x] >= 0 ? 1 : 0);
    return sides;
  }

  /** Also turns φ over if the inside has become the darker side, since objects are the brighter. */
  private Centres regionMeans(Centres earlier) {
    PhaseSums totals = new PhaseSums(2, channels.length);
    for (int r = 0; r < channels[0].rowCount(); r++) {
      totals.add(channels, r, sides(r));
    }
    if (totals.brightness(1) < totals.brightness(0)) {
      Arrays.setAll(phi, i -> -phi[i]);
    }
    return totals.centres(earlier);
  }

  private long changedSide(double[] earlier) {
    long count = 0;
    for (int i = 0; i < phi.length; i++) {
      count += phi[i] >= 0 != earlier[i] >= 0 ? 1 : 0;
    }
    return count;
  }

  private void sweep(Centres centres) {
    int width = channels[0].width();
    for (int r = 0; r < channels[0].rowCount(); r++) {
      workers.checkCancelled();
      for (int x = 0; x < width; x++) {
        double cost =
            settings.cost(distance(centres.means[1], r, x), distance(centres.means[0], r, x));
        if (!Double.isNaN(cost)) {
          update(r * width + x, cost);
        }
      }
    }
  }

  private double distance(double[] mean, int row, int x) {
    double sum = 0;
    for (int c = 0; c < channels.length; c++) {
      double difference = channels[c].row(row)[x] - mean[c];
      sum += difference * difference;
    }
    return sum / (range * range * channels.length);
  }

  private void update(int i, double cost) {
    double pull = -cost;
    double total = 0;
    for (int a = 0; a < lattice.axes; a++) {
      int previous = lattice.previous(i, a);
      double ahead = coefficient(i, a);
      double behind = previous == i ? 0 : coefficient(previous, a);
      pull += ahead * phi[lattice.next(i, a)] + behind * phi[previous];
      total += ahead + behind;
    }
    double step = TIME_STEP / (Math.PI * (1 + phi[i] * phi[i]));
    phi[i] = (phi[i] + step * pull) / (1 + step * total);
  }

  /** A/h² on the link from pixel i to the next along an axis; 0 where there is no link. */
  private double coefficient(int i, int axis) {
    if (lattice.next(i, axis) == i) {
      return 0;
    }
    double squared = ETA * ETA;
    for (int a = 0; a < lattice.axes; a++) {
      double difference = a == axis ? lattice.forward(phi, i, a) : lattice.central(phi, i, a);
      squared += difference * difference;
    }
    return mu * lattice.weight(axis) * lattice.weight(axis) / Math.sqrt(squared);
  }
}
